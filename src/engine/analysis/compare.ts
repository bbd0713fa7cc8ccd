import { attempt } from "../attempt";
import { InputError } from "../errors";
import type { Loss } from "../losses/loss";
import { spreadOf } from "../losses/spread";
import { AUTO } from "../methods/auto";
import type { Estimate, Method } from "../methods/method";
import { METHODS } from "../methods/registry";
import { reportProgress, watchProgress } from "../progress";
import { defaultsOf } from "../spec";
import { besideAuto } from "./beside-auto";
import { joinNotes, type ReportRow } from "./report";

type Outcome = Estimate | Error;

/** VaR and ES by one method, or nothing if the method makes no sense for this loss. */
function measuresBy(method: Method, loss: Loss, confidence: number, exact: readonly Outcome[]): Outcome[] | undefined {
  const distribution = attempt(() => method.solve(loss));
  if (distribution instanceof InputError) return undefined;
  if (distribution instanceof Error) return [distribution, distribution];
  return (["var", "es"] as const).map((measure, k) =>
    attempt(() => besideAuto(loss, method, distribution.measure(measure, confidence), () => exact[k])),
  );
}

function notesOn(outcome: Outcome): readonly string[] {
  return outcome instanceof Error ? [outcome.message] : (outcome.notes ?? []);
}

/**
 * A row for each method that applies, at its default settings: name, VaR, ES, the error of each against `auto`, and a
 * note. An error is relative to the larger of the exact value and the loss's spread. A refusal leaves its cells empty.
 */
export function compareMethods(loss: Loss, confidence: number): ReportRow[] {
  const auto = AUTO.solve(loss);
  const exact = [auto.measure("var", confidence), attempt(() => auto.measure("es", confidence))];
  const spread = spreadOf(loss);
  const errorOf = (outcome: Outcome, k: number): number | string => {
    const truth = exact[k];
    if (outcome instanceof Error || truth instanceof Error) return "";
    return Math.abs(outcome.value - truth.value) / (Math.max(Math.abs(truth.value), spread) || 1);
  };
  const valueOf = (outcome: Outcome, k: number): number | string => {
    if (outcome instanceof Error) return k === 1 && loss.infiniteShortfall ? "infinite" : "";
    return outcome.value;
  };

  return METHODS.flatMap((entry, done): ReportRow[] => {
    reportProgress(done / METHODS.length);
    const outcomes =
      entry.name === AUTO.name
        ? exact
        : watchProgress(undefined, () => measuresBy(entry.create(defaultsOf(entry)), loss, confidence, exact));
    if (!outcomes) return [];
    const [first] = outcomes;
    const settings = first instanceof Error || !first.settings ? [] : [`With ${first.settings}.`];
    const note = joinNotes([...settings, ...outcomes.flatMap(notesOn)]);
    return [[entry.name, ...outcomes.map(valueOf), ...outcomes.map(errorOf), note]];
  });
}
