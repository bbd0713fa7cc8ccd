import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { PALETTES, type Palette } from "../taskpane/theme";
import { addressOf } from "../taskpane/workbook/address";
import type { Cell, Chart, Workbook } from "../taskpane/workbook/workbook";

const SIZE = { width: 520, height: 200 };

/** Univer's open-source core has no charts, so one is drawn below the grid, from its cells, and labelled a preview. */
export async function previewChart(strip: HTMLElement, workbook: Workbook, chart: Chart): Promise<void> {
  const cells = await workbook.read(chart.data);
  const element = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, textContent = ""): HTMLElementTagNameMap[Tag] =>
    Object.assign(document.createElement(tag), { textContent });
  const [figure, caption, title, close, canvas] = [
    element("figure"),
    element("figcaption"),
    element("span", chart.title),
    element("button", "Close"),
    element("div"),
  ];
  title.append(element("small", `Preview of ${addressOf(chart.data)}. In Excel this is a native chart on the sheet.`));
  caption.append(title, close);
  figure.append(caption, canvas);
  strip.append(figure);

  let plot = draw(canvas, chart, cells, PALETTES[workbook.theme()]);
  const subscriptions = [workbook.on("edit", redraw), workbook.on("theme", redraw)];

  function redraw(): void {
    workbook.read(chart.data).then((latest) => {
      plot.destroy();
      plot = draw(canvas, chart, latest, PALETTES[workbook.theme()]);
    }, remove);
  }

  function remove(): void {
    for (const unsubscribe of subscriptions) unsubscribe();
    plot.destroy();
    figure.remove();
  }

  close.addEventListener("click", remove);
}

function draw(target: HTMLElement, chart: Chart, [header, ...body]: Cell[][], palette: Palette): uPlot {
  const isBar = chart.kind === "bar";
  const rows = isBar ? body : body.filter(([x]) => typeof x === "number").sort(([a], [b]) => Number(a) - Number(b));
  const text = (cell: Cell | undefined): string =>
    typeof cell === "object" ? (cell?.basicValue ?? "") : String(cell ?? "");
  const axis = { stroke: palette.quietText, grid: { stroke: palette.grid, width: 1 }, ticks: { show: false } };
  const labels = (_: uPlot, indices: number[]): string[] => indices.map((index) => text(rows[index]?.[0]));

  const series = header.slice(1).map((name, index): uPlot.Series => {
    const stroke = palette.series[index % palette.series.length];
    const bars = { fill: `${stroke}99`, paths: uPlot.paths.bars?.({ size: [0.7 / (index + 1)] }) };
    return { label: text(name), stroke, width: 2, points: { show: false }, ...(isBar && bars) };
  });
  const options: uPlot.Options = {
    ...SIZE,
    scales: {
      x: { time: false, ...(isBar && { range: [-0.5, rows.length - 0.5] as [number, number] }) },
      y: isBar ? { range: (_, low, high) => [Math.min(0, low), Math.max(0, high)] } : {},
    },
    axes: [
      { ...axis, label: chart.xTitle, size: 30, ...(isBar && { incrs: [1, 2, 5, 10, 50, 200], values: labels }) },
      { ...axis, label: chart.yTitle, size: 70 },
    ],
    series: [
      { label: chart.xTitle, ...(isBar && { value: (_: uPlot, index: number) => text(rows[index]?.[0]) }) },
      ...series,
    ],
  };
  const xs = rows.map(([x], index) => (isBar ? index : Number(x)));
  const ys = series.map((_, index) => rows.map((row) => row[index + 1]).map((y) => (typeof y === "number" ? y : null)));
  return new uPlot(options, [xs, ...ys], target);
}
