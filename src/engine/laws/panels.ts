import { countBelow } from "../math/solvers/search";
import { mapped } from "../math/mapped";
import type { Marginal } from "./marginal";
import { densityInPiece, piecesOf } from "./pieces";

const mirrored = (half: number[], sign: number): Float64Array =>
  Float64Array.of(...half.map((value) => sign * value).reverse(), ...half);

/** The eight Gauss–Legendre nodes on [−1, 1]. Against a smooth density they are good for nearly twice their degree. */
export const PANEL_NODES = mirrored(
  [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975362],
  -1,
);
const ORDERS = PANEL_NODES.length;

/** The six-point Gauss–Legendre rule on [−1, 1], which is exact for a quartic piece times any of those orders. */
const PIECE_NODES = mirrored([0.2386191860831969, 0.6612093864662645, 0.9324695142031519], -1);
const PIECE_WEIGHTS = mirrored([0.46791393457269104, 0.3607615730481387, 0.17132449237917027], 1);

/** A panel over more pieces than this is put together from its halves, so that each piece is summed about once. */
const MOST_PIECES = 64;
/** The panels end where no more than this probability lies beyond. */
const LEFT_OVER = 1e-14;

/** For each node, the coefficients of its Lagrange polynomial, from the power 0 up. */
const LAGRANGE = Array.from(PANEL_NODES, (node) => {
  let product = [1];
  for (const other of PANEL_NODES) {
    if (other !== node) product = [...product, 0].map((c, k) => ((product[k - 1] ?? 0) - other * c) / (node - other));
  }
  return product;
});

/** E[1], E[X] and E[X²] over a stretch of shocks. */
export interface Stretch {
  readonly mass: number;
  readonly first: number;
  readonly second: number;
}

/** A law on one stretch of shocks, as weights on `PANEL_NODES` that keep its moments to the seventh order. */
export class Panel implements Stretch {
  readonly weights: readonly number[];
  readonly mass: number;
  readonly first: number;
  readonly second: number;
  private split?: readonly [Panel, Panel];

  constructor(
    private readonly marginal: Marginal,
    readonly centre: number,
    readonly radius: number,
  ) {
    const powers = this.powers();
    this.weights = mapped(LAGRANGE, (terms) => terms.reduce((sum, term, order) => sum + term * powers[order], 0));
    this.mass = powers[0];
    this.first = centre * powers[0] + radius * powers[1];
    this.second = centre * (this.first + radius * powers[1]) + radius * radius * powers[2];
  }

  halves(): readonly [Panel, Panel] {
    const { marginal, centre } = this;
    const radius = this.radius / 2;
    return (this.split ??= [
      new Panel(marginal, centre - radius, radius),
      new Panel(marginal, centre + radius, radius),
    ]);
  }

  /** E[t^order], where t runs from −1 to 1 across the stretch. */
  private powers(): Float64Array {
    const { centre, radius } = this;
    const { edges, coefficients } = piecesOf(this.marginal);
    const from = countBelow(edges.length - 1, (i) => edges[i + 1] <= centre - radius);
    const to = countBelow(edges.length - 1, (i) => edges[i] < centre + radius);
    const powers = new Float64Array(ORDERS);
    if (to - from > MOST_PIECES && radius > 2 ** -8) {
      this.halves().forEach(({ weights }, side) =>
        weights.forEach((weight, node) => addPowers(powers, (PANEL_NODES[node] + 2 * side - 1) / 2, weight)),
      );
      return powers;
    }
    for (let piece = from; piece < to; piece++) {
      const low = Math.max(edges[piece], centre - radius);
      const half = (Math.min(edges[piece + 1], centre + radius) - low) / 2;
      for (let node = 0; node < PIECE_NODES.length; node++) {
        const along = half * (1 + PIECE_NODES[node]);
        const density = densityInPiece(coefficients, piece, low - edges[piece] + along);
        addPowers(powers, (low - centre + along) / radius, half * PIECE_WEIGHTS[node] * density);
      }
    }
    return powers;
  }
}

function addPowers(powers: Float64Array, t: number, weight: number): void {
  for (let order = 0, term = weight; order < ORDERS; order++, term *= t) powers[order] += term;
}

/** A whole law. It does not depend on the book, so every delta and horizon shares it. */
export interface Panels {
  /** Between 0, ±1, ±2, ±4 and so on. */
  readonly panels: readonly Panel[];
  /** Beyond them on each side: next to no probability, but under a heavy tail much of the variance. */
  readonly ends: readonly Stretch[];
}

const kept = new WeakMap<Marginal, Panels>();

export function panelsOf(marginal: Marginal): Panels {
  const known = kept.get(marginal);
  if (known) return known;
  const panels: Panel[] = [];
  const ends = [-1, 1].map((side) => {
    for (let [inner, outer] = [0, 1]; ; [inner, outer] = [outer, 2 * outer]) {
      panels.push(new Panel(marginal, (side * (inner + outer)) / 2, (outer - inner) / 2));
      const [mass, first, second] = marginal.tail(side * outer, side > 0);
      if (!(mass > LEFT_OVER)) return { mass, first, second };
    }
  });
  kept.set(marginal, { panels, ends });
  return { panels, ends };
}
