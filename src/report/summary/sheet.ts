import { freeSheetName } from "../../workbook/address";
import { DATE_FORMAT, numberFormatFor } from "../format";
import type { SheetAdder } from "../xlsx/add-sheets";
import type { FilledChart } from "../xlsx/chart-xml";
import { layOutSummary, PAGE_POINTS } from "./page";
import type { Backtest, Summary } from "./summary";

const CHART_POINTS = 175;
const MAX_PLOT_POINTS = 400;

/** Puts the summary first in the workbook, and the figures behind its chart last. */
export function addSummarySheet(workbook: SheetAdder, summary: Summary): void {
  const { backtest, plot } = summary;
  const content = backtest ? addBacktestSheet(workbook, backtest) : plot;
  const height = backtest ? CHART_POINTS : plot ? plotHeight(plot.png) : 0;
  const page = layOutSummary(summary, height, workbook.styles);
  const figures = content ? [{ over: page.figure, content }] : [];
  workbook.addSheet(freeSheetName("Summary", workbook.taken().sheets), page, { position: 0, figures });
}

/** In points. A PNG's first chunk has its width and height, at bytes 16 and 20. */
function plotHeight(png: Uint8Array): number {
  const header = new DataView(png.buffer, png.byteOffset, png.byteLength);
  if (png.length < 24 || header.getUint32(0) !== 0x89504e47) throw new Error("The plot is not a PNG image.");
  return Math.min((PAGE_POINTS * header.getUint32(20)) / header.getUint32(16), MAX_PLOT_POINTS);
}

/** Gives the chart of the new sheet's figures. */
function addBacktestSheet(workbook: SheetAdder, { isDated, periods }: Backtest): FilledChart {
  const name = freeSheetName("Backtest", workbook.taken().sheets);
  const cells = [
    [isDated ? "Date" : "Period", "Loss within VaR", "VaR", "Breach"],
    ...periods.map(({ at, loss, var: forecast }) =>
      loss > forecast ? [at, null, forecast, loss] : [at, loss, forecast, null],
    ),
  ];
  const numberFormat = numberFormatFor(periods.at(-1)!.var);
  const body = { row: 1, rows: periods.length };
  const styles = [
    { row: 0, column: 0, columns: 4, role: "heading", align: "right" } as const,
    { ...body, column: 0, numberFormat: isDated ? DATE_FORMAT : "0" },
    { ...body, column: 1, columns: 3, numberFormat },
  ];
  workbook.add({ sheets: [{ name, block: { cells, styles, columnWidths: [12, 16, 14, 14] } }], names: [], charts: [] });
  return {
    kind: "line",
    title: "",
    xTitle: isDated ? "" : "Period",
    yTitle: "Loss",
    xFormat: isDated ? "mmm yyyy" : "0",
    yFormat: numberFormatFor(1000 * periods.at(-1)!.var),
    xRange: { low: periods[0].at, high: periods.at(-1)!.at },
    dots: [0, 2],
    data: { sheet: name, row: 0, column: 0, rows: cells.length, columns: 4 },
    values: cells,
  };
}
