import { contours } from "d3-contour";
import type uPlot from "uplot";
import { formatTicks } from "../display/format";
import { clipToPlot, font, frame, onCanvas, type Drawing, type Look } from "./axes";
import type { ContourFigure, Point } from "./figure";
import { extent, ticks } from "../display/ticks";

const MOST_LEVELS = 14;
/** In CSS pixels: how far a level's label keeps from other labels, the markers and the edges. */
const LABEL_ROOM = 20;
const EDGE_ROOM = 16;

export function drawContours(figure: ContourFigure, look: Look): Drawing {
  const { xs, ys } = figure;
  const [across, up] = [extent(xs), extent(ys)];
  return {
    xs,
    ys,
    data: [
      [across.low, across.high],
      [up.low, up.high],
    ],
    options: {
      ...frame(look, figure.x, across, figure.y, up),
      cursor: { drag: { x: false, y: false }, points: { show: false } },
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [(plot) => drawLevels(plot, figure, look), (plot) => drawMarkers(plot, figure, look)] },
    },
  };
}

function onPlot(plot: uPlot, { x, y }: Point): Point {
  return { x: plot.valToPos(x, "x", true), y: plot.valToPos(y, "y", true) };
}

function drawLevels(plot: uPlot, figure: ContourFigure, look: Look): void {
  const { xs, ys } = figure;
  const heights = figure.heights.flat();
  const levels = ticks(extent(heights), MOST_LEVELS);
  const { left, top, width, height } = plot.bbox;
  // d3-contour puts the value with index i at coordinate i + ½.
  const toCanvas = ([i, j]: number[]): Point => ({
    x: left + (width * (i - 0.5)) / (xs.length - 1),
    y: top + height * (1 - (j - 0.5) / (ys.length - 1)),
  });
  const ringsByLevel = contours()
    .size([xs.length, ys.length])
    .thresholds(levels)(heights)
    .map(({ coordinates }) => coordinates.flat().map((ring) => ring.map(toCanvas)));

  onCanvas(plot, look, (context, scale) => {
    clipToPlot(plot);
    context.fillStyle = context.strokeStyle = look.palette.tail;
    context.lineWidth = 0.75 * scale;
    for (const rings of ringsByLevel) {
      context.beginPath();
      for (const ring of rings) ring.forEach(({ x, y }, k) => (k === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
      context.globalAlpha = 0.55 / levels.length;
      context.fill("evenodd");
      context.globalAlpha = 0.6;
      context.stroke();
    }
  });
  drawLabels(plot, figure, look, ringsByLevel, formatTicks(levels));
}

/** Labels each level, if there is room, where it crosses the line from the lowest point to the farthest corner. */
function drawLabels(plot: uPlot, figure: ContourFigure, look: Look, ringsByLevel: Point[][][], labels: string[]): void {
  const { left, top, width, height } = plot.bbox;
  const lowest = onPlot(plot, figure.lowest);
  const taken = [lowest, onPlot(plot, figure.today)];
  const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
  const corner = {
    x: lowest.x > left + width / 2 ? left : left + width,
    y: lowest.y > top + height / 2 ? top : top + height,
  };
  const detour = (point: Point): number => distance(lowest, point) + distance(point, corner);
  onCanvas(plot, look, (context, scale) => {
    const isInside = (point: Point): boolean =>
      Math.abs(point.x - left - width / 2) < width / 2 - EDGE_ROOM * scale &&
      Math.abs(point.y - top - height / 2) < height / 2 - (EDGE_ROOM / 2) * scale;
    context.font = font(0.9 * scale);
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = look.palette.text;
    ringsByLevel.forEach((rings, level) => {
      const [spot] = rings
        .flat()
        .filter(isInside)
        .sort((a, b) => detour(a) - detour(b));
      if (!spot || taken.some((other) => distance(spot, other) < LABEL_ROOM * scale)) return;
      taken.push(spot);
      context.fillText(labels[level], spot.x, spot.y);
    });
  });
}

/** A disc for today's book and a diamond for the lowest point, so that they differ by more than colour. */
function drawMarkers(plot: uPlot, figure: ContourFigure, look: Look): void {
  const [today, lowest] = [onPlot(plot, figure.today), onPlot(plot, figure.lowest)];
  const { left, top, width, height } = plot.bbox;
  onCanvas(plot, look, (context, scale) => {
    const paint = (colour: string): void => {
      context.fillStyle = colour;
      context.stroke();
      context.fill();
    };
    context.strokeStyle = look.palette.background;
    context.lineWidth = 3 * scale;
    context.beginPath();
    context.moveTo(lowest.x, lowest.y - 6 * scale);
    context.lineTo(lowest.x + 6 * scale, lowest.y);
    context.lineTo(lowest.x, lowest.y + 6 * scale);
    context.lineTo(lowest.x - 6 * scale, lowest.y);
    context.closePath();
    paint(look.palette.series[0]);
    if (Math.abs(today.x - left - width / 2) > width / 2 + 1 || Math.abs(today.y - top - height / 2) > height / 2 + 1)
      return;
    context.beginPath();
    context.arc(today.x, today.y, 4.5 * scale, 0, 2 * Math.PI);
    paint(look.palette.series[1]);
  });
}
