import { InputError } from "../engine/errors";
import type { Workbook } from "../workbook/workbook";
import { makeCopy } from "./copy";
import { liveSheets } from "./live";
import { orRefusal, type Caller, type Question, type Units } from "./question";
import { withLiveNote, type Summary } from "./summary";
import { surveySheets, type SheetReview } from "./survey";
import { takenIn } from "./xlsx/add-sheets";
import { openWorkbook } from "./xlsx/stored-workbook";

export type { SheetReview };

export interface Review {
  /** Every sheet, hidden or not, in the workbook's order. */
  readonly sheets: readonly SheetReview[];
  readonly needsRecalculation: boolean;
}

export interface WaitOptions {
  readonly signal?: AbortSignal;
}

export interface ShareOptions extends WaitOptions {
  readonly summary: Summary;
  readonly leaveOut: readonly string[];
  /** The question to add a live sheet for. If it can have none, the summary and the notes say why. */
  readonly live?: Units & { readonly question: Question; readonly call: Caller };
  /** What the user was shown. If it is given, a sheet that has appeared since then stops the copy. */
  readonly review?: Review;
  /** Asked once the file has been taken, since cells may have changed after the summary was made. */
  readonly isSummaryCurrent?: () => Promise<boolean>;
}

const POLL_MILLISECONDS = 250;
const PATIENCE_MINUTES = 5;

/** What a copy would hold, once every cell has its result. */
export async function reviewWorkbook(workbook: Workbook, options: WaitOptions = {}): Promise<Review> {
  const sheets = await surveySheets(openWorkbook(await settledFile(workbook, options)));
  return { sheets, needsRecalculation: await workbook.needsRecalculation() };
}

/** Makes the copy and hands it to the user. The workbook itself is only read. */
export async function shareCopy(
  workbook: Workbook,
  options: ShareOptions,
): Promise<{ fileName: string; notes: string[] }> {
  const { summary, leaveOut, live, review, isSummaryCurrent, signal } = options;
  const original = await settledFile(workbook, options);
  const taken = takenIn(openWorkbook(original).root);
  const unseen = review && taken.sheets.find((name) => !review.sheets.some((seen) => seen.name === name));
  if (unseen) throw new InputError(`The sheet “${unseen}” is new. Look at the list of sheets again.`);
  const sheets = live && (await orRefusal(liveSheets(live.question, live.call, { ...live, taken })));
  if (isSummaryCurrent && !(await isSummaryCurrent()))
    throw new InputError("The inputs changed while the copy was being made. Look at the figures, and make it again.");
  const { file, notes } = await makeCopy(
    original,
    withLiveNote(summary, sheets),
    leaveOut,
    sheets instanceof Error ? undefined : sheets,
  );
  if (sheets instanceof Error) notes.push(sheets.message);
  signal?.throwIfAborted();
  const fileName = `${
    summary.title
      .replace(/[^\p{L}\p{N}%]+/gu, " ")
      .slice(0, 80)
      .trim() || "Risk summary"
  }.xlsx`;
  await workbook.openCopy(file, fileName);
  return { fileName, notes };
}

/** The workbook's file, taken between two moments at which nothing was calculating. */
async function settledFile(workbook: Workbook, { signal }: WaitOptions): Promise<Uint8Array> {
  for (let poll = 0; poll * POLL_MILLISECONDS < PATIENCE_MINUTES * 60_000; poll++) {
    signal?.throwIfAborted();
    if (!(await workbook.isCalculating())) {
      const file = await workbook.file();
      if (!(await workbook.isCalculating())) return file;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  }
  throw new InputError(`Cells are still busy after ${PATIENCE_MINUTES} minutes. Look for #BUSY!, and share again.`);
}
