import { type Block, indices } from "../../table/block";
import { stepsOf } from "../../table/dates";
import {
  countNames,
  fullestLine,
  type HeaderLine,
  headerLines,
  lineOfNames,
  looksLikeTicker,
} from "../../table/headings";
import type { Table } from "../../table/table";
import { NAME_HEADINGS } from "../../values/labels";
import { type Field, fieldOf, splitCompound } from "./headings";
import { isPriceColumn } from "./layout";

/** How many rows show how a column moves. */
const SAMPLE_ROWS = 200;
/** A price's usual step is less than this, as a logarithm, even from one quarter to the next; a volume's is more. */
const LARGEST_USUAL_STEP = 0.15;
/** A high or a low is mostly within this many usual steps of the close. */
const NEAR_IN_STEPS = 4;

/** A column of prices. */
export interface PriceColumn {
  readonly column: number;
  readonly name?: string;
  /** Whether its name only says which field of a quote it is, as `Close` does. */
  readonly isAnonymous: boolean;
  /** The close as traded: this column, or another beside an adjusted close, or none. */
  readonly traded?: number;
}

interface Heading {
  readonly column: number;
  /** The instrument whose quote the column belongs to: empty where the header does not say. */
  readonly owner: string;
  readonly label?: string;
  readonly field?: Field;
}

/** Of the lines above or below a line of fields, the one that says whose they are. */
function lineOfOwners(lines: readonly HeaderLine[], fields: HeaderLine): HeaderLine | undefined {
  const others = lines.filter((line) => line !== fields);
  const captioned = others.find(({ caption }) => NAME_HEADINGS.includes(caption));
  const hasRepeats = countNames(fields) < fields.texts.filter(Boolean).length;
  const isBelow = (line: HeaderLine): boolean => line.row > fields.row;
  const fits = (line: HeaderLine): boolean =>
    hasRepeats || isBelow(line) || countNames(line) > 1 || (line.caption === "" && line.texts.some(looksLikeTicker));
  return captioned ?? fullestLine(others.filter(fits));
}

/** A header of several lines has tickers on one and fields on another, in either order. */
function readHeadings(table: Table, columns: readonly number[]): { headings: Heading[]; used: number[] } {
  const lines = headerLines(table)
    .map((line) => ({ ...line, texts: columns.map((j) => line.texts[j]) }))
    .filter(({ texts }) => texts.some(Boolean));
  const areFields = ({ texts }: HeaderLine): boolean =>
    texts.every(Boolean) && 2 * texts.filter(fieldOf).length > texts.length;
  const fields = lines.findLast(areFields);
  const owners = fields && lineOfOwners([...lines.filter((line) => !areFields(line)), fields], fields);
  if (fields && owners) {
    let owner = "";
    const headings = columns.map((column, k) => {
      // A ticker in merged cells stands over the first of its fields only.
      owner = owners.texts[k] || owner || (countNames(owners) === 1 ? owners.texts.find(Boolean)! : "");
      return { column, owner, label: fields.texts[k], field: fieldOf(fields.texts[k]) };
    });
    return { headings, used: [owners.row, fields.row] };
  }
  const names = fields ?? lineOfNames(lines);
  const headings = columns.map((column, k) => {
    const label = names?.texts[k];
    return { column, label, owner: "", field: label ? fieldOf(label) : undefined, ...splitCompound(label ?? "") };
  });
  return { headings, used: names ? [names.row] : [] };
}

function medianSize(values: readonly number[]): number {
  return Float64Array.from(values, Math.abs).sort()[values.length >> 1];
}

function sumOfSquares(values: readonly number[], centre = 0): number {
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
}

/**
 * Whether a column beside a quote is a series of its own. It must move as a price does. An open or an average does too,
 * but it stays near the close and its gap to it is new each day, where another price's gap wanders.
 */
function isOtherSeries(body: Block, j: number, close: number): boolean {
  const rows = indices(0, Math.min(body.rows, SAMPLE_ROWS)).filter((i) => body.value(i, j) && body.value(i, close));
  const [own, theirs] = [j, close].map((column) => rows.map((i) => Math.log(body.value(i, column))));
  const usualStep = medianSize(stepsOf(own));
  if (own.some(Number.isNaN) || !(usualStep > 0 && usualStep < LARGEST_USUAL_STEP)) return false;
  const gaps = own.map((log, k) => log - theirs[k]);
  if (medianSize(gaps) > NEAR_IN_STEPS * usualStep) return true;
  const meanGap = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  const wanders = sumOfSquares(stepsOf(gaps)) < sumOfSquares(gaps, meanGap);
  return wanders && medianSize(stepsOf(gaps)) > usualStep / NEAR_IN_STEPS ** 2;
}

/** The columns that are price series: of a quote with open, high, low, close and volume, only the best close. */
export function choosePriceColumns(laidOut: Table): { table: Table; columns: PriceColumn[] } {
  const { body } = laidOut;
  const priced = indices(0, body.columns).filter((j) => isPriceColumn(body, j));
  const { headings, used } = readHeadings(laidOut, priced);
  const quotes = new Map<string, Heading[]>();
  for (const heading of headings.filter(({ field }) => field)) {
    quotes.set(heading.owner, [...(quotes.get(heading.owner) ?? []), heading]);
  }
  const asColumn = ({ column, owner, label, field }: Heading, quote: readonly Heading[] = []): PriceColumn => ({
    column,
    name: owner && field ? owner : label,
    isAnonymous: !owner && (!label || field !== undefined),
    traded: field?.role === "adjusted close" ? quote.find((each) => each.field?.role === "close")?.column : column,
  });
  const columns = headings.flatMap((heading) => {
    const quote = [...(quotes.get(heading.owner) ?? [])].sort((a, b) => a.field!.rank - b.field!.rank || 0);
    const best = quote[0]?.field;
    const isQuote = best !== undefined && best.rank < Infinity && quote.some(({ field }) => field?.key !== best.key);
    if (!isQuote && !(heading.owner && best)) return heading.field?.role === "no price" ? [] : [asColumn(heading)];
    const isChosen = heading.field
      ? heading.field.key === best.key && best.role !== "no price"
      : isOtherSeries(body, heading.column, quote[0].column);
    return isChosen ? [asColumn(heading, quote)] : [];
  });
  return { table: laidOut.usingHeader(used), columns: columns.length > 0 ? columns : headings.map((h) => asColumn(h)) };
}
