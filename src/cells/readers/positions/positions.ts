import { type Holding, type MovingHolding, nearestTheMoney } from "../../../engine/market/options/holdings";
import { type Block, indices } from "../../table/block";
import { showCell } from "../../values/cell";
import { headingKey } from "../../table/header";
import { FactorIndex } from "../factor-index";
import { PositionCells } from "./position-cells";
import { findPositionTable, type PositionTable } from "./position-columns";

/** Spots of one underlying may differ by this share, as rounding. */
const ROUNDING = 1e-6;
/** Headings that may mean the option's own price, and the factor by which a spot under them may miss a strike. */
const VAGUE_SPOT = { headings: ["price", "last", "lastprice"], ratio: 2 };

export interface Positions {
  readonly holdings: readonly Holding[];
  /** With the vol and drift of each underlying, which Greeks alone do not need, and notes on where they came from. */
  moving(): { readonly holdings: readonly MovingHolding[]; readonly notes: readonly string[] };
}

/** A table of calls, puts and stock, gathered by underlying in order of first appearance. */
export function readPositions(range: Block): Positions {
  const table = findPositionTable(range);
  const cells = new PositionCells(table);
  const underlyings = new FactorIndex(range.name);
  const groups: number[][] = [];
  for (const i of indices(1, table.block.rows)) (groups[underlyings.add(cells.underlying(i))] ??= []).push(i);
  const holdings = groups.map((rows, k) => readHolding(table, cells, underlyings.names[k], rows));
  requireDistinct(cells, holdings, groups);
  return {
    holdings,
    moving: () => {
      const notes = table.columns.rate === undefined ? ["There is no rate column, so rates are 0."] : [];
      return { holdings: holdings.map((holding, k) => withMotion(cells, holding, groups[k], notes)), notes };
    },
  };
}

/** A stray mark in a name would make two underlyings of one, which then would not net. */
function requireDistinct(cells: PositionCells, holdings: readonly Holding[], groups: readonly number[][]): void {
  const seen = new Map<string, string>();
  holdings.forEach(({ name, spot }, k) => {
    const key = `${name
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "")} ${spot}`;
    const twin = seen.get(key);
    seen.set(key, name);
    if (twin === undefined) return;
    const cause = `${showCell(name)} has the letters and the spot of ${showCell(twin)}`;
    throw cells.fault(groups[k][0], "underlying", `${cause}. Spell them alike, or tell them apart by a letter.`);
  });
}

function readHolding(table: PositionTable, cells: PositionCells, name: string, rows: readonly number[]): Holding {
  const priced = rows.filter((i) => cells.optional(i, "spot") !== undefined);
  const spot = cells.positive(priced[0] ?? rows[0], "spot");
  for (const i of priced) {
    const other = cells.positive(i, "spot");
    if (Math.abs(other - spot) <= ROUNDING * spot) continue;
    throw cells.fault(i, "spot", `the spot of ${name} is ${other} here but ${spot} above. Give it one spot.`);
  }
  const heading = table.block.at(0, table.columns.spot ?? 0);
  const isVague = VAGUE_SPOT.headings.includes(headingKey(heading));
  const held = rows.map((i) => ({ i, type: cells.type(i), quantity: cells.quantity(i) }));
  const stock = held.reduce((sum, { type, quantity }) => (type === "stock" ? sum + quantity : sum), 0);
  const options = held.flatMap(({ i, type, quantity }) => {
    if (type === "stock" || quantity === 0) return [];
    const strike = cells.strike(i);
    if (isVague && Math.max(strike / spot, spot / strike) > VAGUE_SPOT.ratio) {
      const cause = `${spot} under ${showCell(heading)} may be the option's own price`;
      throw cells.fault(i, "spot", `${cause}. Give the underlying's price in a column headed "spot".`);
    }
    const [rate, dividend] = [cells.yield(i, "rate"), cells.yield(i, "dividend")];
    return [{ type, quantity, strike, maturity: cells.maturity(i), vol: cells.vol(i), rate, dividend }];
  });
  return { name, spot, stock, options };
}

/** The vol on a stock row is the underlying's own. Without one, the option nearest the money speaks for it. */
function withMotion(cells: PositionCells, holding: Holding, rows: readonly number[], notes: string[]): MovingHolding {
  const { name, stock, options } = holding;
  const stated = rows.filter((i) => cells.type(i) === "stock" && cells.optional(i, "vol") !== undefined);
  const odd = stated.find((i) => cells.vol(i) !== cells.vol(stated[0]));
  if (odd !== undefined) {
    const vols = `${cells.vol(odd)} here but ${cells.vol(stated[0])} above`;
    throw cells.fault(odd, "vol", `the vol of the stock ${name} is ${vols}. Give it one vol.`);
  }
  const option = nearestTheMoney(holding);
  const row = stated[0] ?? rows.find((i) => cells.optional(i, "vol") !== undefined);
  if (!option && row === undefined && stock === 0) return { ...holding, vol: 0, drift: 0 };
  const vol = option && stated.length === 0 ? option.vol : cells.vol(row ?? rows[0]);
  const drift = option ? option.rate - option.dividend : cells.yield(row, "rate") - cells.yield(row, "dividend");
  if (options.some((each) => each.vol !== vol)) {
    const source = stated.length > 0 ? "its stock row" : "the option nearest the money";
    notes.push(`${name} has several vols, and moves with that of ${source}, ${vol}.`);
  }
  return { ...holding, vol, drift };
}
