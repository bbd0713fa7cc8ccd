import { EMPTY, NUMBER, TEXT } from "../../table/scan";
import { mayBeBlank } from "../../values/cell";
import type { PriceFile } from "../prices";
import { describeRows, type Entry, hasPrice, hasQuantity, type Pass } from "./entries";
import { inGroups } from "./groups";
import { requireSplit } from "./layout";
import type { PassedRow } from "./position-list";
import { withoutRepeats } from "./repeats";
import type { Row } from "./row";
import { TICKER } from "./symbols";
import { ACCOUNT_LINE, CASH, CASH_FUND, CURRENCY_CODE, RECORD_MARK, TOTAL } from "./words";

/** A line of prose that was split at its commas has at least this many words. */
const PROSE_WORDS = 8;

/** What the tests below ask of a row. */
interface Line extends Entry {
  readonly texts: readonly string[];
  /** How many of its cells are numbers other than 0. */
  readonly numbers: number;
  /** Its only text, if it has just one. Such a label may stand in any column, with its amount in any other. */
  readonly lone: string;
  readonly isTyped: boolean;
  /** Whether it has a quantity, or needs none. */
  readonly isHeld: boolean;
  readonly isLast: boolean;
}

const NO_POSITIONS: readonly (readonly [string, (line: Line) => boolean])[] = [
  ["a total", isTotal],
  ["cash", isCash],
  ["a line about the account", isAboutAccount],
  ["units", isUnits],
  ["a remark", isRemark],
];

/** The rows that are positions, and the others, each with the reason. */
export function findHeldRows(
  rows: readonly Row[],
  prices: PriceFile | undefined,
  needsQuantity: boolean,
): { entries: Entry[]; passedOver: PassedRow[] } {
  const passedOver: PassedRow[] = [];
  const pass: Pass = ({ row, name }, reason) => {
    const first = row.section.body.row(row.index).find((cell) => !mayBeBlank(cell));
    passedOver.push({ row: row.position, label: String(row.cell("label") || name || first), reason });
  };
  const held = inGroups(describeRows(rows, prices), pass).filter((entry, k, all) => {
    // A name that has prices is held, even if it is Total or CASH.
    const { row, name, symbol } = entry;
    if (symbol ? !TOTAL.test(name) : name !== "" && row.peek("price") !== 1 && prices?.has(name)) return true;
    const line = lineOf(entry, needsQuantity, k === all.length - 1);
    const [reason] = NO_POSITIONS.find(([, test]) => test(line)) ?? [];
    if (reason) pass(entry, reason);
    return !reason;
  });
  return { entries: withoutRepeats(held, pass), passedOver };
}

function lineOf(entry: Entry, needsQuantity: boolean, isLast: boolean): Line {
  const { row, kinds } = entry;
  const { body } = row.section;
  const texts = body
    .row(row.index)
    .filter((_, j) => body.is(row.index, j, TEXT))
    .map(String);
  const numbers = body.count(row.index, NUMBER);
  const lone = texts.length === 1 ? texts[0] : "";
  if (lone && numbers === 0) requireSplit(body.name, { text: lone, position: row.position }, body.columns);
  const isTyped = kinds.some((kind) => kind !== "cash");
  return { texts, numbers, lone, isTyped, isHeld: hasQuantity(row) || !needsQuantity, isLast, ...entry };
}

function isTotal({ row, name, texts, numbers, lone, isTyped, isHeld, isLast }: Line): boolean {
  if (TOTAL.test(lone)) return true;
  if (name) return TOTAL.test(name) && (!isHeld || (!isTyped && !hasPrice(row)));
  if (texts.length === 0) return numbers > 0 && (!hasQuantity(row) || (isLast && numbers <= 2));
  return texts.some((text) => TOTAL.test(text)) && !row.isFilled("strike");
}

/** CASH and USD are also tickers, but those have prices other than 1. */
function isCash({ row, name, kinds, categories, texts, numbers, lone }: Line): boolean {
  if (numbers === 1 && CASH.test(lone)) return true;
  const price = [...row.columns("price"), ...row.columns("spot")].map((j) => row.peek(j)).find(Boolean) ?? 0;
  const hasCashPrice = price === 0 || price === 1;
  const labels = name ? [name, ...row.texts("description")] : texts;
  const isNamed =
    labels.some((label) => CASH.test(label) || (price === 1 && CASH_FUND.test(label))) ||
    CURRENCY_CODE.exec(name)?.[0] === name.replace(/ Curncy$/i, "");
  if (kinds.length > 0 && kinds.every((kind) => kind === "cash")) return hasCashPrice || isNamed;
  if (kinds.length > 0 && price === 0 && hasQuantity(row)) return false;
  return hasCashPrice && (isNamed || categories.includes("cash"));
}

function isAboutAccount({ row, name, texts, numbers, lone, isTyped, isHeld }: Line): boolean {
  if (numbers === 1 && ACCOUNT_LINE.test(lone)) return true;
  const labels = name ? [name] : texts;
  return !isTyped && !hasPrice(row) && (numbers <= 1 || !isHeld) && labels.some((label) => ACCOUNT_LINE.test(label));
}

function isUnits({ row, name, numbers, isTyped }: Line): boolean {
  if (row.index > 0 || numbers > 0 || isTyped || TICKER.test(name)) return false;
  return !name || row.columns("quantity").some((j) => row.section.body.is(0, j, TEXT));
}

function isRemark({ row, name, categories, texts, numbers, isTyped, isHeld }: Line): boolean {
  if (!hasQuantity(row) && RECORD_MARK.test(texts[0])) return true;
  if (isTyped || row.peek("strike") !== 0) return false;
  if (!name && !hasQuantity(row) && !hasPrice(row) && categories.length === 0) return true;
  if (numbers > 0) return false;
  const { body } = row.section;
  const isProse = texts.join(" ").split(" ").length >= PROSE_WORDS && !TICKER.test(name);
  return isProse || (!isHeld && body.count(row.index, EMPTY | TEXT) === body.columns);
}
