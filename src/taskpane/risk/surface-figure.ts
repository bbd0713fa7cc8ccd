import type { Measure } from "../../engine/methods/method";
import { formatNumber, shortName, withUnit } from "../display/format";
import type { Work } from "../inputs/problem";
import type { ContourFigure, LineFigure } from "../plots/figure";
import { roundUp, tidy } from "../display/ticks";
import type { Solved } from "./curves";
import { todayOnGrid } from "./grid";
import { measureTitle } from "./terms";
import { surfaceOver, type SurfaceAxes } from "./surface";

export interface SurfaceFigure {
  /** Contours over two deltas, or a line over one. */
  readonly figure: ContourFigure | LineFigure;
  /** The factors' names and then the measure's, which head the numbers of `today` and `lowest`. */
  readonly columns: readonly string[];
  readonly today: readonly number[];
  readonly lowest: readonly number[];
  readonly isOnEdge: boolean;
}

/** The search places the lowest point to about this fraction of an axis, so further digits would be noise. */
const PRECISION = 1e-3;

export async function surfaceFigure(
  { problem, terms }: Solved,
  axes: SurfaceAxes,
  measure: Measure,
  work: Work,
): Promise<SurfaceFigure> {
  const height = await todayOnGrid(problem, measure, work);
  const { xs, ys, heights, lowest, isOnEdge } = await surfaceOver(problem, axes, measure, work);
  const factors = axes.map(({ factor }) => problem.factors[factor]);
  const [x, y] = factors.map(({ name }) => ({
    name: shortName(name),
    label: withUnit(terms.move(shortName(name)), terms.moveUnit),
  }));
  const heightName = terms[measure];
  const title = measureTitle(problem, terms, measure);
  const name = `${title} against ${terms.move(factors.map((factor) => factor.name).join(" and "))}; the lowest is ${formatNumber(lowest.height)}`;
  const markers = [
    { label: "Today", x: factors[0].delta },
    { label: "Lowest", x: lowest.x },
  ].sort((a, b) => a.x - b.x);
  const place = axes.map(({ range }, k) => {
    const step = roundUp((PRECISION / 2) * (range.high - range.low));
    return tidy(step * Math.round([lowest.x, lowest.y][k] / step));
  });
  return {
    figure: y
      ? { name, title, x, y, heightName, xs, ys, heights, lowest, today: { x: factors[0].delta, y: factors[1].delta } }
      : {
          name,
          x,
          y: { name: heightName, label: title },
          xs,
          series: [{ label: heightName, values: heights[0] }],
          markers,
        },
    columns: [...factors.map((factor) => shortName(factor.name)), heightName],
    today: [...factors.map(({ delta }) => delta), height],
    lowest: [...place, lowest.height],
    isOnEdge,
  };
}
