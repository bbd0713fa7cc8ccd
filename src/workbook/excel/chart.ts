import type { Chart } from "../workbook";
import { rangeOf, type Context } from "./ranges";
import { readCells } from "./read";

/** In points. Excel's own size is too small for a legend beside years of dates. */
const SIZE = { width: 560, height: 320 };
const DOT_SIZE = 3;

export async function addChart(context: Context, wanted: Chart): Promise<void> {
  const { kind, title, xTitle, yTitle, data, corner, xFormat, yFormat, xRange, dots = [] } = wanted;
  const [header] = await readCells(context, { ...data, rows: 1 });
  const columnOf = (index: number): Excel.Range =>
    rangeOf(context, { ...data, row: data.row + 1, rows: data.rows - 1, column: data.column + index, columns: 1 });
  const type = kind === "line" ? "XYScatterLinesNoMarkers" : "ColumnClustered";
  const chart = context.workbook.worksheets.getItem(corner.sheet).charts.add(type, columnOf(1), "Columns");

  // Excel guesses at series, and takes a header of numbers for data. Its guess gives way to ours.
  chart.series.load("items/name");
  await context.sync();
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (let index = 1; index < data.columns; index++) {
    const name = header[index];
    const series = chart.series.add(typeof name === "object" ? `Series ${index}` : String(name).replace(/^=/, " ="));
    series.setXAxisValues(columnOf(0));
    series.setValues(columnOf(index));
    if (!dots.includes(index - 1)) continue;
    series.chartType = "XYScatter";
    series.markerStyle = "Circle";
    series.markerSize = DOT_SIZE;
  }
  chart.title.text = title;
  const { categoryAxis: across, valueAxis: up } = chart.axes;
  across.title.text = xTitle;
  up.title.text = yTitle;
  // Labels would otherwise stand at 0, among the negative values.
  across.tickLabelPosition = "Low";
  if (xFormat) across.numberFormat = xFormat;
  if (yFormat) up.numberFormat = yFormat;
  if (xRange) [across.minimum, across.maximum] = [xRange.low, xRange.high];
  chart.legend.visible = data.columns > 2;
  chart.setPosition(rangeOf(context, corner));
  [chart.width, chart.height] = [SIZE.width, SIZE.height];
  await context.sync();
}
