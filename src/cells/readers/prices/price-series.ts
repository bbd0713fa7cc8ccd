import { indices } from "../../table/block";
import { type Cell, mayBeBlank } from "../../values/cell";
import { headingKey } from "../../table/header";
import { isGap } from "../../values/gaps";
import type { PriceLayout } from "./price-layout";

/** A quote's fields that can serve as its price, the best first: adjusted closes allow for splits and dividends. */
const CLOSES =
  "adjclose adjustedclose closeadj adjusted close closeprice closingprice closelast pxlast last lastprice settle price".split(
    " ",
  );
/** The rest of a quote. Some are also tickers, such as LOW and OPEN, so they are set aside only next to a close. */
const QUOTE_FIELDS = /^(px|adj|adjusted)?(open|high|low|bid|ask|vol|vwap)(price)?$/;
const NEVER_PRICES =
  /^((px|adj|adjusted)?volume|turnover|(pct|net)?(change|chg)(pct)?|(daily|log)?returns?|dividends?|(stock)?splits?|capitalgains|openint(erest)?|marketcap)$/;
/** A ticker and a field in one heading, as in AAPL.Close. */
const COMPOUND = /^(.+?)[ ._:-]+((?:adj(?:usted)?[ ._]*)?(?:close|open|high|low|volume)|adjusted)$/i;

/** Yahoo's page explains its closes inside their headings. */
const TOOLTIP = /(adjusted)?closepriceadjusted.*/;
/** What a row of units under the names holds. */
const UNIT = /^([^\p{L}\p{N}]*|[([].*[)\]]|USD|EUR|GB[PXp]|JPY|CHF|CAD|AUD|HKD|CNY|INR|SEK|NOK|DKK|points|pts)$/u;

/** A column of prices, and the name of its series if it has one. */
export interface PriceColumn {
  readonly column: number;
  readonly name?: string;
}

interface Heading extends PriceColumn {
  /** The instrument whose quote the column belongs to: empty where the whole table is one quote. */
  readonly owner: string;
  readonly field: string;
}

function isField(key: string): boolean {
  return CLOSES.includes(key) || QUOTE_FIELDS.test(key) || NEVER_PRICES.test(key);
}

/** The columns that are price series: of a quote with open, high, low, close and volume, only the best close. */
export function choosePriceColumns(layout: PriceLayout): PriceColumn[] {
  const headings = readHeadings(layout);
  const quotes = new Map<string, Heading[]>();
  for (const heading of headings) {
    if (isField(heading.field)) quotes.set(heading.owner, [...(quotes.get(heading.owner) ?? []), heading]);
  }
  const chosen = headings.filter(({ owner, field }) => {
    const quote = quotes.get(owner) ?? [];
    const best = CLOSES.find((close) => quote.some((each) => each.field === close));
    return best !== undefined && new Set(quote.map((each) => each.field)).size > 1
      ? field === best
      : !NEVER_PRICES.test(field);
  });
  return chosen.length > 0 ? chosen : headings;
}

/** A header of several rows has tickers on one and fields on another, in either order. */
function readHeadings({ head, numberColumns, dateColumn }: PriceLayout): Heading[] {
  const text = (cell: Cell): string => (mayBeBlank(cell) ? "" : typeof cell === "object" ? cell.code : String(cell));
  const lines = indices(0, head.rows)
    .filter((i) => numberColumns.some((j) => !mayBeBlank(head.at(i, j)) && !isGap(head.at(i, j))))
    .map((i) => numberColumns.map((j) => text(head.at(i, j))));
  const hasUnits = lines.at(-2)?.every(Boolean) && lines.at(-1)?.every((label) => UNIT.test(label));
  if (hasUnits) lines.pop();
  const [nearest = [], above] = lines.slice(-2).reverse();
  const areFields = (line: readonly string[]): boolean => line.every((label) => isField(headingKey(label)));
  const hasRepeats = new Set(nearest).size < nearest.length;
  // A lone label over several columns is a title, unless the dates have a heading beside it.
  const hasCorner = dateColumn !== undefined && head.rows > 0 && !mayBeBlank(head.at(head.rows - 1, dateColumn));
  const isHeader = hasCorner || nearest.filter(Boolean).length >= Math.min(2, nearest.length);
  const stacked = (owners: readonly string[], fields: readonly string[]): Heading[] => {
    let owner = "";
    return numberColumns.map((column, k) => {
      owner = owners[k] || owner;
      return { column, owner, name: owner, field: headingKey(fields[k]) };
    });
  };
  if (above && areFields(above) && !areFields(nearest)) return stacked(nearest, above);
  if (above && areFields(nearest) && hasRepeats) return stacked(above, nearest);
  return numberColumns.map((column, k) => {
    const label = isHeader ? nearest[k] : undefined;
    const compound = label && !isField(headingKey(label)) ? COMPOUND.exec(label) : null;
    if (!compound) return { column, owner: "", name: label, field: headingKey(label ?? null).replace(TOOLTIP, "") };
    return { column, owner: compound[1], name: compound[1], field: headingKey(compound[2]) };
  });
}
