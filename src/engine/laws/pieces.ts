/** A density as one quartic between each pair of edges, which is cheap to integrate against any polynomial. */
export interface Pieces {
  readonly edges: Float64Array;
  /** `TERMS` for each piece: those of the powers of the distance from its left edge, from the power 0 up. */
  readonly coefficients: Float64Array;
}

export const TERMS = 5;

/** The pieces of an unbounded law end where about this much probability is left. */
export const NEGLECTED_MASS = 1e-22;

/** The four-point Gauss–Legendre rule on [0, 1], which is exact for a quartic times a cubic. */
export const NODES = Float64Array.of(0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263);
export const WEIGHTS = Float64Array.of(
  0.17392742256872692,
  0.32607257743127305,
  0.32607257743127305,
  0.17392742256872692,
);

/** The five Gauss–Legendre nodes on [0, 1]. A quartic through them has the right mass to nearly twice the digits. */
const FITTING_NODES = [0.046910077030668, 0.23076534494715845, 0.5, 0.7692346550528415, 0.953089922969332];

const KEPT_BYTES = 16 * 2 ** 20;
let kept = new WeakMap<object, Pieces>();
let keptBytes = 0;

/** A book of a thousand Parzen directions has some 200 MB of pieces, so only the latest are kept. */
export function piecesOf(marginal: { pieces(): Pieces }): Pieces {
  const known = kept.get(marginal);
  if (known) return known;
  if (keptBytes > KEPT_BYTES) [kept, keptBytes] = [new WeakMap(), 0];
  const pieces = marginal.pieces();
  keptBytes += pieces.edges.byteLength + pieces.coefficients.byteLength;
  kept.set(marginal, pieces);
  return pieces;
}

export function densityInPiece(coefficients: Float64Array, piece: number, distance: number): number {
  const at = TERMS * piece;
  const cubic = coefficients[at + 2] + distance * (coefficients[at + 3] + distance * coefficients[at + 4]);
  return coefficients[at] + distance * (coefficients[at + 1] + distance * cubic);
}

/** Interpolates a density that is smooth between the edges, by Newton's divided differences. */
export function interpolatedPieces(density: (x: number) => number, edges: Float64Array): Pieces {
  const coefficients = new Float64Array(TERMS * (edges.length - 1));
  const nodes = new Float64Array(TERMS);
  for (let piece = 0; piece + 1 < edges.length; piece++) {
    const terms = coefficients.subarray(TERMS * piece, TERMS * (piece + 1));
    for (let k = 0; k < TERMS; k++) {
      nodes[k] = FITTING_NODES[k] * (edges[piece + 1] - edges[piece]);
      terms[k] = density(edges[piece] + nodes[k]);
    }
    for (let span = 1; span < TERMS; span++) {
      for (let k = TERMS - 1; k >= span; k--) terms[k] = (terms[k] - terms[k - 1]) / (nodes[k] - nodes[k - span]);
    }
    for (let node = TERMS - 2; node >= 0; node--) {
      for (let k = node; k < TERMS - 1; k++) terms[k] -= nodes[node] * terms[k + 1];
    }
  }
  return { edges, coefficients };
}
