import type { Marginal } from "../../laws/marginal";
import { densityInPiece, NODES, type Pieces, piecesOf, WEIGHTS } from "../../laws/pieces";
import type { Interval } from "../../math/interval";

/** A marginal without its far tails. */
export interface Core {
  readonly shocks: Interval;
  /** E[X^order | core] for orders 0 to 4, which exist however heavy the tails are. */
  readonly moments: Float64Array;
}

const cores = new WeakMap<Marginal, Map<number, Core>>();

/** The core that leaves out at most `probability`, which is rounded down to a power of 2 so that cores are shared. */
export function coreOf(marginal: Marginal, probability: number): Core {
  const level = Math.floor(Math.log2(probability));
  const known = cores.get(marginal)?.get(level);
  if (known) return known;
  const core = trim(piecesOf(marginal), 2 ** level / 2);
  cores.set(marginal, (cores.get(marginal) ?? new Map<number, Core>()).set(level, core));
  return core;
}

function trim(pieces: Pieces, massASide: number): Core {
  const count = pieces.edges.length - 1;
  const [first, last] = [0, count - 1].map((end) => {
    const left = new Float64Array(1);
    let piece = end;
    for (let dropped = 1; dropped < count; dropped++, piece += end === 0 ? 1 : -1) {
      addMoments(pieces, piece, left);
      if (left[0] > massASide) break;
    }
    return piece;
  });
  const moments = new Float64Array(5);
  for (let piece = first; piece <= last; piece++) addMoments(pieces, piece, moments);
  return {
    shocks: { low: pieces.edges[first], high: pieces.edges[last + 1] },
    moments: moments.map((moment) => moment / moments[0]),
  };
}

function addMoments({ edges, coefficients }: Pieces, piece: number, moments: Float64Array): void {
  const width = edges[piece + 1] - edges[piece];
  for (let node = 0; node < NODES.length; node++) {
    const x = edges[piece] + width * NODES[node];
    let power = width * WEIGHTS[node] * densityInPiece(coefficients, piece, width * NODES[node]);
    for (let order = 0; order < moments.length; order++, power *= x) moments[order] += power;
  }
}
