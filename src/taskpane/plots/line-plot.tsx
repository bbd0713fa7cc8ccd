import type { ReactNode } from "react";
import { formatDate } from "../../report/format";
import { formatNumber } from "../display/format";
import { usePalette } from "../display/host";
import { coloursOf } from "./axes";
import { CanvasPlot, type Cursor } from "./canvas-plot";
import { drawLines } from "./draw-lines";
import type { LineFigure } from "./figure";
import { Legend, type LegendEntry } from "./legend";

interface Props {
  readonly figure: LineFigure;
  readonly height?: number;
  readonly hasLegend?: boolean;
}

export function LinePlot({ figure, height = 220, hasLegend = figure.series.length > 1 }: Props): ReactNode {
  const { x, xs, series } = figure;
  const colours = coloursOf(series, usePalette());

  function readOut([i]: Cursor): string {
    const heights = series.flatMap(({ label, values, tone }) =>
      values[i] === null ? (tone ? [] : `${label} none`) : `${label} ${formatNumber(values[i], 4)}`,
    );
    return [x.isDate ? formatDate(xs[i]) : `${x.name} ${formatNumber(xs[i], 5)}`, ...heights].join(" · ");
  }

  const entries = series.map(({ label, style }, i): LegendEntry => ({
    label,
    colour: colours[i],
    shape: style === "dots" ? "disc" : "line",
  }));
  return (
    <figure className="ts-figure">
      <CanvasPlot
        figure={figure}
        draw={drawLines}
        height={height}
        readOut={readOut}
        legend={hasLegend && <Legend entries={entries} />}
      />
      {figure.caption && <figcaption className="ts-quiet">{figure.caption}</figcaption>}
    </figure>
  );
}
