import type { Spec } from "../../cells/spec";
import type { Measure } from "../../engine/methods/method";
import { numberFormatFor, withUnit } from "../display/format";
import { bookFunction, changed, column, formulaOf, FUNCTIONS, type Problem } from "../inputs/problem";
import type { FunctionName } from "../inputs/signatures";
import { valueRows } from "../inputs/spec-draft";
import { spaced } from "../display/ticks";
import type { Solved } from "../risk/curves";
import { gridAxes, gridFactors } from "../risk/grid";
import type { SurfaceAxes } from "../risk/surface";
import { sweptLabel, sweptValues, type Sweepable } from "../risk/sweep";
import { measureTitle } from "../risk/terms";
import { blockOf, formula, ownAddress, type Part, type Placed } from "../../workbook/layout";

const TABLE_POINTS = 11;

/** `NCX2_ES` has no `upper`, so it takes the probability below the quantile. */
export function argumentsFor(name: FunctionName, problem: Problem): Problem {
  const isUpper = name === "NCX2_ES" && problem.ranges.upper !== undefined;
  return isUpper ? changed(problem, { p: problem.confidence }) : problem;
}

/** One cell, formatted for a figure of about this size. */
export function formulaBlock(name: FunctionName, problem: Problem, size: number): Placed {
  const numberFormat = problem.kind === "chi-square" ? undefined : numberFormatFor(size);
  return ({ sheet }) =>
    blockOf(
      [{ at: "A1", cells: [[formula(formulaOf(name, argumentsFor(name, problem), sheet))]], numberFormat }],
      [widthFor(size)],
    );
}

/** A column that holds figures of up to ten times this size, with their sign and separators. */
function widthFor(size: number): number {
  return Math.max(11, Math.round(size).toLocaleString("en-US").length + 4);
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

/** One grid formula inside axes that stay live: typing another value there fills the table anew. */
export function whatIfTable({ problem, report, terms }: Solved, [across, down]: SurfaceAxes, measure: Measure): Placed {
  const side = down ?? across;
  const [sideName, topName] = [side, across].map(({ factor }) =>
    withUnit(terms.move(problem.factors[factor].name), terms.moveUnit),
  );
  const [sideValues, topValues] = [side, across].map(({ range }) => spaced(range, TABLE_POINTS));
  const axisLook = (values: number[]): Omit<Part, "at"> => ({
    role: "heading",
    numberFormat: values.every(Number.isInteger) ? "#,##0" : undefined,
  });
  const book = changed(problem, {
    ...gridFactors(problem, side.factor, down && across.factor),
    measure: measure === "var" ? null : measure,
  });
  const top: Part[] = down
    ? [
        { at: "B2", cells: [[topName]], role: "note" },
        { at: "B3", cells: [topValues], ...axisLook(topValues) },
      ]
    : [{ at: "B3", cells: [[terms[measure]]], role: "heading", align: "right" }];
  return (corner) => {
    const axes = gridAxes(ownAddress(corner, "A4", TABLE_POINTS, 1), down && ownAddress(corner, "B3", 1, TABLE_POINTS));
    const grid = formula(
      formulaOf(bookFunction(problem, "GRID"), book, corner.sheet, axes),
      TABLE_POINTS,
      down ? TABLE_POINTS : 1,
    );
    return blockOf(
      [
        { at: "A1", cells: [[`What-if: ${measureTitle(problem, terms, measure)}`]], role: "title" },
        { at: "A3", cells: [[sideName]], role: "note" },
        ...top,
        { at: "A4", cells: column(sideValues), ...axisLook(sideValues) },
        { at: "B4", cells: [[grid]], numberFormat: numberFormatFor(report.var) },
      ],
      [
        sideName.length + 1,
        ...Array<number>(TABLE_POINTS).fill(widthFor(Math.max(Math.abs(report.var), ...topValues.map(Math.abs)))),
      ],
    );
  };
}

/** A header, then a row for each value with its VaR and ES. */
export function sweepTable({ problem, report, terms }: Solved, swept: Sweepable): Placed {
  const values = sweptValues(swept);
  const numberFormat = numberFormatFor(report.var);
  const label = sweptLabel(swept, terms);
  const widths = [Math.max(11, label.length + 2), widthFor(report.var), widthFor(report.var)];
  return (corner) => {
    const header: Part = { at: "A1", cells: [[label, terms.var, terms.es]], role: "heading", align: "right" };
    if (swept.isParameter) {
      const sweep = changed(problem, { parameter: swept.name, values: column(values) });
      return blockOf(
        [
          header,
          { at: "A2", cells: [[formula(formulaOf("MODEL_SWEEP", sweep, corner.sheet), values.length, 3)]] },
          { at: `B2:C${values.length + 1}`, numberFormat },
        ],
        widths,
      );
    }
    const axis = { [swept.name]: ownAddress(corner, "A2", values.length, 1) };
    const measures = [FUNCTIONS[problem.kind].var, FUNCTIONS[problem.kind].es].map((name) =>
      formula(formulaOf(name, argumentsFor(name, problem), corner.sheet, axis), values.length),
    );
    return blockOf(
      [header, { at: "A2", cells: column(values), role: "input" }, { at: "B2", cells: [measures], numberFormat }],
      widths,
    );
  };
}
