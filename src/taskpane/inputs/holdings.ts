import type { Range, ResultTable } from "../../cells/values/cell";
import { formatNumber } from "../display/format";
import { roundUp } from "../display/ticks";
import type { Factor } from "./factors";

export interface Holding {
  readonly underlying: string;
  /** `AAPL 150 put, 3 months`. */
  readonly description: string;
  /** With its multiplier, if it has one. */
  readonly quantity: string;
  readonly value: number;
  readonly spot: number;
  /** In shares. */
  readonly delta: number;
}

/** Positions as `BOOK_POSITIONS` has read them. */
export interface Holdings {
  /** Its result, which is itself a table of positions. */
  readonly table: ResultTable;
  readonly held: readonly Holding[];
  /** The rows that are no positions. */
  readonly passedOver: readonly { readonly label: string; readonly reason: string }[];
}

/** A slider's hundred steps each way are then whole shares. */
const LEAST_REACH = 100;

/** The heading of a sum of money may name its currency, as in `value (USD)`. */
function columnOf([header]: ResultTable, heading: string): number {
  return header.findIndex((cell) => String(cell).split(" (")[0] === heading);
}

export function holdingsIn(table: ResultTable): Holdings {
  const held: Holding[] = [];
  const passedOver: Holdings["passedOver"][number][] = [];
  for (const row of table.slice(1)) {
    const text = (heading: string): string => String(row[columnOf(table, heading)]);
    const number = (heading: string): number => Number(row[columnOf(table, heading)]);
    const [underlying, type] = [text("underlying"), text("type")];
    if (type === "") {
      passedOver.push({ label: text("label"), reason: text("note").replace(/^Passed over: |\.$/g, "") });
      continue;
    }
    const terms = /call|put/.test(type)
      ? `${formatNumber(number("strike"))} ${type}, ${timeLeft(number("maturity"))}`
      : type;
    const multiplier = number("multiplier") > 1 ? ` × ${formatNumber(number("multiplier"))}` : "";
    const quantity = formatNumber(number("quantity")) + multiplier;
    held.push({
      underlying,
      description: `${underlying} ${terms}`,
      quantity,
      value: number("value"),
      spot: number("spot"),
      delta: number("delta"),
    });
  }
  return { table, held, passedOver };
}

function timeLeft(years: number): string {
  const days = Math.round(365 * years);
  return days === 1 ? "1 day" : `${formatNumber(days)} days`;
}

/** What-ifs trade shares, from none. Each reach is worth about twice the book's largest exposure. */
export function underlyingsOf({ held }: Holdings): Factor[] {
  const totals = new Map<string, { spot: number; net: number; gross: number }>();
  for (const { underlying, spot, delta } of held) {
    const { net = 0, gross = 0 } = totals.get(underlying) ?? {};
    totals.set(underlying, { spot, net: net + delta * spot, gross: Math.max(gross, Math.abs(delta * spot)) });
  }
  // A book that is hedged to no delta still has the size of its legs.
  const largest = [...totals.values()].reduce((most, { net, gross }) => Math.max(most, 2 * Math.abs(net), gross), 0);
  return [...totals].map(([name, { spot, net }]) => ({
    name,
    delta: 0,
    exposure: Math.abs(net),
    reach: roundUp(Math.max(LEAST_REACH, largest / spot || 0)),
  }));
}

/** The positions with a row of shares for each factor that has a trade. */
export function withShares({ table }: Holdings, trades: readonly Factor[]): Range {
  const rows = trades
    .filter(({ delta }) => delta !== 0)
    .map(({ name, delta }) => {
      const cells: Record<string, string | number> = { underlying: name, type: "stock", quantity: delta };
      return table[0].map((heading) => cells[String(heading)] ?? "");
    });
  return [...table, ...rows];
}
