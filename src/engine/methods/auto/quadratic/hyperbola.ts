import { lazy } from "../../../math/lazy";
import { LEAN } from "../contour";

export const MAX_NODES = 1200;

/** s(y) = crossing + width·(sin(lean)·(cosh y − 1) + i·cos(lean)·sinh y), at y = 0, step, 2·step and so on. */
export class Hyperbola {
  /** The real and imaginary parts of (s − crossing)/width and of its derivative, for each node. */
  readonly points = new Float64Array(4 * MAX_NODES);

  constructor(
    private readonly lean: number,
    readonly step: number,
  ) {
    const [across, up] = [Math.sin(lean), Math.cos(lean)];
    for (let k = 0; k < MAX_NODES; k++) {
      const [cosh, sinh] = [Math.cosh(k * step), Math.sinh(k * step)];
      this.points.set([across * (cosh - 1), up * sinh, across * sinh, up * cosh], 4 * k);
    }
  }

  /** As wide as the pole at 0, the nearest pole of K and the integrand's own bell allow. */
  widthAt(crossing: number, highest: number, sharpness: number): number {
    const toPole = 1 / highest - crossing;
    const bell = 1 / Math.sqrt(sharpness);
    return this.lean === 0 ? Math.min(crossing, toPole, 1.5 * bell) : Math.min(2 * crossing, 1.7 * toPole, 4 * bell);
  }
}

/** A hyperbola, and whether it leans the way in which the integrand dies far from the real axis (1) or the other (−1). */
export interface Path {
  readonly hyperbola: () => Hyperbola;
  readonly side: number;
}

function bothWays(lean: number, step: number): Path[] {
  const hyperbola = lazy(() => new Hyperbola(lean, step));
  return [1, -1].map((side) => ({ hyperbola, side }));
}

/**
 * The first step is the largest at which the sum over every other node usually meets the tolerance; the full sum is
 * then good to rounding.
 */
const LEANING = [...bothWays(LEAN, 0.07), ...bothWays(LEAN, 0.029), ...bothWays(LEAN / 4, 0.015)];

/** A power of g, unlike an exponential, grows in no direction. So an upright path has room on both sides for long steps. */
const UPRIGHT_FIRST = [{ hyperbola: lazy(() => new Hyperbola(0, 0.11)), side: 1 }, ...LEANING];
/** Beyond this df, the power is too like an exponential for that. */
const UPRIGHT_UP_TO = 30;

/** The paths to try in turn, for factors with this df. */
export function pathsFor(df: number): readonly Path[] {
  return df <= UPRIGHT_UP_TO ? UPRIGHT_FIRST : LEANING;
}
