import type { Interval } from "../../engine/math/interval";

export interface Axis {
  /** With its unit. */
  readonly label: string;
  /** What the read-out calls a value on this axis. */
  readonly name: string;
  readonly log?: boolean;
  /** Whether its values are dates, as Excel numbers them. */
  readonly isDate?: boolean;
  /** By default, that of the data. Whatever lies outside it is cut off. */
  readonly range?: Interval;
  /** Where to label it, in place of round numbers. */
  readonly ticks?: readonly number[];
}

export interface Series {
  readonly label: string;
  /** One for each x; `null` leaves a gap. */
  readonly values: readonly (number | null)[];
  readonly style?: "line" | "thin" | "dashed" | "dots" | "joined dots";
  /** In place of the next colour: grey for a backdrop, or the colour of losses. */
  readonly tone?: "quiet" | "alarm";
}

export interface Marker {
  readonly label: string;
  readonly x: number;
}

/** A plot of series against one x, described without regard to size, theme or library. */
export interface LineFigure {
  /** What a screen reader says of it. */
  readonly name: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Ascending. */
  readonly xs: readonly number[];
  readonly series: readonly Series[];
  readonly markers?: readonly Marker[];
  /** The area under the first series is shaded over this stretch. */
  readonly shade?: Interval;
  readonly caption?: string;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A height over a rectangle, drawn as contours. */
export interface ContourFigure {
  readonly name: string;
  readonly x: Axis;
  readonly y: Axis;
  /** What the contours are of, with its unit. */
  readonly title: string;
  readonly heightName: string;
  /** Both equally spaced and ascending. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** `heights[j][i]` is at `xs[i]` and `ys[j]`. */
  readonly heights: readonly (readonly number[])[];
  readonly today: Point;
  readonly lowest: Point;
}
