import { type Block, indices } from "./block";
import { type Cell, mayBeBlank } from "../values/cell";
import { mayBeDate } from "./dates";
import { headingKey } from "./header";
import { stepsOf } from "./steps";

/** How many rows show what a column holds: enough to outweigh a preamble. */
const SAMPLE_ROWS = 100;
/** Without a heading to say so, fewer whole numbers than this may be in order by chance. */
export const CONVINCING_RUN = 20;
const DAYS_IN_A_MONTH = 31;
const DATE_HEADING = /dates?$|^(datum|fecha|datetime|time|timestamp|day|week|month|period|asof|cob)$/;
/** A day, a month and a year in some spelling, known to us or not. */
const DATE_SHAPE =
  /^\d{1,4}[^\d]{1,12}\d{1,2}[-/. ]\d{1,4}$|^\d{1,2}[-/. ]+\p{L}{3,}[-/. ]+\d{2,4}$|^\p{L}{3,}\.? \d{1,2},? \d{4}$/u;

export function looksLikeDate(cell: Cell): boolean {
  return mayBeDate(cell) || (typeof cell === "string" && DATE_SHAPE.test(cell));
}

/**
 * The columns that hold dates, leftmost first. Serial numbers look like the level of an index, so they count only
 * under a heading such as Date, or where they run in order as no price does.
 */
export function findDateColumns(block: Block): number[] {
  const sample = block.select(indices(0, Math.min(block.rows, SAMPLE_ROWS)));
  const evidence = indices(0, block.columns).map((j) => evidenceOfDates(sample, j));
  const best = evidence.includes("sure") ? "sure" : "likely";
  return indices(0, block.columns).filter((j) => evidence[j] === best);
}

function evidenceOfDates(sample: Block, j: number): "sure" | "likely" | "none" {
  const cells = sample.column(j);
  const dated = indices(0, sample.rows).filter((i) => looksLikeDate(cells[i]));
  if (dated.length === 0) return "none";
  const filled = cells.slice(dated[0]).filter((cell) => !mayBeBlank(cell)).length;
  const numbers = indices(0, sample.rows).filter((i) => sample.isNonZero(i, j)).length;
  if (2 * dated.length <= Math.max(filled, numbers)) return "none";
  const above = cells.slice(0, dated[0]);
  if (above.some((cell) => DATE_HEADING.test(headingKey(cell)))) return "sure";
  const serials = dated.filter((i) => sample.kind(i, j) === "number").map((i) => sample.number(i, j));
  if (2 * serials.length < dated.length) return "sure";

  const steps = stepsOf(serials);
  const rising = steps.filter((step) => step > 0).length;
  const falling = steps.filter((step) => step < 0).length;
  const inOrder = Math.min(rising, falling) <= steps.length / CONVINCING_RUN && rising + falling > 0;
  const [areWhole, isLong] = [serials.every(Number.isInteger), serials.length >= CONVINCING_RUN];
  const isFirstOfSeveral = j === 0 && sample.columns > 1;
  const areClose = steps.every((step) => Math.abs(step) <= DAYS_IN_A_MONTH);
  const isLikely = isLong ? areWhole || isFirstOfSeveral : areWhole && isFirstOfSeveral && areClose;
  return inOrder && isLikely ? "likely" : "none";
}
