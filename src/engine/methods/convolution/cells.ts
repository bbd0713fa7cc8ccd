import { densityInPiece, NODES, piecesOf, WEIGHTS } from "../../laws/pieces";
import { rangeOver, shockAt, type Term, vertexOf } from "../../losses/books/term";
import { clamp, type Interval } from "../../math/interval";
import { countBelow } from "../../math/solvers/search";
import { termAt } from "./term-tail";

/** Moments of the orders 0 to 3. */
export const ORDERS = 4;

/** A term's law, cut into cells of equal width. */
export interface Cells {
  /** The left edge of the first cell. */
  readonly start: number;
  readonly step: number;
  /** `ORDERS` for each cell: E[t^order; cell], where t runs from 0 to 1 across it. */
  readonly moments: Float64Array;
  /** What the term's mean lost when its values above the last cell were moved into it. */
  readonly excess: number;
}

/**
 * Cuts a term's window into cells. The density of a quadratic is infinite at its vertex, so each cell's probability is
 * that of the shocks between the roots at its edges: Albanese, Jackson and Wiberg (12). The edges are placed so that
 * the vertex, or else the window's end nearest to it, lies at `phase` of a cell from the next edge inward. The error
 * then changes smoothly with the book.
 */
export function cutIntoCells(term: Term, wanted: Interval, step: number, phase: number): Cells {
  const { linear, curvature } = term;
  const { edges } = piecesOf(term.marginal);
  const range = rangeOver(term, { low: edges[0], high: edges[edges.length - 1] });
  const window = { low: clamp(wanted.low, range), high: clamp(wanted.high, range) };
  const inward = curvature < 0 ? -1 : 1;
  const anchor = clamp(curvature === 0 ? 0 : (linear * vertexOf(term)) / 2, window) + inward * phase * step;
  // Both ends are half a step clear of the window: a vertex within rounding of one would leave 1e-8 beyond it.
  const start = anchor + step * Math.floor((window.low - anchor) / step - 1 / 2);
  const count = Math.ceil((window.high - start) / step + 1 / 2);
  const end = start + count * step;
  const moments = new Float64Array(ORDERS * count);
  for (const slope of [-1, 1]) addBranch(term, slope, start, step, moments);

  const below = termAt(term, start).lower;
  const above = termAt(term, end);
  for (let order = 0; order < ORDERS; order++) {
    moments[order] += below / 2 ** order;
    moments[ORDERS * (count - 1) + order] += above.upper / 2 ** order;
  }
  return { start, step, moments, excess: above.stopLoss + (above.upper * step) / 2 };
}

/** Walks up the shocks on which the term rises (`slope` 1) or falls, stopping at the edge of each cell and piece. */
function addBranch(term: Term, slope: number, start: number, step: number, moments: Float64Array): void {
  const { edges, coefficients } = piecesOf(term.marginal);
  const count = moments.length / ORDERS;
  const pieces = edges.length - 1;
  const [linear, halfCurvature] = [term.linear / step, term.curvature / (2 * step)];
  const firstEdge = slope > 0 ? 0 : count;
  let x = Math.max(edges[0], shockAt(term, start + firstEdge * step, slope));
  let piece = countBelow(pieces, (i) => edges[i + 1] <= x);
  for (let crossed = 1; crossed <= count && piece < pieces; crossed++) {
    const cell = slope > 0 ? crossed - 1 : count - crossed;
    const cellEnd = shockAt(term, start + (firstEdge + slope * crossed) * step, slope);
    const offset = start / step + cell;
    let [mass, first, second, third] = [0, 0, 0, 0];
    while (x < cellEnd && piece < pieces) {
      const next = Math.min(cellEnd, edges[piece + 1]);
      const width = next - x;
      const intoPiece = x - edges[piece];
      for (let node = 0; node < NODES.length; node++) {
        const along = width * NODES[node];
        const t = (x + along) * (linear + halfCurvature * (x + along)) - offset;
        const weight = width * WEIGHTS[node] * densityInPiece(coefficients, piece, intoPiece + along);
        mass += weight;
        first += weight * t;
        second += weight * t * t;
        third += weight * t * t * t;
      }
      if (next === edges[piece + 1]) piece++;
      x = next;
    }
    moments[ORDERS * cell] += mass;
    moments[ORDERS * cell + 1] += first;
    moments[ORDERS * cell + 2] += second;
    moments[ORDERS * cell + 3] += third;
  }
}
