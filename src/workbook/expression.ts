import { InputError } from "../engine/errors";
import { MAX_FORMULA_LENGTH } from "./formula-text";
import { plainName, tokenize, type Token } from "./tokens";
import { errorCell, type Cell } from "./workbook";

export type Expression =
  | { readonly kind: "constant"; readonly cells: Cell[][] }
  | { readonly kind: "reference"; readonly text: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly (Expression | null)[] }
  | { readonly kind: "operation"; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** Loosest first. In Excel all of them group to the left, and a sign binds tighter than `^`: -2^2 is 4. */
const PRECEDENCE = [["&"], ["+", "-"], ["*", "/"], ["^"]];
const MAX_DEPTH = 64;
const MAX_OPERATIONS = 500;

/** Parses the part of Excel's formula language that arguments are made of. A leading `=` is allowed. */
export function parseExpression(text: string): Expression {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new InputError(`This is longer than the ${MAX_FORMULA_LENGTH} characters of a formula. Put it in cells.`);
  }
  return new Parser(tokenize(text).filter(({ kind }) => kind !== "space")).whole();
}

class Parser {
  private at = 0;
  private depth = 0;
  private operations = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    this.take("=");
    const expression = this.binary(0);
    if (this.at < this.tokens.length) throw this.unexpected();
    return expression;
  }

  private binary(level: number): Expression {
    if (level === PRECEDENCE.length) return this.signed();
    let left = this.binary(level + 1);
    for (let operator; (operator = this.take(...PRECEDENCE[level]));) {
      left = this.operation(operator, left, this.binary(level + 1));
    }
    return left;
  }

  private signed(): Expression {
    let negations = 0;
    for (let sign; (sign = this.take("+", "-"));) if (sign === "-") negations++;
    let operand = this.primary();
    while (this.take("%")) operand = this.operation("/", operand, constant(100));
    return negations === 0 ? operand : this.operation("*", constant((-1) ** negations), operand);
  }

  private primary(): Expression {
    const literal = this.literal();
    if (literal !== undefined) return constant(literal);
    if (this.take("{")) return this.array();
    if (this.take("(")) {
      const inner = this.nested();
      this.expect(")");
      return inner;
    }
    const token = this.tokens[this.at];
    if (token?.kind !== "reference" && token?.kind !== "function") throw this.unexpected();
    this.at++;
    return token.kind === "reference" ? { kind: "reference", text: token.text } : this.call(plainName(token.text));
  }

  private call(name: string): Expression {
    this.expect("(");
    const args: (Expression | null)[] = [];
    if (this.take(")")) return { kind: "call", name, args };
    do args.push([",", ")"].includes(this.tokens[this.at]?.text) ? null : this.nested());
    while (this.take(","));
    this.expect(")");
    const [first] = args;
    // A file stores B2# as ANCHORARRAY(B2).
    if (name === "ANCHORARRAY" && first?.kind === "reference") return { kind: "reference", text: `${first.text}#` };
    return { kind: "call", name, args };
  }

  private array(): Expression {
    const cells: Cell[][] = [];
    do {
      const row: Cell[] = [];
      do row.push(this.element());
      while (this.take(","));
      cells.push(row);
    } while (this.take(";"));
    this.expect("}");
    if (cells.some((row) => row.length !== cells[0].length)) {
      throw new InputError(
        "The rows between { and } differ in length. Put commas between columns, and ; between rows.",
      );
    }
    return { kind: "constant", cells };
  }

  private element(): Cell {
    const sign = this.take("+", "-");
    const value = sign && this.tokens[this.at]?.kind !== "number" ? undefined : this.literal();
    if (value === undefined) throw this.unexpected();
    return sign === "-" ? 0 - Number(value) : value;
  }

  private literal(): Cell | undefined {
    const value = this.at < this.tokens.length ? literalValue(this.tokens[this.at]) : undefined;
    if (value !== undefined) this.at++;
    return value;
  }

  private nested(): Expression {
    if (++this.depth > MAX_DEPTH) throw new InputError(`Brackets are nested more than ${MAX_DEPTH} deep.`);
    const expression = this.binary(0);
    this.depth--;
    return expression;
  }

  private operation(operator: string, left: Expression, right: Expression): Expression {
    if (++this.operations > MAX_OPERATIONS) throw new InputError(`There are more than ${MAX_OPERATIONS} operators.`);
    return { kind: "operation", operator, left, right };
  }

  private take(...symbols: string[]): string | undefined {
    return symbols.includes(this.tokens[this.at]?.text) ? this.tokens[this.at++].text : undefined;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) throw this.unexpected();
  }

  private unexpected(): InputError {
    const token = this.tokens[this.at];
    if (!token) return new InputError("This is incomplete: a value or a closing bracket is missing at the end.");
    return new InputError(
      `The pane cannot read “${token.text.slice(0, 40)}” here. It reads numbers, quoted text, references, names and ` +
        "arithmetic; put anything else in a cell and refer to that.",
    );
  }
}

function literalValue({ kind, text }: Token): Cell | undefined {
  if (kind === "number") return Number.isFinite(Number(text)) ? Number(text) : errorCell("#NUM!");
  if (kind === "text") return text.slice(1, -1).replaceAll('""', '"');
  if (kind === "error") return errorCell(text.slice(text.lastIndexOf("#")).toUpperCase());
  if (kind === "reference" && /^(TRUE|FALSE)$/i.test(text)) return text.toUpperCase() === "TRUE";
  return undefined;
}

function constant(value: Cell): Expression {
  return { kind: "constant", cells: [[value]] };
}
