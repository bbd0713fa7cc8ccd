import { readNumber } from "../../cells/readers/arguments";
import { readModel } from "../../cells/spec/arguments";
import { readHorizon } from "../../cells/spec/horizons";
import { MODELS } from "../../engine/losses/models/registry";
import type { Interval } from "../../engine/math/interval";
import type { Parameter } from "../../engine/spec";
import { valuesOf } from "../../report/summary/rows";
import { withUnit } from "../display/format";
import { column, compute, FUNCTIONS, numbersOf, orRefusal, type Problem, type Work } from "../inputs/problem";
import { specIn } from "../inputs/spec-draft";
import type { LineFigure } from "../plots/figure";
import { spaced } from "../display/ticks";
import { GAPS, type Solved } from "./curves";
import type { Report } from "./report";
import type { Terms } from "./terms";

/** Something that can be swept: an argument that broadcasts, or a parameter of the model. */
export interface Sweepable {
  readonly name: string;
  readonly isParameter: boolean;
  readonly isWhole?: boolean;
  readonly today: number;
  /** A stretch worth seeing. */
  readonly range: Interval;
}

const POINTS = 21;

export function sweepablesOf({ problem, report }: Solved): Sweepable[] {
  const { kind, ranges, confidence } = problem;
  const argument = (name: string, today: number, low: number, high: number): Sweepable => ({
    name,
    isParameter: false,
    today,
    range: { low, high },
  });
  if (kind === "chi-square") {
    const [df, ncp] = [readNumber("df", ranges.df), readNumber("ncp", ranges.ncp)];
    return [argument("ncp", ncp, 0, 2 * ncp || 10), argument("df", df, df / 4, 2 * df)];
  }
  const level = argument("confidence", confidence, Math.min(0.9, confidence), Math.max(0.999, confidence));
  const horizon = kind === "model" && !readModel(ranges.model).takesHorizon ? null : horizonOf(problem, report);
  // Prices say nothing of less than one of their periods.
  const isInPeriods = kind === "positions" && problem.hasHistory;
  const times =
    typeof horizon !== "number"
      ? []
      : isInPeriods
        ? [argument("horizon", horizon, 1, 1 + 20 * Math.ceil(horizon / 10))]
        : [argument("horizon", horizon, horizon / 10, 2.1 * horizon)];
  const spec = kind === "model" ? specIn(ranges.model, MODELS) : null;
  const parameters = (spec?.entry.parameters ?? []).flatMap((parameter) => {
    const today = spec?.values[parameter.name];
    if (typeof today !== "number") return [];
    return [
      {
        name: parameter.name,
        isParameter: true,
        isWhole: parameter.kind === "integer",
        today,
        range: around(today, parameter),
      },
    ];
  });
  // A parameter that had to be given is more likely to be of interest than one left at its default.
  const unset = parameters.filter(({ today }) => today === 0);
  return [...parameters.filter(({ today }) => today !== 0), ...unset, ...times, level];
}

function horizonOf({ kind, ranges, hasHistory, periodsPerYear }: Problem, { table }: Report): unknown {
  return kind === "positions" && hasHistory
    ? valuesOf(table, "Horizon")[1]
    : readHorizon(ranges.horizon, periodsPerYear ?? (kind === "model" ? 1 : undefined));
}

/** A swept argument or parameter, with its unit where it has one. */
export function sweptLabel({ name }: Sweepable, { period }: Terms): string {
  return name === "horizon" ? withUnit(name, period ? `${period}s` : "time unit of the inputs") : name;
}

/** Half the value each way, or half the way to a bound that may not be reached. */
function around(
  today: number,
  { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity }: Parameter,
): Interval {
  const reach = Math.abs(today) / 2 || 0.1;
  return {
    low: Math.max(today - reach, min, (today + above) / 2),
    high: Math.min(today + reach, max, (today + below) / 2),
  };
}

export function sweptValues({ range, isWhole }: Sweepable): number[] {
  return [...new Set(spaced(range, POINTS).map((value) => (isWhole ? Math.round(value) : value)))];
}

export async function sweepFigure({ problem, terms }: Solved, swept: Sweepable, work: Work): Promise<LineFigure> {
  const { name, today } = swept;
  const xs = sweptValues(swept);
  const [valuesAtRisk, shortfalls] = await (swept.isParameter ? overParameter : overArgument)(problem, name, xs, work);
  return {
    name: `${terms.var} and ${terms.es} against ${name}`,
    x: { name, label: sweptLabel(swept, terms) },
    y: { name: terms.variable, label: withUnit(terms.variable, terms.unit) },
    xs,
    series: [
      { label: terms.var, values: valuesAtRisk },
      { label: terms.es, values: shortfalls },
    ],
    markers: [{ label: "Today", x: today }],
    caption: [...valuesAtRisk, ...shortfalls].includes(null) ? GAPS : "",
  };
}

type Columns = (number | null)[][];

async function overParameter(problem: Problem, parameter: string, xs: number[], work: Work): Promise<Columns> {
  const rows = (await compute(work, "MODEL_SWEEP", problem, { parameter, values: column(xs) })).slice(-xs.length);
  return [1, 2].map((j) => numbersOf(rows.map((row) => [row[j]])));
}

async function overArgument(problem: Problem, name: string, xs: number[], work: Work): Promise<Columns> {
  const functions = FUNCTIONS[problem.kind];
  work.startPart(0, 2);
  const valuesAtRisk = numbersOf(await compute(work, functions.var, problem, { [name]: column(xs) }));
  work.startPart(1, 2);
  const shortfalls = await orRefusal(
    compute(work, functions.es, problem, { p: problem.confidence, [name]: column(xs) }),
  );
  return [valuesAtRisk, shortfalls instanceof Error ? xs.map(() => null) : numbersOf(shortfalls)];
}
