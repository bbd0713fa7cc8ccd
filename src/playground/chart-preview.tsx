import { Button, FluentProvider } from "@fluentui/react-components";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { formatNumber } from "../taskpane/display/format";
import { useTheme, useWorkbook, WorkbookContext } from "../taskpane/display/host";
import { BarPlot } from "../taskpane/plots/bar-plot";
import type { LineFigure } from "../taskpane/plots/figure";
import { LinePlot } from "../taskpane/plots/line-plot";
import { TOKENS } from "../taskpane/display/theme";
import { addressOf } from "../workbook/address";
import type { Cell, Chart, Workbook } from "../workbook/workbook";

/** Univer's open-source core has no charts, so one is drawn below the grid, from its cells, and labelled a preview. */
export async function previewChart(strip: HTMLElement, workbook: Workbook, chart: Chart): Promise<void> {
  const cells = await workbook.read(chart.data);
  const section = strip.appendChild(document.createElement("section"));
  const root = createRoot(section);
  const close = (): void => {
    root.unmount();
    section.remove();
  };
  root.render(
    <WorkbookContext value={workbook}>
      <Preview chart={chart} firstCells={cells} onClose={close} />
    </WorkbookContext>,
  );
}

function Preview({
  chart,
  firstCells,
  onClose,
}: {
  chart: Chart;
  firstCells: Cell[][];
  onClose: () => void;
}): ReactNode {
  const workbook = useWorkbook();
  const [cells, setCells] = useState(firstCells);
  // The preview ends with its sheet.
  useEffect(
    () => workbook.on("edit", () => void workbook.read(chart.data).then(setCells, onClose)),
    [workbook, chart, onClose],
  );
  const plot = useMemo(() => plotOf(chart, cells), [chart, cells]);

  return (
    <FluentProvider theme={TOKENS[useTheme()]}>
      <header>
        <h2>
          {chart.title}
          <small>Preview of {addressOf(chart.data)}. In Excel this is a native chart on the sheet.</small>
        </h2>
        <Button size="small" onClick={onClose}>
          Close
        </Button>
      </header>
      {plot}
    </FluentProvider>
  );
}

function plotOf({ kind, title, xTitle, yTitle, xFormat, dots }: Chart, [header, ...body]: Cell[][]): ReactNode {
  const rows = body.filter(
    ([x, ...ys]) => (kind === "bar" || typeof x === "number") && ys.some((y) => typeof y === "number"),
  );
  if (rows.length === 0) return <p>These cells hold no numbers at present.</p>;
  const series = header.slice(1).map((name, index) => ({ label: textOf(name), column: index + 1 }));

  if (kind === "bar") {
    const bars = rows.flatMap((row) =>
      series.flatMap(({ label, column }) => {
        const value = row[column];
        return typeof value === "number"
          ? {
              label: textOf(row[0]) + (series.length > 1 ? `: ${label}` : ""),
              value,
              detail: `${label} ${formatNumber(value)}`,
            }
          : [];
      }),
    );
    return <BarPlot name={title} axis={yTitle} bars={bars} />;
  }
  rows.sort(([a], [b]) => Number(a) - Number(b));
  const figure: LineFigure = {
    name: title,
    x: { label: xTitle, name: xTitle, isDate: xFormat?.includes("yy") },
    y: { label: yTitle, name: yTitle },
    xs: rows.map(([x]) => Number(x)),
    series: series.map(({ label, column }) => ({
      label,
      style: dots?.includes(column - 1) ? "dots" : "line",
      values: rows.map((row) => row[column]).map((y) => (typeof y === "number" ? y : null)),
    })),
  };
  return <LinePlot figure={figure} height={190} />;
}

function textOf(cell: Cell): string {
  return typeof cell === "object" ? (cell?.basicValue ?? "") : String(cell);
}
