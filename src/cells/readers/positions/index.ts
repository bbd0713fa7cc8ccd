import type { Position } from "../../../engine/market/position";
import { Block, indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { splitLines } from "../../table/lines";
import type { Argument } from "../../values/cell";
import { isGap } from "../../values/gaps";
import { FactorIndex } from "../factor-index";
import { PositionCells } from "./position-cells";
import { findPositionTable } from "./position-columns";
import type { PositionList, PositionSettings } from "./position-list";
import type { PositionField } from "./position-words";
import { readPositions as readHoldings } from "./positions";

/** The one way from a table of positions, or a broker's export, to typed positions. */
export function readPositions(name: string, argument: Argument, settings: PositionSettings = {}): PositionList {
  const range = Block.of(name, splitLines(name, argument));
  const { holdings } = readHoldings(range);
  const table = findPositionTable(range);
  const { block, columns } = table;
  const cells = new PositionCells(table);
  const underlyings = new FactorIndex(name);
  const rows = indices(1, block.rows);
  const positions = rows.map((i): Position => {
    const { name: underlying, spot } = holdings[underlyings.add(cells.underlying(i))];
    const units = cells.quantity(i);
    const type = units === 0 ? "stock" : cells.type(i);
    const isOption = type !== "stock";
    const hasVol = isOption || (settings.needsStockVols && cells.optional(i, "vol") !== undefined);
    return {
      row: Number(/row (\d+)/.exec(block.place(i, 0))?.[1]),
      label: `${underlying} ${type}`,
      underlying,
      type,
      style: "european",
      units,
      multiplier: cells.optional(i, "multiplier") ?? 1,
      spot,
      strike: isOption ? cells.strike(i) : 0,
      maturity: isOption ? cells.maturity(i) : 0,
      vol: hasVol ? cells.vol(i) : 0,
      rate: hasVol ? cells.yield(i, "rate") : 0,
      dividend: hasVol ? cells.yield(i, "dividend") : 0,
      currency: undefined,
      notes: [],
    };
  });
  const keys = block.row(0).map(headingKey);
  const under = <T>(heading: string, read: (i: number, j: number) => T): T[] | undefined => {
    const j = keys.indexOf(headingKey(heading));
    return j < 0 ? undefined : rows.map((i) => read(i, j));
  };
  return {
    positions,
    underlyings: underlyings.names,
    valuationDate: undefined,
    currency: undefined,
    passedOver: [],
    notes: columns.rate === undefined ? ["There is no rate column, so rates are 0."] : [],
    headings: block.row(0).map(String),
    column: (heading) => under(heading, (i, j) => block.at(i, j)),
    numbers: (heading) => under(heading, (i, j) => (isGap(block.at(i, j)) ? undefined : block.number(i, j))),
    fault: (position, column, message) =>
      block.fault(
        rows[positions.indexOf(position)],
        columns[column as PositionField] ?? Math.max(0, keys.indexOf(headingKey(column))),
        message,
      ),
  };
}
