import { orRefusal, type Work } from "../inputs/problem";
import type { Wording } from "../inputs/settings";
import { pictureOf } from "../plots/picture";
import { contributionsTo } from "../risk/contributions";
import { densityFigure, probabilityFigure, type Solved } from "../risk/curves";
import { plainSummary, summaryOf, type Stamp } from "../risk/summary";
import { shareCopy, type ShareOptions } from "../share/share";
import type { Summary } from "../share/summary";
import type { Workbook } from "../workbook/workbook";

export interface ShareRequest extends Pick<ShareOptions, "review" | "leaveOut"> {
  readonly solved?: Solved;
  readonly wording: Wording;
}

/** Makes the copy, behind a summary of the solution if there is one. */
export async function share(
  workbook: Workbook,
  { solved, wording, ...sheets }: ShareRequest,
  work: Work,
): ReturnType<typeof shareCopy> {
  const stamp = { wording, version: Tailsheet.version, date: new Date() };
  const summary = solved ? await fullSummary(solved, stamp, work) : plainSummary(stamp);
  return shareCopy(workbook, { ...sheets, summary, signal: work.signal });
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
