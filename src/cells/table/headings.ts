import { DATE_HEADING } from "../values/labels";
import { type Block, indices } from "./block";
import { headingKey } from "./header";
import { nameIn, type Table } from "./table";

/** What a row of units under the names holds. */
const UNIT = /^([^\p{L}\p{N}]*|[([].*[)\]]|USD|EUR|GB[PXp]|JPY|CHF|CAD|AUD|HKD|CNY|INR|SEK|NOK|DKK|points|pts)$/u;
const TICKER = /^[A-Z\d^][A-Z\d./^=-]{0,14}(( [A-Z]{2})? (Equity|Index|Curncy|Comdty|Govt|Corp))?$/;
const TITLE_IN_CAPITALS = /PRICE|CLOSE|DATA|HISTOR|RETURN|CHANGE|DAILY|QUOTE|^\d{1,4}$|^\d+[./-]\d/;

/** One line of a header: a text for each column of the body, empty for none. */
export interface HeaderLine {
  /** Its row in the header. */
  readonly row: number;
  readonly texts: readonly string[];
  /** The `headingKey` of what stands to its left, over the dates. */
  readonly caption: string;
}

export function looksLikeTicker(text: string): boolean {
  return TICKER.test(text) && !TITLE_IN_CAPITALS.test(text);
}

function positionsOf(block: Block): number[] {
  const sideways = block.transposed();
  return indices(0, block.columns).map((j) => sideways.line(j).position);
}

/** For each column of the body, which of the table's columns of dates is its own. */
export function ownDates({ body, dates }: Table): number[] {
  const [columns, dated] = [positionsOf(body), dates ? positionsOf(dates) : []];
  const standAfter = columns[0] < dated[0] && columns[columns.length - 1] < dated[dated.length - 1];
  return columns.map((j) =>
    Math.max(0, standAfter ? dated.findIndex((d) => d > j) : dated.findLastIndex((d) => d < j)),
  );
}

/**
 * The lines of a header, from the top, without a last one of units. A vendor's export puts each ticker over its series'
 * dates and not over its prices, so what stands over the dates makes a line too.
 */
export function headerLines(table: Table): HeaderLine[] {
  const { head, cornerOfDates, dates } = table;
  const groups = dates?.columns === 1 ? indices(0, head.columns).fill(0) : ownDates(table);
  const lines = indices(0, head.rows).flatMap((row): HeaderLine[] => {
    const texts = head.row(row).map(nameIn);
    const over = cornerOfDates.row(row).map(nameIn);
    const isName = (text: string): boolean =>
      !DATE_HEADING.test(headingKey(text)) && (over.length > 1 || (looksLikeTicker(text) && !texts.some(Boolean)));
    const borrowed = groups.map((k) => (dates && isName(over[k]) ? over[k] : ""));
    return [
      { row, texts: borrowed, caption: "" },
      { row, texts, caption: headingKey(over[0] ?? null) },
    ].filter((line) => line.texts.some(Boolean));
  });
  const hasUnits = lines.at(-2)?.texts.every(Boolean) && lines.at(-1)?.texts.every((text) => UNIT.test(text));
  return hasUnits ? lines.slice(0, -1) : lines;
}

export function countNames({ texts }: HeaderLine): number {
  return new Set(texts.filter(Boolean)).size;
}

/** The line with the most names, and of those the lowest. */
export function fullestLine(lines: readonly HeaderLine[]): HeaderLine | undefined {
  const most = Math.max(...lines.map(countNames));
  return lines.findLast((line) => countNames(line) === most);
}

/** The fullest line, unless it is a lone label over several columns, which is a title. */
export function lineOfNames(lines: readonly HeaderLine[]): HeaderLine | undefined {
  const line = fullestLine(lines);
  const isHeader = line && (countNames(line) >= Math.min(2, line.texts.length) || DATE_HEADING.test(line.caption));
  return isHeader ? line : undefined;
}
