import type { FittedPart, Term } from "../../losses/books/term";
import { clamp, type Interval } from "../../math/interval";
import type { Estimate } from "../method";
import { boundsOfAll } from "./bounds";
import { exactReading, mixedReading, pastRounding, type Reading } from "./reading";
import { type ReadingPair, fourthOrderReadings, mostPointsFor } from "./grids";
import { AIM, PROBES, type Risk, TAIL_WIDTHS } from "./risk";
import { NEGLECTED_SHARE, neglectedStopLoss, type Windows, windowsOfParts } from "./windows";

const UNKNOWN: Estimate = { value: NaN, error: Infinity };

const FEWEST_POINTS = 512;
/** Up to here, refinement also aims at the tail's own width. */
const CHEAP_POINTS = 4096;
const EDGE_POWER = 6;
/** The density at an edge can round to 0, but the edge is no wider than a kernel. */
const MOST_SLACK = 0.05;
const MAX_ROUNDS = 32;

/** Where the quantile must lie. */
export function quantileBand(parts: readonly FittedPart[], confidence: number): Interval {
  return {
    low: Math.min(...parts.map(({ constant, terms }) => constant + boundsOfAll(terms, confidence).low)),
    high: Math.max(...parts.map(({ constant, terms }) => constant + boundsOfAll(terms, 1 - confidence).high)),
  };
}

/** `level` is how far the sum's zero lies from the loss's, against which errors are judged. */
export function riskOf(parts: readonly FittedPart[], confidence: number, level: number): Risk {
  const { terms } = parts.reduce((most, part) => (part.terms.length > most.terms.length ? part : most));
  if (terms.length === 0) return { var: { value: 0, error: 0 }, es: { value: 0, error: 0 }, slack: 0 };
  const whole = quantileBand(parts, confidence);
  if (terms.length === 1) {
    const readings = parts.map((part) => exactReading(part.terms[0]));
    return exactRisk(mixedReading(parts, readings), 1 - confidence, whole);
  }

  const smallerTail = Math.min(confidence, 1 - confidence);
  const mostPoints = mostPointsFor(terms);
  const yardstick = ({ value }: Estimate): number => Math.max(1, Math.abs(level + value));
  let band = whole;
  let windows = windowsOfParts(parts, band, smallerTail);
  let points = FEWEST_POINTS;
  let best: Risk = { var: UNKNOWN, es: UNKNOWN, slack: 0 };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const readings = readingsOf(parts, windows, points);
    const { risk, tailWidth } = readRisk(readings, confidence, band);
    const isLost = risk.var.value === band.low || risk.var.value === band.high;
    if (!isLost) {
      const drift = NEGLECTED_SHARE * Math.min(tailWidth, TAIL_WIDTHS * yardstick(risk.var));
      const leak = Math.max(...windows.map(neglectedStopLoss)) / (1 - confidence);
      best = { var: better(best.var, risk.var, drift), es: better(best.es, risk.es, leak), slack: risk.slack };
    }
    const local = points < CHEAP_POINTS ? Math.max(AIM, TAIL_WIDTHS * tailWidth) : Infinity;
    const varMiss = risk.var.error / (AIM * Math.min(yardstick(risk.var), local));
    const miss = isLost ? Infinity : Math.max(varMiss, risk.es.error / (AIM * yardstick(risk.es)));
    if (miss <= 1) break;

    const reach = isLost ? 8 * (band.high - band.low) : 4 * risk.var.error + 8 * readings.fine.step;
    band = { low: risk.var.value - reach, high: risk.var.value + reach };
    const next = windowsOfParts(parts, band, smallerTail);
    const gain = widest(windows) / widest(next);
    // Closing in on the answer may be refinement enough. If not, the miss says how many doublings are needed.
    if (gain < 2) {
      if (points === mostPoints && !isLost) break;
      points = Math.min(mostPoints, points * (miss > 16 * gain ** 4 ? 4 : 2));
    }
    windows = next;
  }
  return best;
}

function widest(windows: readonly Windows[]): number {
  return Math.max(...windows.map(({ innerWidth }) => innerWidth));
}

function readingsOf(parts: readonly FittedPart[], windows: readonly Windows[], points: number): ReadingPair {
  const exactly = (term: Term): ReadingPair => ({ fine: exactReading(term), coarse: exactReading(term) });
  const pairs = parts.map(({ terms }, k) =>
    terms.length === 1 ? exactly(terms[0]) : fourthOrderReadings(terms, windows[k], points),
  );
  const mixed = (key: keyof ReadingPair): Reading =>
    mixedReading(
      parts,
      pairs.map((pair) => pair[key]),
    );
  return { fine: mixed("fine"), coarse: mixed("coarse") };
}

/** At the edge of a gap in a Parzen law, the tail levels off like a power of the distance: the cube for each term. */
function slackAt(x: number, tail: number, density: number): number {
  const rounding = pastRounding(tail) - tail;
  return Math.min((EDGE_POWER * rounding) / Math.abs(density), MOST_SLACK * Math.max(1, Math.abs(x)));
}

function better(known: Estimate, { value, error }: Estimate, windowError: number): Estimate {
  return error + windowError < known.error ? { value, error: error + windowError } : known;
}

/** With the errors of resolution alone, and the distance over which the smaller tail changes by its own size. */
function readRisk(
  { fine, coarse }: ReadingPair,
  confidence: number,
  band: Interval,
): { risk: Risk; tailWidth: number } {
  const tail = 1 - confidence;
  const x = fine.quantile(tail, band);
  const { stopLoss, density } = fine.at(x);
  const around = { low: band.low - 8 * fine.step, high: band.high + 8 * fine.step };
  let varError = 0;
  let stopLossError = 0;
  for (const probe of PROBES) {
    const shift = probe * fine.step;
    // These probes move the probability, not the loss, so that they do not leap a gap next to the quantile.
    const near = clamp(tail - shift * density, { low: tail / 2, high: (1 + tail) / 2 });
    varError = Math.max(varError, Math.abs(fine.quantile(near, around) - coarse.quantile(near, around)));
    stopLossError = Math.max(stopLossError, Math.abs(fine.at(x + shift).stopLoss - coarse.at(x + shift).stopLoss));
  }
  return {
    risk: {
      var: { value: x, error: varError },
      es: { value: x + Math.max(0, stopLoss) / tail, error: stopLossError / tail },
      slack: slackAt(x, tail, density),
    },
    tailWidth: Math.min(confidence, tail) / Math.abs(density),
  };
}

function exactRisk(reading: Reading, tail: number, band: Interval): Risk {
  const margin = 1e-9 * (1 + band.high - band.low);
  const x = reading.quantile(tail, { low: band.low - margin, high: band.high + margin });
  const { stopLoss, density } = reading.at(x);
  const rounding = 1e-12 * (1 + Math.abs(x));
  return {
    var: { value: x, error: rounding },
    es: { value: x + stopLoss / tail, error: rounding + (4 * Number.EPSILON) / tail },
    slack: slackAt(x, tail, density),
  };
}
