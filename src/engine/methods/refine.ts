import { attempt } from "../attempt";
import { InputError, NoValueError } from "../errors";
import { typicalLoss } from "../losses/horizons/mixture";
import type { Loss } from "../losses/loss";
import { bulkWidth } from "../losses/spread";
import { clamp } from "../math/interval";
import { reportProgress } from "../progress";
import { singularLoss } from "./pointwise/kinks";
import { requireDensity } from "./pointwise/tail-distribution";
import { errorFromGap, errorFromGaps } from "./evidence";
import type { Distribution, Estimate } from "./method";
import { type Approximation, distributionOf, type Question, type Reading } from "./questions";

export type { Approximation } from "./questions";

/** Resolutions from coarse to fine. Their number is what bounds time and memory. */
export interface Rungs {
  readonly rungs: number;
  /** Called at most once for each rung, in order. */
  at(rung: number): Approximation;
  /** Whether each rung gains digits on the one before, so that one gap is evidence enough. */
  readonly gainsDigits?: boolean;
  /** So many cost next to nothing, and are left only on overwhelming evidence: the coarsest are the likeliest to mislead. */
  readonly cheapRungs?: number;
  /** Below this rung the law may have detail of which no gap shows a trace. */
  readonly firstTrusted?: number;
}

export interface Ladder extends Rungs {
  readonly name: string;
  /** The relative error that the method promises. */
  readonly figure: number;
  /** A smaller error to hold out for on this rung. */
  aim?(rung: number): number;
  /**
   * For a method whose numbers ripple, or jump from cell to cell: the same sums without that, whose gaps mean
   * something. They show where the method is heading, and its error is its distance from there.
   */
  readonly steady?: Rungs;
}

/** Refinement aims at half the figure, and relative to the answer alone until that is this far below its unit. */
const UNIT_HEADROOM = 16;
/** A distance within the aim is taken for convergence, not luck, if the rung before missed by less than this factor... */
const NEAR_MISS = 16;
/** ...or if it is so far within the aim that a chance crossing would seldom come as close. */
const BEYOND_LUCK = 1 / 64;
/** The share of the aim that evidence must meet where more than the usual is wanted. */
const CLOSER_LOOK = 1 / 64;
/** No resolution tells a loss this near an atom, relative to the spread, from the atom itself. */
const ON_AN_ATOM = 1e-9;
/** A distance is nearly the whole error, and an estimate should not fall short of that by a hair. */
const MARGIN = 1e-3;
const ROUNDING = 64 * Number.EPSILON;

/** A question's reading on a rung; NaN where that has none. */
type Reader = (rung: number, question: Question) => Reading;

function readerOf({ rungs, at }: Rungs): Reader {
  const built: Approximation[] = [];
  return (rung, question) => {
    if (rung > 0 && !built[rung]) reportProgress(2 ** (rung - rungs));
    const reading = attempt(() => question.ask((built[rung] ??= at(rung))));
    if (reading instanceof InputError) throw reading;
    return reading instanceof Error ? { value: NaN } : reading;
  };
}

function estimateOf({ value, settings, notes }: Reading, { range }: Question, error: number): Estimate {
  return { value: clamp(value, range), error, settings, notes };
}

function aimOn(rung: number, ladder: Ladder, question: Question, value: number): number {
  return ((ladder.aim?.(rung) ?? ladder.figure) / 2) * Math.max(Math.abs(value), question.roughUnit / UNIT_HEADROOM);
}

/** The first reading whose own evidence puts it within a `share` of the aim, or else the one with the best evidence. */
function converge(ladder: Ladder, read: Reader, question: Question, share: number = 1): Estimate {
  const { rungs, gainsDigits, firstTrusted = 0, cheapRungs = 0 } = ladder.steady ?? ladder;
  const readings: Reading[] = [];
  let best: Estimate = { value: NaN, error: Infinity };
  for (let rung = 0; rung < rungs; rung++) {
    const reading = read(rung, question);
    readings.push(reading);
    if (rung < Math.min(firstTrusted, rungs - 1)) continue;
    const rounding = ROUNDING * Math.max(Math.abs(reading.value), question.roughUnit);
    const fromGaps = gainsDigits
      ? errorFromGap(readings, rounding)
      : errorFromGaps(readings, rounding, rung === rungs - 1);
    const error = Math.min(fromGaps, (reading.bound ?? Infinity) + rounding);
    const estimate = estimateOf(reading, question, error);
    const aim = aimOn(rung, ladder, question, reading.value);
    if (error <= aim * Math.min(share, rung < cheapRungs ? CLOSER_LOOK : 1)) return estimate;
    // A finer rung that contradicts the best so far shows that its evidence was chance.
    if (error < best.error || Math.abs(estimate.value - best.value) > best.error) best = estimate;
  }
  return best;
}

/** The first reading that is close to the `limit` of the steady sums, or else the closest. */
function approach(ladder: Ladder, read: Reader, question: Question, limit: Estimate): Estimate {
  let best: Estimate = { value: NaN, error: Infinity };
  let lastDistance = NaN;
  for (let rung = 0; rung < ladder.rungs; rung++) {
    const reading = read(rung, question);
    const distance = Math.abs(clamp(reading.value, question.range) - limit.value);
    const estimate = estimateOf(reading, question, (1 + MARGIN) * distance + limit.error);
    const aim = aimOn(rung, ladder, question, limit.value);
    const isClose = distance <= aim * (lastDistance <= NEAR_MISS * aim ? 1 : BEYOND_LUCK);
    if (isClose && meetsFigure(ladder, question, estimate)) return estimate;
    if (estimate.error < best.error) best = estimate;
    lastDistance = distance;
  }
  return best;
}

function meetsFigure({ figure }: Ladder, question: Question, { value, error }: Estimate): boolean {
  const isWithin = (unit: number): boolean => error <= figure * Math.max(Math.abs(value), unit);
  return isWithin(question.roughUnit / UNIT_HEADROOM) || isWithin(question.unit());
}

/** An inversion settles on the middle of a jump, where the distribution function is at its top. */
function requireNoAtom(loss: Loss, name: string, x: number): void {
  const times =
    loss.kind === "mixed" && loss.horizon.kind === "discrete" ? Array.from(loss.horizon.times, loss.at) : [];
  const isAtom = [typicalLoss(loss), ...times].some(
    (fixed) =>
      fixed.kind === "transform" &&
      fixed.variable.hasAtom &&
      Math.abs(singularLoss(fixed) - x) <= ON_AN_ATOM * bulkWidth(fixed),
  );
  if (!isAtom || x >= loss.support.high) return;
  throw new NoValueError(
    `method: the distribution jumps at a loss of ${x}, and ${name} finds only the middle of a jump. Use auto.`,
  );
}

/**
 * With no setting: the method's number from the first rung that its own evidence puts within its figure. Every question
 * starts from the bottom, so that an answer never depends on what was asked before.
 */
export function refined(loss: Loss, ladder: Ladder): Distribution {
  const { name, figure, steady } = ladder;
  const read = readerOf(ladder);
  const readSteady = steady ? readerOf(steady) : read;
  const answer = (question: Question): Estimate => {
    const limit = converge(ladder, readSteady, question);
    if (!steady || !meetsFigure(ladder, question, limit)) return limit;
    const estimate = approach(ladder, read, question, limit);
    const atBest = { ...estimate, error: estimate.error - 2 * limit.error };
    // Where only the doubt about the limit stands in the way, a closer look at it may settle the matter.
    if (meetsFigure(ladder, question, estimate) || !meetsFigure(ladder, question, atBest)) return estimate;
    return approach(ladder, read, question, converge(ladder, readSteady, question, CLOSER_LOOK));
  };
  const distribution = distributionOf(loss, (question) => {
    const estimate = answer(question);
    if (meetsFigure(ladder, question, estimate)) return estimate;
    throw new NoValueError(
      `method: ${name} cannot bring this ${question.subject} within ${figure.toExponential(0)} at the finest ` +
        `resolution that it can afford. Use the auto method.`,
    );
  });
  return {
    ...distribution,
    probability(x, upper) {
      requireNoAtom(loss, name, x);
      return distribution.probability(x, upper);
    },
    density(x) {
      requireDensity(loss, x);
      return distribution.density(x);
    },
  };
}

/** With the resolution set, or none to set: what that gives, with no claim about its error. */
export function asSet(loss: Loss, name: string, build: () => Approximation): Distribution {
  let approximation: Approximation | undefined;
  return distributionOf(loss, (question) => {
    const { value, settings, notes } = question.ask((approximation ??= build()));
    if (Number.isFinite(value)) return { value, error: NaN, isUnchecked: true, settings, notes };
    throw new NoValueError(`method: ${name} gives no ${question.subject} with these settings. Omit them, or use auto.`);
  });
}

/** With a setting that biases the limit, such as a narrow interval, but no resolution: that limit. No gap shows the bias. */
export function settled(loss: Loss, ladder: Ladder): Distribution {
  const distribution = refined(loss, ladder);
  return {
    ...distribution,
    measure: (measure, confidence) => ({ ...distribution.measure(measure, confidence), error: NaN, isUnchecked: true }),
  };
}
