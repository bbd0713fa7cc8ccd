import { isOption, type Position } from "../../engine/market/position";
import { pricerOf } from "../../engine/market/pricing";
import { type AnnualField, LIKELY_PERCENT } from "../readers/positions/annual";
import { LIKELY_DAYS } from "../readers/positions/calendar";
import type { PositionList } from "../readers/positions/position-list";
import type { ResultTable } from "../values/cell";
import { showDate } from "../values/dates";

const TERMS = ["underlying", "type", "quantity", "multiplier", "spot", "strike", "maturity", "vol", "rate", "dividend"];

/**
 * How a table was read, in a layout that reads back as the same positions. `exchangeRate` gives the worth of a unit of
 * a currency in that of the results.
 */
export function positionsTable(list: PositionList, exchangeRate: (currency: string) => number): ResultTable {
  const { positions, passedOver, valuationDate, currency } = list;
  const isForeign = (position: Position): boolean => (position.currency ?? currency) !== currency;
  const money = positions.some(isForeign) ? ` (${currency})` : "";
  const figures = [`value${money}`, "delta", "gamma", `theta${money}`, `vega${money}`];
  const header = ["row", "label", ...TERMS, "style", "currency", "as of", ...figures, "note"];
  const date = valuationDate === undefined ? "" : showDate(valuationDate);
  const read = positions.map((position) => [
    ...[position.row, position.label, ...termsOf(position), isOption(position) ? position.style : ""],
    ...[
      position.currency ?? "",
      date,
      ...figuresOf(position, isForeign(position) ? exchangeRate(position.currency ?? "") : 1),
    ],
    position.notes.join(" "),
  ]);
  const passed = passedOver.map(({ row, label, reason }) => {
    const cells: Record<string, string | number> = { row, label, quantity: 0, note: `Passed over: ${reason}.` };
    return header.map((heading) => cells[heading] ?? "");
  });
  return [header, ...read, ...passed];
}

/** A number that the reader would take for a slip of units is written with its unit. */
function termsOf(position: Position): (string | number)[] {
  const { underlying, type, units, multiplier, spot, strike, maturity } = position;
  const annual = (field: AnnualField): string | number =>
    Math.abs(position[field]) < LIKELY_PERCENT[field]
      ? position[field]
      : `${Number((100 * position[field]).toPrecision(15))}%`;
  const years = maturity >= LIKELY_DAYS ? `${maturity}y` : maturity || (isOption(position) ? "0d" : "");
  const quantity = Number((units / multiplier).toPrecision(15));
  return [
    underlying,
    type,
    quantity,
    multiplier,
    spot,
    strike || "",
    years,
    annual("vol") || "",
    annual("rate"),
    annual("dividend"),
  ];
}

function figuresOf(position: Position, rate: number): number[] {
  const { type, units, spot } = position;
  const pricer = pricerOf(position);
  const { delta, gamma, theta, vega } = pricer.greeks(spot);
  const value = type === "future" ? 0 : pricer.value(spot);
  return [value * rate, delta, gamma, theta * rate, vega * rate].map((each) => units * each);
}
