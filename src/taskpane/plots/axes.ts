import type uPlot from "uplot";
import type { Interval } from "../../engine/math/interval";
import { dateTicks } from "../display/dates";
import { formatNumber, formatTicks } from "../display/format";
import { TOKENS, type Palette } from "../display/theme";
import type { Axis, Series } from "./figure";
import { ticks } from "../display/ticks";

/** How and how large a plot is drawn. `zoom` enlarges text and lines, for a picture that will be printed. */
export interface Look {
  readonly palette: Palette;
  readonly width: number;
  readonly height: number;
  readonly zoom: number;
}

/** What uPlot needs, with the positions at which the cursor may rest. */
export interface Drawing {
  readonly options: uPlot.Options;
  readonly data: uPlot.AlignedData;
  readonly xs: readonly number[];
  readonly ys?: readonly number[];
}

const FONT_SIZE = 11;
const CHARACTER_WIDTH = 6.2;

export function coloursOf(series: readonly Series[], palette: Palette): string[] {
  const tones = { quiet: palette.backdrop, alarm: palette.tail };
  let next = 0;
  return series.map(({ tone }) => (tone ? tones[tone] : palette.series[next++ % palette.series.length]));
}

export function font(scale: number, weight = 400): string {
  return `${weight} ${Math.round(FONT_SIZE * scale)}px ${TOKENS.light.fontFamilyBase}`;
}

/** A logarithmic axis is drawn as a linear axis of logarithms, which holds over any number of decades. */
export function position(axis: Axis, value: number | null): number | null {
  if (value === null || !axis.log) return value;
  return value > 0 ? Math.log10(value) : null;
}

function marks(axis: Axis, range: Interval, count: number): { at: number[]; labels: string[] } {
  if (axis.ticks)
    return { at: axis.ticks.map((tick) => position(axis, tick) as number), labels: formatTicks(axis.ticks) };
  if (axis.isDate) return dateTicks(range, count - 1);
  if (!axis.log) {
    const at = ticks(range, count);
    return { at, labels: formatTicks(at) };
  }
  const at = ticks(range, count).filter(Number.isInteger);
  const label = (power: number): string =>
    Math.abs(power) < 4 ? formatNumber(10 ** power) : `1e${formatNumber(power)}`;
  return { at, labels: at.map(label) };
}

/** The options that every plot shares: its size, both axes, and a cursor that only reads. */
export function frame(look: Look, x: Axis, xRange: Interval, y: Axis, yRange: Interval): Omit<uPlot.Options, "series"> {
  const { palette, width, height, zoom } = look;
  const across = marks(x, xRange, Math.max(4, Math.round(width / zoom / 50)));
  const up = marks(y, yRange, Math.max(4, Math.round(height / zoom / 30)));
  const axis = ({ label }: Axis, { at, labels }: typeof across, size: number): uPlot.Axis => ({
    label,
    size: size * zoom,
    gap: 4 * zoom,
    labelSize: 16 * zoom,
    font: font(zoom),
    labelFont: font(zoom),
    stroke: palette.quietText,
    grid: { stroke: palette.grid, width: zoom },
    ticks: { show: false },
    splits: () => at,
    values: () => labels,
  });
  const widest = Math.max(1, ...up.labels.map((label) => label.length));
  return {
    width,
    height,
    padding: [18 * zoom, 14 * zoom, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: () => [xRange.low, xRange.high] },
      y: { range: () => [yRange.low, yRange.high] },
    },
    axes: [axis(x, across, 20), axis(y, up, 10 + CHARACTER_WIDTH * widest)],
  };
}

/** Runs `draw` on the plot's canvas. `scale` is the size of a CSS pixel there. */
export function onCanvas(
  plot: uPlot,
  look: Look,
  draw: (context: CanvasRenderingContext2D, scale: number) => void,
): void {
  plot.ctx.save();
  plot.ctx.setLineDash([]);
  draw(plot.ctx, (look.zoom * plot.ctx.canvas.width) / plot.width);
  plot.ctx.restore();
}

export function clipToPlot({ ctx, bbox }: uPlot): void {
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
}
