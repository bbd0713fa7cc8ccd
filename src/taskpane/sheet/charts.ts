import type { Measure } from "../../engine/methods/method";
import { formatPercent, withUnit } from "../display/format";
import { column, formulaOf, FUNCTIONS, type Work } from "../inputs/problem";
import { ticks } from "../display/ticks";
import { contributionsTo, largestParts } from "../risk/contributions";
import { asBook, densitiesAt, type Solved } from "../risk/curves";
import { densityCeiling, lossWindow } from "../risk/loss-grid";
import type { Block, Chart, Workbook } from "../../workbook/workbook";
import { blockOf, formula, NEW_SHEET, ownAddress } from "../../workbook/layout";

/** A chart with the cells that it plots, which start at A1. */
export interface ChartSheet extends Omit<Chart, "data" | "corner"> {
  readonly name: string;
  readonly block: Block;
  readonly rows: number;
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
  const values = formulaOf(FUNCTIONS[problem.kind][curve], asBook(problem), NEW_SHEET.sheet, {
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
  return { name, block, rows: losses.length + 1, kind: "line", title: name, xTitle: terms.axis, yTitle };
}

/** As values, since the bars are sorted and the small ones are summed. */
export async function contributionChart({ problem, terms }: Solved, measure: Measure, work: Work): Promise<ChartSheet> {
  const parts = largestParts(await contributionsTo(problem, work), measure, MOST_BARS);
  const label = `Component ${terms[measure]}`;
  const block = blockOf(
    [
      { at: "A1", cells: [["Factor", label]], role: "heading" },
      { at: "A2", cells: parts.map((part) => [part.name, part[measure]]) },
      { at: `A${parts.length + 3}`, cells: [["Values as they stood when inserted."]], role: "note" },
    ],
    [22, 18],
  );
  const title = `Contributions to ${terms[measure]} at ${formatPercent(problem.confidence)}`;
  return {
    name: "Contributions",
    block,
    rows: parts.length + 1,
    kind: "bar",
    title,
    xTitle: "Factor",
    yTitle: withUnit(label, terms.unit),
  };
}

/** Gives the name of the new sheet. */
export async function addChartSheet(workbook: Workbook, { name, block, rows, ...chart }: ChartSheet): Promise<string> {
  const sheet = await workbook.addSheet(name, block);
  await workbook.addChart({
    ...chart,
    data: { sheet, row: 0, column: 0, rows, columns: 2 },
    corner: { sheet, row: 1, column: 3 },
  });
  return sheet;
}
