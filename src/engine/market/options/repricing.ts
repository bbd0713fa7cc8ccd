import type { Matrix } from "../../math/matrix";
import { reportProgress } from "../../progress";
import { expiresBefore, groupBy, type Holding, livingAt, profitFrom } from "./holding";
import { valueCurve } from "./value-curve";

/** Some rows of a table of log moves, which has a column a factor. */
export interface MoveRows {
  readonly moves: Matrix;
  readonly rows: Int32Array;
  /** For each of `rows`, another whose move stands for the part of the path that the end does not tell. */
  readonly partners: Int32Array;
}

/** How far a scenario goes: its log moves are multiplied by `scale`, and `years` pass. */
export interface Step {
  readonly scale: number;
  readonly years: number;
}

/** Every row, each with the row half the table away as its partner. */
export function allRows(moves: Matrix): MoveRows {
  const rows = new Int32Array(moves.rows).map((_, i) => i);
  return { moves, rows, partners: rows.map((i) => (i + (moves.rows >> 1)) % moves.rows) };
}

/** Of `all`, the scenarios at these places. */
export function someRows({ moves, rows, partners }: MoveRows, places: ArrayLike<number>): MoveRows {
  return {
    moves,
    rows: Int32Array.from(places, (k) => rows[k]),
    partners: Int32Array.from(places, (k) => partners[k]),
  };
}

/** The loss in each scenario with every position priced again. A holding's tables are dropped before the next one's. */
export function repricedLosses(holdings: readonly Holding[], step: Step, scenarios: MoveRows): Float64Array {
  const losses = new Float64Array(scenarios.rows.length);
  holdings.forEach((holding, k) => {
    reportProgress(k / holdings.length);
    lossAdder(holding, step)(scenarios, losses);
  });
  return losses;
}

/** As `repricedLosses`, for one set of scenarios after another: the tables are kept. */
export function repricer(holdings: readonly Holding[], step: Step): (scenarios: MoveRows) => Float64Array {
  const adders = holdings.map((holding) => lossAdder(holding, step));
  return (scenarios) => {
    const losses = new Float64Array(scenarios.rows.length);
    for (const add of adders) add(scenarios, losses);
    return losses;
  };
}

function lossAdder(holding: Holding, { scale, years }: Step): (scenarios: MoveRows, losses: Float64Array) => void {
  const { factor, volFactor, currencyFactor } = holding;
  const living = valueCurve(livingAt(holding, years), years);
  const settled = settlement(holding, years);
  const profit = profitFrom(holding);
  return ({ moves: { values, columns }, rows, partners }, losses) => {
    for (let k = 0; k < rows.length; k++) {
      const at = rows[k] * columns;
      const move = scale * values[at + factor];
      const value =
        living(move, volFactor === undefined ? 0 : scale * values[at + volFactor]) +
        settled(move, scale * values[partners[k] * columns + factor]);
      losses[k] -= profit(value, currencyFactor === undefined ? 0 : Math.expm1(scale * values[at + currencyFactor]));
    }
  };
}

/**
 * What the options pay that expire on the way, and protect nothing afterwards. On a Brownian bridge, the move up to the
 * share u of the way is u times the whole move, plus √(u(1 − u)) times an independent one.
 */
function settlement({ lots, spot }: Holding, years: number): (move: number, otherMove: number) => number {
  const expiring = lots.filter((lot) => expiresBefore(lot, years));
  const expiries = [...groupBy(expiring, ({ maturity }) => maturity / years)].map(([share, due]) => ({
    share,
    spread: Math.sqrt(share * (1 - share)),
    due,
  }));
  return (move, otherMove) => {
    let paid = 0;
    for (const { share, spread, due } of expiries) {
      const atExpiry = spot * Math.exp(share * move + spread * otherMove);
      for (const { type, strike, units } of due) {
        paid += units * Math.max(0, type === "call" ? atExpiry - strike : strike - atExpiry);
      }
    }
    return paid;
  };
}
