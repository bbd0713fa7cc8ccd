import { checkDefinite, correlationFor, readCorrelation } from "../../cells/readers/covariance/correlation";
import { requireFactorLimit } from "../../cells/readers/factor";
import type { PositionList } from "../../cells/readers/positions/position-list";
import type { Argument } from "../../cells/values/cell";
import { groupBy, type Holding, holdingsOf, underlyingsOf } from "../../engine/market/options/holding";
import { impliedMotion, meanMotion, type Motion } from "../../engine/market/options/underlying-vol";
import { isOption, type Position } from "../../engine/market/position";
import type { BookScope, PlacedBook, PositionRows } from "./book-scope";

/** Notes name this many underlyings, and count the rest. */
const MOST_NAMED = 3;
const STILL: Motion = { vol: 0, drift: 0 };

/** A book whose risk comes from the table's own vols, and from `market` as their correlation. */
export function onCorrelation(
  list: PositionList,
  market: Argument,
  { trades, isRandom = true }: BookScope,
): PlacedBook {
  const tables = trades ? [list, trades] : [list];
  for (const table of tables) requireOneCurrency(table, list.currency);
  const underlyings = underlyingsOf(tables.flatMap(({ positions }) => positions));
  const factors = underlyings.map(({ name }) => name);
  requireFactorLimit("positions", factors.length);
  const holdings = holdingsOf(underlyings, list.positions);

  const given = readCorrelation(market, "market");
  const correlation = correlationFor(given, "positions", factors.length, factors, "market");
  const notes = checkDefinite(correlation, "market");
  if (factors.length > 1 && given === 0) notes.push("The underlyings are taken as uncorrelated.");
  if (factors.length > 2 && typeof given !== "number" && !given.names) {
    notes.push("market has no names, so its rows are the underlyings in order of first appearance.");
  }
  const { motions, smiles } = isRandom
    ? motionsOf(holdings, tables)
    : { motions: holdings.map(() => STILL), smiles: [] };
  notes.push(...smiles.slice(0, MOST_NAMED));
  if (smiles.length > MOST_NAMED) notes.push(`${smiles.length - MOST_NAMED} more have several vols.`);
  return { holdings, factors, notes, market: { kind: "correlation", periodsPerYear: 1, motions, correlation } };
}

function requireOneCurrency(table: PositionRows, currency: string | undefined): void {
  const foreign = table.positions.find(
    (each) => each.units !== 0 && (each.currency ?? currency) !== (currency ?? each.currency),
  );
  if (!foreign) return;
  throw table.fault(
    foreign,
    "currency",
    `${foreign.underlying} is in ${foreign.currency} and the book in ${currency}, but a correlation holds no risk of ` +
      `currencies. Give prices as market, with a series such as ${foreign.currency}${currency}.`,
  );
}

/** The vol on a stock's row is the underlying's own. Without one its options speak for it, and after them any other row. */
function motionsOf(
  holdings: readonly Holding[],
  tables: readonly PositionRows[],
): { motions: Motion[]; smiles: string[] } {
  const rowsByTable = tables.map(({ positions }) => groupBy(positions, ({ underlying }) => underlying));
  const smiles: string[] = [];
  const motions = holdings.map((holding): Motion => {
    const { name, lots } = holding;
    const rowsIn = rowsByTable.map((rows) => rows.get(name) ?? []);
    const [own, implied] = [ownMotion(tables[0], rowsIn[0]), impliedMotion(holding)];
    const vol = own?.vol ?? implied?.vol;
    if (lots.some((lot) => isOption(lot) && lot.maturity > 0 && lot.vol !== vol) && vol !== undefined) {
      const source = own ? "that of its stock row" : "their mean by size";
      smiles.push(`${name} has several vols, and moves with ${source}, ${Number(vol.toPrecision(4))}.`);
    }
    if (vol !== undefined) return { vol, drift: (implied ?? own ?? STILL).drift };

    const last = tables.length - 1;
    const others = rowsIn.flat().filter((row) => row.vol > 0);
    const borrowed = ownMotion(tables[last], rowsIn[last]) ?? meanMotion(others.map((row) => ({ ...row, units: 1 })));
    if (borrowed || (lots.length === 0 && (last === 0 || rowsIn[last].length === 0))) return borrowed ?? STILL;
    const k = rowsIn.findIndex((rows) => rows.length > 0);
    throw tables[k].fault(rowsIn[k][0], "vol", `the vol of ${name} is missing. Give it one, or give prices as market.`);
  });
  return { motions, smiles };
}

function ownMotion(table: PositionRows, rows: readonly Position[]): Motion | undefined {
  const [first, ...rest] = rows.filter((row) => !isOption(row) && row.vol > 0);
  const odd = rest.find(({ vol }) => vol !== first.vol);
  if (!odd) return first && { vol: first.vol, drift: first.rate - first.dividend };
  throw table.fault(
    odd,
    "vol",
    `the vol of the stock ${odd.underlying} is ${odd.vol} here but ${first.vol} above. Give it one vol.`,
  );
}
