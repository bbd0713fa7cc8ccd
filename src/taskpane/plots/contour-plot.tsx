import type { ReactNode } from "react";
import { formatNumber } from "../display/format";
import { CanvasPlot, type Cursor } from "./canvas-plot";
import { drawContours } from "./draw-contours";
import type { ContourFigure } from "./figure";

export function ContourPlot({ figure }: { readonly figure: ContourFigure }): ReactNode {
  const { x, y, xs, ys, heights, heightName } = figure;

  function readOut([i, j]: Cursor): string {
    const parts = [
      [x.name, xs[i]],
      [y.name, ys[j]],
      [heightName, heights[j][i]],
    ] as const;
    return parts.map(([name, value]) => `${name} ${formatNumber(value, 5)}`).join(" · ");
  }

  return (
    <figure className="ts-figure">
      <figcaption className="ts-plot-title">{figure.title}</figcaption>
      <CanvasPlot figure={figure} draw={drawContours} height={280} readOut={readOut} />
    </figure>
  );
}
