import { MAX_FORMULA_LENGTH } from "./formula-text";
import { isTailsheetFunction } from "./function-names";
import { plainName, tokenize, type Token } from "./tokens";

export interface Call {
  /** In capitals, without any prefix. */
  readonly name: string;
  readonly text: string;
  /** Where that text starts in the formula. */
  readonly at: number;
  /** Each argument just as it stands there. */
  readonly written: readonly string[];
  /** `null` for an argument that is skipped. */
  readonly args: readonly (CallArgument | null)[];
}

export interface CallArgument {
  /** The argument as written, with the names of an enclosing `LET` replaced by what they stand for. */
  readonly text: string;
  /** A variable in it that has no single value, such as the parameter of an enclosing `LAMBDA`. */
  readonly variable?: string;
}

/** A bracket that is still open, with the arguments that it has so far. */
interface Frame {
  readonly name: string;
  readonly start: number;
  readonly args: (CallArgument | null)[];
  readonly written: string[];
  readonly variables: Map<string, CallArgument>;
  argumentStart: number;
}

/** Excel's own limit on nested functions. */
const MAX_DEPTH = 64;

/** The complete calls of Tailsheet functions in a formula, whatever surrounds them: outermost, then leftmost, first. */
export function findCalls(formula: string): Call[] {
  if (formula.length > MAX_FORMULA_LENGTH) return [];
  const tokens = tokenize(formula);
  const open: Frame[] = [];
  const found: Call[] = [];

  for (const [at, { kind, text }] of tokens.entries()) {
    if (kind !== "symbol") continue;
    const frame = open.at(-1);
    if (text === "(" || text === "{") {
      if (open.length === MAX_DEPTH) return [];
      const name = tokens[at - 1]?.kind === "function" ? plainName(tokens[at - 1].text) : "";
      open.push({ name, start: at - 1, args: [], written: [], variables: new Map(), argumentStart: at + 1 });
    } else if (frame && text === ",") {
      endArgument(tokens, at, open);
    } else if (frame && (text === ")" || text === "}")) {
      endArgument(tokens, at, open);
      open.pop();
      if (!isTailsheetFunction(frame.name)) continue;
      const args = frame.args.length === 1 && !frame.args[0] ? [] : frame.args;
      const { name, start, written } = frame;
      found.push({
        name,
        text: join(tokens.slice(start, at + 1)),
        at: join(tokens.slice(0, start)).length,
        written,
        args,
      });
    }
  }
  return found.sort((a, b) => a.at - b.at);
}

function endArgument(tokens: readonly Token[], end: number, open: readonly Frame[]): void {
  const frame = open[open.length - 1];
  const own = tokens.slice(frame.argumentStart, end);
  const declares = frame.name === "LAMBDA" || (frame.name === "LET" && frame.args.length % 2 === 0);
  const written = join(own).trim();
  const argument = written === "" ? null : declares ? { text: written } : substitute(own, open);

  const previous = frame.args.at(-1);
  if (frame.name === "LET" && !declares && previous && argument)
    frame.variables.set(plainName(previous.text), argument);
  if (frame.name === "LAMBDA") {
    const parameter = written.replace(/^\[|\]$/g, "");
    frame.variables.set(plainName(parameter), { text: parameter, variable: parameter });
  }
  frame.args.push(argument);
  frame.written.push(written);
  frame.argumentStart = end + 1;
}

/** A variable hides a defined name that is spelt alike, so it must not be left for the workbook to resolve. */
function substitute(tokens: readonly Token[], open: readonly Frame[]): CallArgument {
  const standsAlone = tokens.filter(({ kind }) => kind !== "space").length === 1;
  const variables = new Map(open.flatMap((frame) => [...frame.variables]));
  const rebinds = tokens.some(({ kind, text }) => kind === "function" && /^(LET|LAMBDA)$/.test(plainName(text)));
  let text = "";
  let variable: string | undefined;
  for (const token of tokens) {
    const meaning = token.kind === "reference" ? variables.get(plainName(token.text)) : undefined;
    if (meaning && !rebinds && text.length + meaning.text.length < MAX_FORMULA_LENGTH) {
      text += standsAlone || tokenize(meaning.text).length === 1 ? meaning.text : `(${meaning.text})`;
      variable ??= meaning.variable;
    } else {
      text += token.text;
      if (meaning) variable ??= token.text;
    }
  }
  return variable ? { text: text.trim(), variable } : { text: text.trim() };
}

function join(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join("");
}
