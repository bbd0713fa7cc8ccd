import { NoValueError } from "../../engine/errors";
import type { Interval } from "../../engine/math/interval";
import type { Measure } from "../../engine/methods/method";
import { formatNumber, shortName, withUnit } from "../display/format";
import { extent, spaced } from "../display/ticks";
import { changed, compute, type Problem, type Work } from "../inputs/problem";
import type { LineFigure } from "../plots/figure";
import type { Solved } from "./curves";
import { factorArgument, gridOf } from "./grid";
import { withAnalysisMethod } from "./report";
import { measureTitle } from "./terms";

export interface LimitQuestion {
  readonly factor: number;
  readonly limit: number;
  readonly measure: Measure;
}

export interface Room {
  readonly question: LimitQuestion;
  /** The deltas, or the trades in whole shares, that keep the measure within the limit. An end may be infinite. */
  readonly allowed: Interval;
  readonly sentence: string;
  readonly figure: LineFigure;
}

const POINTS = 32;
/** Each round looks 32 times farther or finer. A trade of a million times the book's size stands for any size. */
const MOST_ROUNDS = 12;
const FARTHEST = 1e6;

export function limitProblem(problem: Problem, { factor, limit, measure }: LimitQuestion): Problem {
  const asked = { factor: factorArgument(problem, factor), limit, measure: measure === "var" ? null : measure };
  return changed(withAnalysisMethod(problem), asked);
}

export async function roomWithin(solved: Solved, question: LimitQuestion, work: Work): Promise<Room> {
  const { factor, limit, measure } = question;
  const [problem, terms] = [limitProblem(solved.problem, question), solved.terms];
  const { name, delta, reach } = problem.factors[factor];
  const measureAt = (values: readonly number[]): Promise<number[]> =>
    gridOf(problem, measure, work, { factor, values });
  const allowed = await (problem.kind === "positions"
    ? sharesWithin(measureAt, limit, reach)
    : deltasWithin(problem, work));

  const ends = [allowed.low, allowed.high].filter(Number.isFinite);
  const { low, high } = extent([delta, ...ends]);
  const margin = (high - low) / 4 || reach;
  const xs = spaced({ low: low - margin, high: high + margin }, 2 * POINTS + 1);
  const title = measureTitle(problem, terms, measure);
  const figure: LineFigure = {
    name: `${title} against ${terms.move(name)}, with a limit of ${formatNumber(limit)}`,
    x: { name: shortName(name), label: withUnit(terms.move(shortName(name)), terms.moveUnit) },
    y: { name: terms[measure], label: title },
    xs,
    series: [
      { label: terms[measure], values: await measureAt(xs) },
      { label: "Limit", values: xs.map(() => limit), style: "dashed" },
    ],
    markers: [{ label: "Today", x: delta }],
  };
  const goal = `${terms[measure]} within ${`${formatNumber(limit)} ${terms.currency}`.trim()}`;
  const sentence =
    problem.kind === "positions" ? sharesInWords(allowed, name, goal) : deltasInWords(allowed, name, delta, goal);
  return { question, allowed, sentence, figure };
}

function sharesInWords({ low, high }: Interval, name: string, goal: string): string {
  const upTo = (end: number): string =>
    Number.isFinite(end) ? `up to ${formatNumber(Math.abs(end))}` : "any number of";
  if (low <= 0 && high >= 0)
    return `You can buy ${upTo(high)} or sell ${upTo(low)} shares of ${name} and keep ${goal}.`;
  const [verb, least, most] = low > 0 ? ["Buy", low, high] : ["Sell", -high, -low];
  const atMost = Number.isFinite(most) ? ` and at most ${formatNumber(most)}` : "";
  return `The book is over its limit. ${verb} at least ${formatNumber(least)}${atMost} shares of ${name} to bring ${goal}.`;
}

function deltasInWords({ low, high }: Interval, name: string, today: number, goal: string): string {
  const [from, to] = [low, high].map((end) => (Number.isFinite(end) ? formatNumber(end) : ""));
  const stretch = from && to ? `from ${from} to ${to}` : from ? `from ${from} up` : to ? `up to ${to}` : "of any size";
  const state = today < low || today > high ? ", which is over the limit" : "";
  return `A delta in ${name} ${stretch} keeps ${goal}. Today it is ${formatNumber(today)}${state}.`;
}

async function deltasWithin(problem: Problem, work: Work): Promise<Interval> {
  const [[low, high]] = await compute(work, "DG_LIMIT", problem);
  return { low: typeof low === "number" ? low : -Infinity, high: typeof high === "number" ? high : Infinity };
}

type Line = (shares: readonly number[]) => Promise<number[]>;

/** VaR on scenarios is not convex, so each end is the last whole share before the first breach that the search meets. */
async function sharesWithin(measureAt: Line, limit: number, reach: number): Promise<Interval> {
  const start = await tradeWithin(measureAt, limit, reach);
  async function end(direction: number): Promise<number> {
    let [inside, step, isClosingIn] = [start, Math.ceil(reach / POINTS), false];
    for (let round = 0; round < MOST_ROUNDS && Math.abs(inside) < FARTHEST * reach; round++) {
      const trials = Array.from({ length: POINTS }, (_, k) => inside + direction * step * (k + 1));
      const breach = (await measureAt(trials)).findIndex((value) => value > limit);
      inside = breach < 0 ? trials[POINTS - 1] : trials[breach] - direction * step;
      if (breach >= 0 && step === 1) return inside;
      isClosingIn ||= breach >= 0;
      step = isClosingIn ? Math.ceil(step / POINTS) : step * POINTS;
    }
    return isClosingIn ? inside : direction * Infinity;
  }
  return { low: await end(-1), high: await end(1) };
}

/** No trade, if the book is within the limit; otherwise one that brings it there. */
async function tradeWithin(measureAt: Line, limit: number, reach: number): Promise<number> {
  let [best, step] = [0, Math.ceil(reach / POINTS)];
  let [lowest] = await measureAt([0]);
  for (let round = 0; round < MOST_ROUNDS && lowest > limit; round++) {
    const trials = Array.from({ length: 2 * POINTS + 1 }, (_, k) => best + step * (k - POINTS));
    const values = await measureAt(trials);
    lowest = extent(values).low;
    const at = values.indexOf(lowest);
    const isOnEdge = at === 0 || at === 2 * POINTS;
    best = trials[at];
    if (step === 1 && !isOnEdge) break;
    step = isOnEdge ? 4 * step : Math.ceil(step / POINTS);
  }
  if (lowest <= limit) return best;
  throw new NoValueError(
    `No trade in these shares alone meets the limit: the best found leaves ${formatNumber(lowest)}. Try another underlying, or Hedge.`,
  );
}
