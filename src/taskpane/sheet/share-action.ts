import { liveSheets } from "../../report/live";
import { shareCopy, type ShareOptions } from "../../report/share";
import { summarise, type Summary } from "../../report/summary";
import { literal, qualify } from "../../workbook/formula-text";
import type { Workbook } from "../../workbook/workbook";
import { FIELDS } from "../inputs/fields";
import { describeOrigin, type Inputs } from "../inputs/inputs";
import { pose } from "../inputs/pose";
import { FUNCTIONS, orRefusal, questionOf, type Problem, type Work } from "../inputs/problem";
import { readFields, sameReading } from "../inputs/read-fields";
import type { Wording } from "../inputs/settings";
import { inOrder } from "../inputs/signatures";
import { pictureOf } from "../plots/picture";
import type { Backtest } from "../risk/backtest";
import { densityFigure, probabilityFigure, type Solved } from "../risk/curves";
import { newsOfSheet, type Action } from "./insert";

export interface ShareRequest extends Pick<ShareOptions, "review" | "leaveOut"> {
  readonly inputs: Inputs;
  /** The solution for `inputs`. */
  readonly solved?: Solved;
  /** Its backtest, if that has been run. */
  readonly backtest?: Backtest;
  readonly wording: Wording;
  readonly hasLiveSheet: boolean;
}

const LONGEST_INPUT = 80;
const CHANGED = "The inputs were changed in Tailsheet's pane, so the cell that they came from may show other figures.";

/** Makes the copy, behind a summary of the solution if there is one. */
export async function share(
  workbook: Workbook,
  { inputs, solved, backtest, wording, hasLiveSheet, ...sheets }: ShareRequest,
  work: Work,
): ReturnType<typeof shareCopy> {
  const { call, signal } = work;
  const stamp = { title: wording.title, version: Tailsheet.version, date: new Date() };
  if (!solved) return shareCopy(workbook, { ...sheets, signal, summary: await summarise(null, call, stamp) });
  const { problem, report, terms } = solved;
  const [question, units] = [questionOf(problem), { unit: terms.currency, period: terms.period }];
  const summary = await summarise(question, call, {
    ...stamp,
    ...units,
    report: report.table,
    backtest,
    plot: await plotOf(solved, work),
    warnings: [...problem.warnings, ...(inputs.origin?.changed ? [CHANGED] : [])],
    footnotes: [provenanceOf(inputs, problem), ...problem.notes],
  });
  const isSummaryCurrent = async (): Promise<boolean> => {
    const { ranges } = await pose(inputs, await readFields(inputs, workbook, work), workbook, work);
    return sameReading(ranges, problem.ranges);
  };
  const live = hasLiveSheet ? { question, call, ...units } : undefined;
  return shareCopy(workbook, { ...sheets, signal, summary, live, isSummaryCurrent });
}

/** Adds the live sheet to this workbook, where it can tell when the inputs that it froze have changed. */
export function liveSheetInsertion({ problem, terms }: Solved): Action {
  return async (workbook, { call, signal }) => {
    const taken = { sheets: (await workbook.sheets()).map(({ name }) => name), names: await workbook.definedNames() };
    const formulas = inOrder(FUNCTIONS[problem.kind].var, problem.texts).map((text) => spelt(text, problem));
    const addition = await liveSheets(questionOf(problem), call, {
      taken,
      formulas,
      unit: terms.currency,
      period: terms.period,
    });
    signal.throwIfAborted();
    await workbook.add(addition);
    return newsOfSheet(addition.sheets[0].name);
  };
}

async function plotOf(solved: Solved, work: Work): Promise<Summary["plot"]> {
  const density = await orRefusal(densityFigure(solved, false, work));
  // A loss with atoms has no density, but every loss has a distribution function.
  const figure = density instanceof Error ? await orRefusal(probabilityFigure(solved, false, work)) : density;
  return figure instanceof Error ? undefined : { png: await pictureOf(figure), description: figure.name };
}

/** An argument's text for a formula on another sheet. */
function spelt(text: Problem["texts"]["market"] | null, { sheet }: Problem): string {
  return typeof text === "string" ? qualify(text, sheet) : text ? literal(text) : "";
}

/** A reader who finds another number on the sheets has to know where these came from. */
function provenanceOf({ origin }: Inputs, problem: Problem): string {
  const given = FIELDS[problem.kind].flatMap(({ name, label }) => {
    const text = spelt(problem.texts[name], problem);
    return text
      ? `${label.toLowerCase()} ${text.length > LONGEST_INPUT ? `${text.slice(0, LONGEST_INPUT)}…` : text}`
      : [];
  });
  return `From ${origin ? describeOrigin(origin) : "inputs given in Tailsheet's pane"}: ${given.join("; ")}.`;
}
