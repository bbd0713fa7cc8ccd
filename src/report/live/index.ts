import type { LiveModel } from "../../engine/analysis/live-model";
import { NoValueError } from "../../engine/errors";
import { freeSheetName } from "../../workbook/address";
import type { Addition } from "../../workbook/workbook";
import type { Taken } from "../addition";
import { familyOf, type Caller, type Question, type Units } from "../question";
import { writeContour } from "./contour";
import { writeFreshness } from "./freshness";
import { Front } from "./front";
import { writeInputs } from "./inputs";
import { writeScenarios } from "./scenarios";
import { Workings } from "./workings";

export interface LiveOptions extends Units {
  readonly taken: Taken;
  /**
   * For a sheet in the workbook that holds the inputs: each argument's formula text, with its sheet, or "" if it is
   * omitted. The sheet then shows when it is out of date.
   */
  readonly formulas?: readonly string[];
}

/** The add-in's and the sheet's figures for today's book must agree this closely, or there is no sheet. */
const AGREEMENT = 1e-6;

/**
 * VaR and ES in plain formulas that follow changes to the deltas: a sheet for the reader, and one of workings. Rejects
 * with a `NoValueError` that says why, if this question's figures can only be values.
 */
export async function liveSheets(question: Question, call: Caller, options: LiveOptions): Promise<Addition> {
  const family = familyOf(question);
  const [[json]] = await call("LIVE_MODEL", [[[family]], ...question.args]);
  const frozen = JSON.parse(String(json)) as LiveModel;
  const model = {
    ...frozen,
    currency: frozen.currency || options.unit?.trim() || "",
    period: frozen.period || options.period?.trim().replace(/s$/, "") || "",
  };
  const figure = async (name: string): Promise<number> =>
    Number((await call(`${family}_${name}`, question.args))[0][0]);
  const today = { var: await figure("VAR"), es: await figure("ES") };

  const { taken, formulas } = options;
  const front = new Front(freeSheetName("Live", taken.sheets), model);
  const workings = new Workings(freeSheetName("Live workings", taken.sheets));
  workings.text("Workings of the live sheet", "title");
  workings.text("Nothing here is an input. Each formula uses only the rows above it.", "note");
  for (const [name, part] of front.inputs) workings.refer(name, part);
  if (formulas) writeFreshness(workings, question, formulas, { ...today, confidence: model.confidence });
  writeInputs(workings, model);
  const factors = model.deltas.map((_, i) => model.names[i] ?? "(frozen)");
  if (model.risk.kind === "directions") writeContour(workings, model.risk, factors);
  else writeScenarios(workings, model.risk, factors, model.horizon);
  const faults = [...(formulas ? ["source.fault"] : []), "input.fault", "risk.fault"];
  for (const measure of ["var", "es"] as const) {
    const shown = faults.reduceRight((rest, fault) => `IF(ISNUMBER(${fault}),${rest},${fault})`, `risk.${measure}`);
    workings.value(`shown.${measure}`, `IFERROR(${shown},"Check the inputs")`);
    requireAgreement(workings.part(`shown.${measure}`).value, today[measure], Math.abs(today.var) + Math.abs(today.es));
  }

  const suffix = freeSuffix(Object.keys(front.names), taken.names);
  return {
    sheets: [
      { name: front.sheet, block: front.block(today, workings.part, formulas !== undefined) },
      { name: workings.sheet, block: workings.block() },
    ],
    names: Object.entries(front.names).map(([name, area]) => ({ name: name + suffix, area })),
    charts: [front.chart(today.es)],
  };
}

/** Words are no fault: the sheet may still have numbers for other deltas. */
function requireAgreement(live: unknown, exact: number, size: number): void {
  if (typeof live !== "number" || Math.abs(live - exact) <= AGREEMENT * size) return;
  throw new NoValueError(`Plain formulas give ${live} for this book, and not ${exact}, so its figures stay values.`);
}

/** One suffix for all, so that the names of one sheet belong together. */
function freeSuffix(wanted: readonly string[], taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toUpperCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : `_${copy}`;
    if (!wanted.some((name) => used.has(`${name}${suffix}`.toUpperCase()))) return suffix;
  }
}
