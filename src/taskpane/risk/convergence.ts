import { readModel } from "../../cells/spec/arguments";
import type { Parameter, SpecEntry } from "../../engine/spec";
import { methodsOf } from "../inputs/fields";
import { changed, orRefusal, type Problem, type Work } from "../inputs/problem";
import { specText, withValue } from "../inputs/spec-draft";
import type { LineFigure } from "../plots/figure";
import type { Solved } from "./curves";
import { measuresOf, methodOf, reportOn, type Figure, type Measures, type Report } from "./report";

const RESOLUTIONS = ["terms", "scale", "points", "paths", "steps"];
const RUNGS = 9;
const FINEST_TIME_MS = 0.1;

export interface Convergence {
  readonly error: LineFigure;
  readonly time: LineFigure;
}

/** The setting that makes a method finer, if it has one. The steps of `ncx2` serve only some of its quantiles. */
export function resolutionOf(method: SpecEntry<unknown>): Parameter | undefined {
  return method.name === "ncx2" ? undefined : method.parameters.find(({ name }) => RESOLUTIONS.includes(name));
}

/** Runs a method at one resolution after another, against `auto`. Its other settings are the user's, if it is theirs. */
export async function convergenceOf(
  solved: Solved,
  method: SpecEntry<unknown>,
  resolution: Parameter,
  work: Work,
): Promise<Convergence> {
  const { problem, terms } = solved;
  const exact = await reportOn(changed(problem, { method: null }), work);
  const chosen = methodOf(problem);
  const draft = chosen.name === method.name ? chosen : { name: method.name, values: {} };
  const { min = -Infinity, max = Infinity } = resolution;
  const ladder = (await ladderOf(resolution, problem, exact, work)).filter((rung) => rung >= min && rung <= max);

  const runs: { report: Measures | Error; time: number }[] = [];
  for (const [i, rung] of ladder.entries()) {
    work.startPart(i, ladder.length);
    const variant = changed(problem, {
      method: specText(withValue(draft, resolution.name, String(rung)), methodsOf(problem.kind)),
    });
    // Once untimed, so that the first timed call finds its code compiled.
    if (i === 0) await orRefusal(measuresOf(variant, work));
    const start = performance.now();
    const report = await orRefusal(measuresOf(variant, work));
    runs.push({ report, time: Math.max(FINEST_TIME_MS, performance.now() - start) });
  }
  if (runs.every(({ report }) => report instanceof Error)) throw runs[0].report;

  const measures = problem.kind === "chi-square" ? (["var"] as const) : (["var", "es"] as const);
  const x = {
    name: resolution.name,
    label: `Resolution (${resolution.name})`,
    log: resolution.name !== "scale",
    ticks: ladder.filter((_, i) => i % 2 === 0),
  };
  return {
    error: {
      name: `Error of ${method.name} against its ${resolution.name}`,
      x,
      y: { name: "Error", label: "Error (relative to auto)", log: true },
      xs: ladder,
      series: measures.map((measure) => ({
        label: terms[measure],
        style: "joined dots",
        values: runs.map(({ report }) =>
          report instanceof Error ? null : relativeError(report[measure], exact[measure], exact.spread),
        ),
      })),
    },
    time: {
      name: `Time of ${method.name} against its ${resolution.name}`,
      x,
      y: { name: "Time", label: "Time (ms)", log: true },
      xs: ladder,
      series: [
        {
          label: "Milliseconds",
          style: "joined dots",
          values: runs.map(({ report, time }) => (report instanceof Error ? null : time)),
        },
      ],
      caption: "One run on this machine: reading the inputs and finding each measure.",
    },
  };
}

/** Relative to the larger of the result and the standard deviation, as each method's promised accuracy is. */
function relativeError(value: Figure, exact: Figure, spread: number): number | null {
  if (typeof value !== "number" || typeof exact !== "number") return null;
  return Math.max(Number.EPSILON / 2, Math.abs(value - exact) / (Math.max(Math.abs(exact), spread || 0) || 1));
}

async function ladderOf({ name, min = 0 }: Parameter, problem: Problem, exact: Report, work: Work): Promise<number[]> {
  const from = (first: number): number[] => Array.from({ length: RUNGS }, (_, i) => first + i);
  if (name === "paths") return [1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6];
  if (name !== "scale") return from(name === "points" ? 6 : 4).map((power) => 2 ** power);
  if (min >= 0) return from(4);
  // This scale counts wavelets to a unit of the loss or of the log-return, so it starts at about one to a deviation.
  const isPrice = problem.kind === "model" && readModel(problem.ranges.model).takesPosition;
  const unit = isPrice ? await reportOn(changed(problem, { method: null, position: "log(1)" }), work) : exact;
  return from(Math.round(-Math.log2(unit.spread || Math.abs(unit.var) || 1)));
}
