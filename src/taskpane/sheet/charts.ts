import type { Measure } from "../../engine/methods/method";
import { DATE_FORMAT } from "../../report/format";
import { withUnit } from "../display/format";
import { column, formulaOf, FUNCTIONS, type Work } from "../inputs/problem";
import { extent, ticks } from "../display/ticks";
import { largestParts, type Contributions } from "../risk/contributions";
import { densitiesAt, type Solved } from "../risk/curves";
import { densityCeiling, lossWindow } from "../risk/loss-grid";
import type { LineFigure } from "../plots/figure";
import { measureTitle } from "../risk/terms";
import { newsOfSheet, type Action } from "./insert";
import { HEADER_ROW, tableBlock, type SheetTable } from "./table";
import { placeBeside } from "../../workbook/address";
import type { Area, Block, Chart } from "../../workbook/workbook";
import { blockOf, formula, NEW_SHEET, ownAddress } from "../../workbook/layout";

type ChartLook = Omit<Chart, "title" | "data" | "corner">;

/** A chart with the sheet that holds its cells. */
export interface ChartSheet extends ChartLook {
  readonly name: string;
  readonly title: string;
  readonly block: Block;
  readonly data: Omit<Area, "sheet">;
}

const MOST_POINTS = 250;
const MOST_BARS = 20;

/** The density or the distribution function by a live formula, so that the chart follows the inputs. */
export async function curveChart(
  { problem, report, terms }: Solved,
  curve: "pdf" | "cdf",
  work: Work,
): Promise<ChartSheet> {
  let losses = ticks(await lossWindow(problem, report, false, work), MOST_POINTS);
  if (curve === "pdf") {
    // A native chart scales itself to its highest point, so those of a spike are left out.
    const densities = await densitiesAt(losses, problem, work);
    const ceiling = densityCeiling(losses, densities);
    losses = losses.filter((_, i) => (densities[i] ?? Infinity) <= ceiling);
  }
  const [name, yTitle] = curve === "pdf" ? ["Density", terms.densityAxis] : ["Distribution function", "Probability"];
  const at = ownAddress(NEW_SHEET, "A2", losses.length, 1);
  const values = formulaOf(FUNCTIONS[problem.kind][curve], problem, NEW_SHEET.sheet, {
    loss: at,
    x: at,
    upper: "",
  });
  const block = blockOf(
    [
      { at: "A1", cells: [[terms.variable, name]], role: "heading", align: "right" },
      { at: "A2", cells: column(losses), role: "input" },
      { at: "B2", cells: [[formula(values, losses.length)]] },
    ],
    [14, 22],
  );
  const data = { row: 0, column: 0, rows: losses.length + 1, columns: 2 };
  return { name, block, data, kind: "line", title: name, xTitle: terms.axis, yTitle };
}

/** A table whose first column is x, or labels, with a chart of the others beside it. */
export function chartOfTable(table: SheetTable, chart: ChartLook): ChartSheet {
  const block = tableBlock(table)(NEW_SHEET);
  const rows = table.cells.length + (table.header ? 1 : 0);
  const data = { row: HEADER_ROW, column: 0, rows, columns: table.cells[0].length };
  return { name: table.name, title: table.title, block, data, ...chart };
}

/** A plot of the pane's, as values. */
export function chartOfFigure(name: string, title: string, { x, y, xs, series }: LineFigure): ChartSheet {
  const header = [x.label, ...series.map(({ label }) => label)];
  const cells = xs.map((at, i) => [at, ...series.map(({ values }) => values[i] ?? "")]);
  const xFormat = x.isDate ? DATE_FORMAT : undefined;
  const dots = series.flatMap(({ style }, i) => (style === "dots" ? [i] : []));
  return chartOfTable(
    { name, title, header, cells, formats: xFormat ? { 0: xFormat } : {} },
    { kind: "line", xTitle: x.label, yTitle: y.label, xFormat, xRange: extent(xs), dots },
  );
}

/** As values, since the bars are sorted and the small ones are summed. */
export function contributionChart(
  { problem, terms }: Solved,
  contributions: Contributions,
  measure: Measure,
): ChartSheet {
  const [xTitle, yTitle] = [String(contributions.table[0][0]), withUnit(`Component ${terms[measure]}`, terms.unit)];
  const cells = largestParts(contributions, measure, MOST_BARS).map((part) => [part.name, part[measure]]);
  const title = `Contributions to ${measureTitle(problem, terms, measure)}`;
  return chartOfTable(
    { name: "Contributions", title, header: [xTitle, yTitle], cells },
    { kind: "bar", xTitle, yTitle },
  );
}

/** Puts the chart on a new sheet, beside its cells. */
export function chartInsertion(make: (work: Work) => ChartSheet | Promise<ChartSheet>): Action {
  return async (workbook, work) => {
    const { name, block, data, ...chart } = await make(work);
    work.signal.throwIfAborted();
    const sheet = await workbook.addSheet(name, block);
    await workbook.addChart({ ...chart, data: { ...data, sheet }, corner: placeBeside({ ...data, sheet }) });
    return newsOfSheet(sheet);
  };
}
