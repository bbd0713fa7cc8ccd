import { REAL_LINE } from "../math/interval";
import { normalCdf, normalDensity, normalQuantile } from "../math/normal";
import type { Marginal } from "./marginal";
import { interpolatedPieces, NEGLECTED_MASS } from "./pieces";

const PIECES_A_SIDE = 128;

function moment(order: number): number {
  return order < 2 ? 1 - order : (order - 1) * moment(order - 2);
}

export const STANDARD_NORMAL: Marginal = {
  support: REAL_LINE,
  tail(x, upper) {
    const mass = normalCdf(upper ? -x : x);
    const first = upper ? normalDensity(x) : -normalDensity(x);
    return [mass, first, first === 0 ? mass : mass + x * first];
  },
  density: normalDensity,
  moment,
  draw: (random) => random.normal(),
  pieces() {
    const width = -normalQuantile(NEGLECTED_MASS) / PIECES_A_SIDE;
    const edges = new Float64Array(2 * PIECES_A_SIDE + 1).map((_, i) => (i - PIECES_A_SIDE) * width);
    return interpolatedPieces(normalDensity, edges);
  },
};
