import type uPlot from "uplot";
import { clamp, type Interval } from "../../engine/math/interval";
import { clipToPlot, coloursOf, font, frame, onCanvas, position, type Drawing, type Look } from "./axes";
import type { Axis, LineFigure, Series } from "./figure";
import { extent } from "../display/ticks";

export function drawLines(figure: LineFigure, look: Look): Drawing {
  const xs = figure.xs.map((x) => position(figure.x, x) as number);
  const columns = figure.series.map(({ values }) => values.map((value) => position(figure.y, value)));
  const dotted = figure.series.some(({ style }) => style?.endsWith("dots"));
  const xRange = rangeOf(figure.x, xs, dotted ? 0.04 : 0);
  const yRange = rangeOf(figure.y, columns.flat(), 0.06);
  // A canvas cannot stroke towards a point that is astronomically far outside it.
  const span = yRange.high - yRange.low;
  const near = { low: yRange.low - 100 * span, high: yRange.high + 100 * span };
  const drawn = columns.map((column) => column.map((y) => (y === null ? null : clamp(y, near))));
  const colours = coloursOf(figure.series, look.palette);
  return {
    xs,
    data: [xs, ...drawn],
    options: {
      ...frame(look, figure.x, xRange, figure.y, yRange),
      series: [{}, ...figure.series.map((series, i) => styled(series, colours[i], look.zoom))],
      hooks: {
        drawAxes: [(plot) => figure.shade && shade(plot, look, xs, drawn[0], figure.shade)],
        draw: [(plot) => mark(plot, look, figure, xRange)],
      },
    },
  };
}

function rangeOf(axis: Axis, positions: readonly (number | null)[], margin: number): Interval {
  if (axis.range) return { low: position(axis, axis.range.low) ?? 0, high: position(axis, axis.range.high) ?? 1 };
  const { low, high } = extent(positions);
  if (!(high >= low)) return { low: 0, high: 1 };
  const isFlat = high - low <= 1e-9 * Math.abs(high);
  const pad = isFlat ? Math.abs(high) / 10 || 1 : margin * (high - low);
  // Less than two decades might hold no labelled tick.
  if (axis.log && high - low < 2) return { low: Math.floor(low - pad), high: Math.ceil(high + pad) };
  return { low: low - pad, high: high + pad };
}

function styled({ label, style = "line", tone }: Series, colour: string, zoom: number): uPlot.Series {
  const size = tone === "quiet" ? 2.5 : style === "dots" && !tone ? 4 : 6;
  return {
    label,
    stroke: colour,
    pxAlign: false,
    width: (style === "thin" ? 1 : style === "dashed" ? 1.25 : 1.75) * zoom,
    dash: style === "dashed" ? [5 * zoom, 4 * zoom] : undefined,
    ...(style === "dots" && { paths: () => null }),
    points: { show: style.endsWith("dots"), size: size * zoom, width: 0, fill: colour },
  };
}

function shade(plot: uPlot, look: Look, xs: readonly number[], ys: readonly (number | null)[], over: Interval): void {
  const outline = xs.flatMap((x, i) => {
    const y = ys[i];
    const inside = y !== null && x >= over.low && x <= over.high;
    return inside ? [[plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)]] : [];
  });
  if (outline.length === 0) return;
  const [left, right] = [outline[0][0], outline[outline.length - 1][0]];
  const { top, height } = plot.bbox;
  onCanvas(plot, look, (context) => {
    clipToPlot(plot);
    context.fillStyle = look.palette.tail;
    // At 99% the area under the curve is a sliver, so the whole band gets a faint tint too.
    context.globalAlpha = 0.07;
    context.fillRect(left, top, right - left, height);
    context.globalAlpha = 0.6;
    context.beginPath();
    context.moveTo(left, top + height);
    for (const [x, y] of outline) context.lineTo(x, y);
    context.lineTo(right, top + height);
    context.fill();
  });
}

/** VaR and ES may almost coincide, so of two labels the first ends at its line and the second starts at its own. */
function mark(plot: uPlot, look: Look, { markers = [] }: LineFigure, xRange: Interval): void {
  const { top, height } = plot.bbox;
  onCanvas(plot, look, (context, scale) => {
    context.strokeStyle = context.fillStyle = look.palette.tail;
    context.lineWidth = scale;
    context.font = font(scale, 600);
    context.textBaseline = "bottom";
    markers.forEach(({ label, x }, i) => {
      if (x < xRange.low || x > xRange.high) return;
      const at = plot.valToPos(x, "x", true);
      context.setLineDash(i === 0 ? [] : [4 * scale, 3 * scale]);
      context.beginPath();
      context.moveTo(at, top - 2 * scale);
      context.lineTo(at, top + height);
      context.stroke();
      context.textAlign = i === 0 ? "right" : "left";
      context.fillText(label, at + (i === 0 ? -scale : scale), top - 3 * scale);
    });
  });
}
