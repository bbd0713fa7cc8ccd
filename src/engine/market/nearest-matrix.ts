import { NoValueError } from "../errors";
import { symmetricEigen } from "../math/linear/eigen";
import { dot, type Matrix, rowOf, zeroMatrix } from "../math/matrix";
import { reportProgress, watchProgress } from "../progress";
import { correlationOf, rescaled } from "./correlation";

const TOLERANCE = 1e-10;
const MAX_STEPS = 500;
/** How many past steps shape the next one. */
const MEMORY = 20;

/** The projection onto the semidefinite matrices of a correlation matrix with `shift` added to its diagonal. */
interface Projection {
  readonly shift: Float64Array;
  /** The projection's diagonal less 1, which is the gradient of `dual`. */
  readonly excess: Float64Array;
  readonly dual: number;
  /** The eigenpairs that remain, and whether those removed were mere rounding. */
  readonly kept: readonly { readonly value: number; readonly vector: Float64Array }[];
  readonly unchanged: boolean;
}

interface Step {
  readonly move: Float64Array;
  readonly change: Float64Array;
}

/**
 * The semidefinite matrix with the same variances whose correlations are nearest in the Frobenius norm (Higham 2002).
 * A valid matrix comes back as it is. A factor without variance loses its covariances.
 */
export function nearestCovariance(covariance: Matrix): Matrix {
  const size = covariance.rows;
  const variances = Float64Array.from({ length: size }, (_, i) => covariance.values[i * size + i]);
  const vols = variances.map(Math.sqrt);
  const correlation = correlationOf(covariance);

  const first = project(correlation, new Float64Array(size));
  if (first.unchanged) return rescaled(covariance, vols.map(Math.sign));
  const last = restoreDiagonal(correlation, first);
  // Scaling, unlike overwriting the diagonal, removes the last excess and leaves the matrix semidefinite.
  const repaired = rescaled(
    assemble(last),
    vols.map((vol, i) => vol / Math.sqrt(1 + last.excess[i])),
  );
  variances.forEach((variance, i) => (repaired.values[i * size + i] = variance));
  return repaired;
}

/**
 * Higham's alternating projections (Algorithm 3.3) change only the diagonal shift, by minus the excess each time: they
 * are gradient steps on the dual problem (Malick 2004). Quasi-Newton steps reach the same limit with far fewer
 * eigendecompositions; the plain step, which always descends, stands in for one that does not.
 */
function restoreDiagonal(correlation: Matrix, first: Projection): Projection {
  const steps: Step[] = [];
  let current = first;
  for (let count = 0; count < MAX_STEPS; count++) {
    const { shift, excess, dual } = current;
    const worst = excess.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    if (worst <= TOLERANCE) return current;
    reportProgress(Math.max(0, Math.log(worst) / Math.log(TOLERANCE)));

    const against = (direction: Float64Array): Projection =>
      project(
        correlation,
        shift.map((x, i) => x - direction[i]),
      );
    current = against(quasiNewtonDirection(excess, steps));
    if (!(current.dual <= dual + 1e-12 * Math.abs(dual))) current = against(excess);
    const move = current.shift.map((x, i) => x - shift[i]);
    const change = current.excess.map((x, i) => x - excess[i]);
    if (dot(move, change) > 0) steps.unshift({ move, change });
    steps.splice(MEMORY);
  }
  throw new NoValueError("matrix: the repair did not converge. Check for covariances far larger than the variances.");
}

/** The two-loop recursion of limited-memory BFGS (Nocedal 1980), with the newest step first. */
function quasiNewtonDirection(gradient: Float64Array, steps: readonly Step[]): Float64Array {
  if (steps.length === 0) return gradient;
  let direction = gradient;
  const shares = steps.map(({ move, change }) => {
    const share = dot(move, direction) / dot(move, change);
    direction = direction.map((x, i) => x - share * change[i]);
    return share;
  });
  const scale = dot(steps[0].move, steps[0].change) / dot(steps[0].change, steps[0].change);
  return steps.reduceRight(
    (sum, { move, change }, k) => {
      const share = shares[k] - dot(change, sum) / dot(move, change);
      return sum.map((x, i) => x + share * move[i]);
    },
    direction.map((x) => scale * x),
  );
}

function project(correlation: Matrix, shift: Float64Array): Projection {
  const size = shift.length;
  const shifted = { ...correlation, values: correlation.values.slice() };
  shift.forEach((x, i) => (shifted.values[i * size + i] += x));
  const { values, vectors } = watchProgress(undefined, () => symmetricEigen(shifted));
  const kept = Array.from(values, (value, k) => ({ value, vector: rowOf(vectors, k) })).filter(
    ({ value }) => value > 0,
  );
  const excess = new Float64Array(size).fill(-1);
  for (const { value, vector } of kept) for (let i = 0; i < size; i++) excess[i] += value * vector[i] ** 2;
  const dual = kept.reduce((sum, { value }) => sum + value ** 2 / 2, 0) - shift.reduce((sum, x) => sum + x, 0);
  return { shift, excess, dual, kept, unchanged: values[0] >= -8 * size * Number.EPSILON };
}

function assemble({ shift, kept }: Projection): Matrix {
  const size = shift.length;
  const roots = Array.from(shift, (_, i) =>
    Float64Array.from(kept, ({ value, vector }) => Math.sqrt(value) * vector[i]),
  );
  const matrix = zeroMatrix(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix.values[i * size + j] = matrix.values[j * size + i] = dot(roots[i], roots[j]);
  }
  return matrix;
}
