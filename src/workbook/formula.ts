import type { Range, ResultTable } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { BUILT_INS, operate } from "./arithmetic";
import { parseExpression, type Expression } from "./expression";
import { isTailsheetFunction } from "./function-names";
import { errorCell, type Cell, type Workbook } from "./workbook";

export interface Scope {
  readonly workbook: Pick<Workbook, "resolve" | "read">;
  /** The sheet that holds the formula. */
  readonly sheet: string;
  /** Computes a nested call of a Tailsheet function. */
  readonly call: (name: string, args: (Range | null)[]) => Promise<ResultTable>;
}

/** Names may refer to each other, in a circle or doubling at each step, so the look-ups are counted. */
const MAX_LOOK_UPS = 100;

/**
 * The value of an argument's text: constants, references, names, spills, arithmetic and nested Tailsheet calls.
 * Anything else rejects with an `InputError`, and is never approximated.
 */
export async function evaluate(text: string, scope: Scope): Promise<Range> {
  let lookUps = 0;

  async function valueOf(expression: Expression): Promise<Cell[][]> {
    switch (expression.kind) {
      case "constant":
        return expression.cells;
      case "reference":
        return lookUp(expression.text);
      case "operation":
        return operate(expression.operator, await valueOf(expression.left), await valueOf(expression.right));
      case "call":
        return apply(expression.name, expression.args);
    }
  }

  async function lookUp(reference: string): Promise<Cell[][]> {
    if (++lookUps > MAX_LOOK_UPS) {
      throw new InputError(`This takes more than ${MAX_LOOK_UPS} references. Does ${reference} refer to itself?`);
    }
    const target = await scope.workbook.resolve(reference, scope.sheet);
    if (typeof target === "string") return valueOf(parseExpression(target));
    if (target.rows * target.columns > LIMITS.cellsIn) {
      const limit = LIMITS.cellsIn.toLocaleString("en-US");
      throw new InputError(`${reference} has more than ${limit} cells. Select only the cells that hold data.`);
    }
    return scope.workbook.read(target);
  }

  async function apply(name: string, args: readonly (Expression | null)[]): Promise<Cell[][]> {
    const builtIn = BUILT_INS.get(name);
    if (!builtIn && !isTailsheetFunction(name)) {
      throw new InputError(`The pane cannot work out ${name}(…). Put that part in cells of its own and refer to them.`);
    }
    if (builtIn && args.length > builtIn.arity) throw new InputError(`${name} has too many arguments.`);
    const values: (Cell[][] | null)[] = [];
    for (const argument of args) values.push(argument && (await valueOf(argument)));
    return builtIn ? builtIn.apply(values) : asCells(await scope.call(name, values));
  }

  return valueOf(parseExpression(text));
}

function asCells(table: ResultTable): Cell[][] {
  return table.map((row) =>
    row.map((cell) => (typeof cell === "object" ? errorCell(cell.name === "NoValueError" ? "#N/A" : "#VALUE!") : cell)),
  );
}
