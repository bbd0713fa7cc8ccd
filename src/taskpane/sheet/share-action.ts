import type { Inputs } from "../inputs/inputs";
import { pose } from "../inputs/pose";
import { orRefusal, type Work } from "../inputs/problem";
import { readFields, sameReading } from "../inputs/read-fields";
import type { Wording } from "../inputs/settings";
import { pictureOf } from "../plots/picture";
import { contributionsTo } from "../risk/contributions";
import { densityFigure, probabilityFigure, type Solved } from "../risk/curves";
import { plainSummary, provenanceOf, summaryOf, type Stamp } from "../risk/summary";
import { shareCopy, type ShareOptions } from "../../report/share";
import type { Summary } from "../../report/summary";
import type { Workbook } from "../../workbook/workbook";

export interface ShareRequest extends Pick<ShareOptions, "review" | "leaveOut"> {
  readonly inputs: Inputs;
  /** The solution for `inputs`. */
  readonly solved?: Solved;
  readonly wording: Wording;
}

/** Makes the copy, behind a summary of the solution if there is one. */
export async function share(
  workbook: Workbook,
  { inputs, solved, wording, ...sheets }: ShareRequest,
  work: Work,
): ReturnType<typeof shareCopy> {
  const stamp = { wording, version: Tailsheet.version, date: new Date() };
  const options = { ...sheets, signal: work.signal };
  if (!solved) return shareCopy(workbook, { ...options, summary: plainSummary(stamp) });
  const isSummaryCurrent = async (): Promise<boolean> => {
    const { ranges } = await pose(inputs, await readFields(inputs, workbook, work), work);
    return sameReading(ranges, solved.problem.ranges);
  };
  const summary = await fullSummary(solved, stamp, work);
  const details = [{ label: "Figures from", value: provenanceOf(inputs) }, ...summary.details];
  return shareCopy(workbook, { ...options, summary: { ...summary, details }, isSummaryCurrent });
}

async function fullSummary(solved: Solved, stamp: Stamp, work: Work): Promise<Summary> {
  work.startPart(0, 3);
  const density = await orRefusal(densityFigure(solved, false, work));
  // A loss with atoms has no density, but every loss has a distribution function.
  const figure = density instanceof Error ? await orRefusal(probabilityFigure(solved, false, work)) : density;
  const plot = figure instanceof Error ? undefined : { png: await pictureOf(figure), description: figure.name };
  work.startPart(1, 3);
  const parts = solved.problem.factors.length > 0 ? await orRefusal(contributionsTo(solved.problem, work)) : null;
  work.startPart(2, 3);
  return summaryOf(solved, stamp, plot, parts instanceof Error ? null : parts);
}
