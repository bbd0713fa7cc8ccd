import { attempt } from "../attempt";
import { InputError, NoValueError } from "../errors";
import type { Loss } from "../losses/loss";
import { spreadOf } from "../losses/spread";
import { lazy } from "../math/lazy";
import { reportProgress } from "../progress";
import { AUTO } from "./auto";
import type { Distribution, Estimate, Measure } from "./method";
import { requireFiniteShortfall } from "./shortfall";

/** A method's own number, before anything is known of its error. */
export type Reading = Omit<Estimate, "error">;

/** A loss as a method sees it at one resolution. A call may throw a `NoValueError` if that is too coarse. */
export interface Approximation {
  measure(measure: Measure, confidence: number): Reading;
  probability(loss: number, upper: boolean): number;
  density(loss: number): number;
}

/** A method's resolutions from coarse to fine. Its length is what bounds time and memory. */
export interface Ladder {
  readonly name: string;
  /** The relative error that the method promises. */
  readonly figure: number;
  readonly rungs: number;
  /** Called at most once for each rung, in order. */
  at(rung: number): Approximation;
  /** A smaller error to hold out for on this rung. */
  aim?(rung: number): number;
  /** A cheaper way to the exact values than `auto`, given an approximation that is close to them. */
  readonly referee?: (approximation: Approximation) => Approximation;
}

interface Question {
  readonly subject: string;
  /** Errors are relative to the larger of the answer and this. */
  unit(): number;
  ask(approximation: Approximation): Reading;
}

/** Probabilities below this are held to an absolute error: a series on the real axis has no other kind. */
const PROBABILITY_UNIT = 0.1;
/** Refinement aims at half the figure, and relative to the answer alone until that is this far below its unit. */
const UNIT_HEADROOM = 16;
/** An error within the aim is taken for convergence, not luck, if the rung before missed by less than this factor... */
const NEAR_MISS = 16;
/** ...or if it is so far within the aim that a chance crossing would seldom come as close. */
const BEYOND_LUCK = 1 / 64;

/** A comparison puts the same questions about one loss to every method, and `auto` need answer them only once. */
const referees = new WeakMap<Loss, Approximation>();

export function refereeOf(loss: Loss): Approximation {
  const known = referees.get(loss);
  if (known) return known;
  const exact = AUTO.solve(loss);
  const last: Partial<Record<Measure, Reading & { confidence: number }>> = {};
  const referee: Approximation = {
    probability: (x, upper) => exact.probability(x, upper),
    density: (x) => exact.density(x),
    measure(measure, confidence) {
      const kept = last[measure];
      if (kept?.confidence === confidence) return kept;
      return (last[measure] = { confidence, value: exact.measure(measure, confidence).value });
    },
  };
  referees.set(loss, referee);
  return referee;
}

function distributionOf(loss: Loss, answer: (question: Question) => Estimate): Distribution {
  const unit = lazy(() => spreadOf(loss));
  return {
    measure(measure, confidence) {
      if (measure === "es") requireFiniteShortfall(loss);
      return answer({ subject: measure === "es" ? "ES" : "VaR", unit, ask: (it) => it.measure(measure, confidence) });
    },
    probability: (x, upper) =>
      answer({
        subject: `probability at a loss of ${x}`,
        unit: () => PROBABILITY_UNIT,
        ask: (it) => ({ value: it.probability(x, upper) }),
      }).value,
    density: (x) =>
      answer({
        subject: `density at a loss of ${x}`,
        unit: () => 1 / unit(),
        ask: (it) => ({ value: it.density(x) }),
      }).value,
  };
}

/** The reading, or NaN where the approximation has none. Bad input is still refused. */
function readingOrNaN(read: () => Reading): Reading {
  const reading = attempt(read);
  if (reading instanceof InputError) throw reading;
  return reading instanceof Error ? { value: NaN } : reading;
}

/** Climbs until a reading is close to its `target`, which is told the rung and the reading on the one before. */
function climb(
  ladder: Ladder,
  built: Approximation[],
  question: Question,
  target: (approximation: Approximation, last: number) => number,
): Estimate {
  const unit = question.unit();
  let withinFigure: Estimate | undefined;
  let last = { value: NaN, error: NaN };
  for (let rung = 0; rung < ladder.rungs; rung++) {
    if (rung > 0 && !built[rung]) reportProgress(2 ** (rung - ladder.rungs));
    const reading = readingOrNaN(() => question.ask((built[rung] ??= ladder.at(rung))));
    const wanted = built[rung] ? target(built[rung], last.value) : NaN;
    const estimate = { ...reading, error: Math.abs(reading.value - wanted) };
    const aim = ((ladder.aim?.(rung) ?? ladder.figure) / 2) * Math.max(Math.abs(wanted), unit / UNIT_HEADROOM);
    if (estimate.error <= aim * (last.error <= NEAR_MISS * aim ? 1 : BEYOND_LUCK)) return estimate;
    if (estimate.error <= ladder.figure * Math.max(Math.abs(wanted), unit)) withinFigure = estimate;
    last = estimate;
  }
  if (withinFigure) return withinFigure;
  throw new NoValueError(
    `method: ${ladder.name} cannot bring this ${question.subject} within ${ladder.figure.toExponential(0)} at the ` +
      `finest resolution that it can afford. Use the auto method.`,
  );
}

/** Readings as they come, each measure with its distance from `auto` as the error. */
function unrefereed(loss: Loss, name: string, read: (question: Question) => Reading): Distribution {
  const readings = distributionOf(loss, (question) => {
    const reading = read(question);
    if (Number.isFinite(reading.value)) return { ...reading, error: NaN };
    throw new NoValueError(`method: ${name} gives no ${question.subject} with these settings. Omit them, or use auto.`);
  });
  return {
    ...readings,
    measure(measure, confidence) {
      const reading = readings.measure(measure, confidence);
      const exact = readingOrNaN(() => refereeOf(loss).measure(measure, confidence));
      return { ...reading, error: Math.abs(reading.value - exact.value) };
    },
  };
}

/**
 * With no setting: the method's own number, from the first rung that is within its figure of `auto`. Every question
 * starts from the bottom, so that an answer never depends on what was asked before.
 */
export function refined(loss: Loss, ladder: Ladder): Distribution {
  const built: Approximation[] = [];
  return distributionOf(loss, (question) => {
    const { referee } = ladder;
    if (referee) return climb(ladder, built, question, (approximation) => question.ask(referee(approximation)).value);
    const exact = question.ask(refereeOf(loss)).value;
    return climb(ladder, built, question, () => exact);
  });
}

/** With the resolution set: what that gives. */
export function asSet(loss: Loss, name: string, build: () => Approximation): Distribution {
  let approximation: Approximation | undefined;
  return unrefereed(loss, name, (question) => question.ask((approximation ??= build())));
}

/** With a setting that biases the limit, such as a narrow interval, but no resolution: that limit. */
export function settled(loss: Loss, ladder: Ladder): Distribution {
  const built: Approximation[] = [];
  return unrefereed(loss, ladder.name, (question) => climb(ladder, built, question, (_, last) => last));
}
