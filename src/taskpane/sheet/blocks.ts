import { defaultNames } from "../../cells/readers/factor";
import { parseNumber } from "../../cells/values/number-text";
import type { Spec } from "../../cells/spec";
import type { Measure } from "../../engine/methods/method";
import { formatPercent, numberFormatFor } from "../display/format";
import { changed, column, formulaOf, FUNCTIONS, type Problem } from "../inputs/problem";
import type { FunctionName } from "../inputs/signatures";
import { valueRows } from "../inputs/spec-draft";
import { spaced } from "../display/ticks";
import { asBook, type Solved } from "../risk/curves";
import type { SurfaceAxes } from "../risk/surface";
import { sweptValues, type Sweepable } from "../risk/sweep";
import { blockOf, formula, ownAddress, type Part, type Placed } from "../../workbook/layout";

const TABLE_POINTS = 11;

/** `NCX2_ES` has no `upper`, so it takes the probability below the quantile. */
export function argumentsFor(name: FunctionName, problem: Problem): Problem {
  const isUpper = name === "NCX2_ES" && problem.ranges.upper !== undefined;
  return isUpper ? changed(problem, { p: problem.confidence }) : problem;
}

export function formulaBlock(name: FunctionName, problem: Problem, rows = 1, columns = 1): Placed {
  return ({ sheet }) => ({ cells: [[formula(formulaOf(name, argumentsFor(name, problem), sheet), rows, columns)]] });
}

/** A model as cells that the functions accept: its name, then a row for each parameter or each row of a matrix. */
export function modelBlock({ entry, values }: Spec<unknown>): Placed {
  const rows = entry.parameters.flatMap(({ name }) => {
    const value = values[name];
    return value === undefined ? [] : valueRows(value).map((cells) => ({ name, cells }));
  });
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  // Blanks pad the shorter rows, so that the whole rectangle is claimed and can be given as the argument.
  const padded = rows.map(({ cells }) => Array.from({ length: width }, (_, j) => cells[j] ?? ""));
  return () =>
    blockOf([
      { at: "A1", cells: [["model", entry.name, ...Array<string>(width - 1).fill("")]], role: "heading" },
      { at: "A2", cells: rows.map(({ name }) => [name]) },
      { at: "B2", cells: padded, role: "input" },
    ]);
}

/** By name where there is one, so that the table's labels stay true when the book is sorted. */
function factorArgument({ factors }: Problem, i: number): string | number {
  const { name } = factors[i];
  return name === defaultNames(i + 1)[i] || parseNumber(name) !== undefined ? i + 1 : name;
}

/** One `DG_GRID` formula inside axes that stay live: typing another delta there fills the table anew. */
export function whatIfTable({ problem, report, terms }: Solved, [across, down]: SurfaceAxes, measure: Measure): Placed {
  const side = down ?? across;
  const [sideName, topName] = [side, across].map(({ factor }) => problem.factors[factor].name);
  const book = changed(asBook(problem), {
    row_factor: factorArgument(problem, side.factor),
    column_factor: down ? factorArgument(problem, across.factor) : null,
    measure: measure === "var" ? null : measure,
  });
  const top: Part[] = down
    ? [
        { at: "B2", cells: [[`Delta in ${topName}`]], role: "note" },
        { at: "B3", cells: [spaced(across.range, TABLE_POINTS)], role: "heading" },
      ]
    : [{ at: "B3", cells: [[terms[measure]]], role: "heading", align: "right" }];
  return (corner) => {
    const axes = {
      row_deltas: ownAddress(corner, "A4", TABLE_POINTS, 1),
      column_deltas: down && ownAddress(corner, "B3", 1, TABLE_POINTS),
    };
    const grid = formula(formulaOf("DG_GRID", book, corner.sheet, axes), TABLE_POINTS, down ? TABLE_POINTS : 1);
    return blockOf(
      [
        { at: "A1", cells: [[`What-if: ${terms[measure]} at ${formatPercent(problem.confidence)}`]], role: "title" },
        { at: "A3", cells: [[`Delta in ${sideName}`]], role: "note" },
        ...top,
        { at: "A4", cells: column(spaced(side.range, TABLE_POINTS)), role: "heading" },
        { at: "B4", cells: [[grid]], numberFormat: numberFormatFor(report.var) },
      ],
      [22, ...Array<number>(TABLE_POINTS).fill(11)],
    );
  };
}

/** A header, then a row for each value with its VaR and ES. */
export function sweepTable({ problem, report, terms }: Solved, swept: Sweepable): Placed {
  const values = sweptValues(swept);
  const numberFormat = numberFormatFor(report.var);
  return (corner) => {
    const header: Part = { at: "A1", cells: [[swept.name, terms.var, terms.es]], role: "heading", align: "right" };
    if (swept.isParameter) {
      const sweep = changed(problem, { parameter: swept.name, values: column(values) });
      return blockOf([
        header,
        { at: "A2", cells: [[formula(formulaOf("MODEL_SWEEP", sweep, corner.sheet), values.length, 3)]] },
      ]);
    }
    const axis = { [swept.name]: ownAddress(corner, "A2", values.length, 1) };
    const measures = [FUNCTIONS[problem.kind].var, FUNCTIONS[problem.kind].es].map((name) =>
      formula(formulaOf(name, argumentsFor(name, problem), corner.sheet, axis), values.length),
    );
    return blockOf([
      header,
      { at: "A2", cells: column(values), role: "input" },
      { at: "B2", cells: [measures], numberFormat },
    ]);
  };
}
