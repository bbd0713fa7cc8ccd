import { readSpec } from "../../cells/spec";
import { refuseLawAsMethod } from "../../cells/spec/arguments";
import { readHorizons } from "../../cells/spec/horizons";
import { isOmitted } from "../../cells/table/block";
import type { Argument } from "../../cells/values/cell";
import type { Operand } from "../../cells/values/operand";
import { InputError } from "../../engine/errors";
import { type Horizon, typicalTime } from "../../engine/losses/horizons/horizon";
import { BOOK_METHODS, type BookMethod } from "../../engine/market/options/methods";
import type { OptionBook } from "../../engine/market/options/option-book";
import { periodWord } from "../../engine/market/options/periods";

/** The least horizon, in periods of the prices. A random one whose mean is one period has a median below that. */
const SHORTEST = { fixed: 1 - 1e-9, typical: 0.5 };
/** No history speaks for longer, and the number is then probably a date. */
const LONGEST_YEARS = 50;

/** In the market's periods. A default of 1 would be a day or a year by the market, so the horizon must be given. */
export function readBookHorizons(argument: Argument, { market }: OptionBook): Operand<Horizon> {
  const unit = periodWord(market.periodsPerYear);
  if (isOmitted("horizon", argument)) {
    throw new InputError(`horizon is missing. Give it as "10d" for ten trading days, or as a number of ${unit}s.`);
  }
  const horizons = readHorizons(argument, market.periodsPerYear);
  if (market.kind === "correlation") return horizons;
  const at = (i: number, j: number): Horizon => {
    const horizon = horizons.at(i, j);
    const time = typicalTime(horizon);
    if (time > LONGEST_YEARS * market.periodsPerYear) {
      throw new InputError(
        `horizon: ${time} ${unit}s is more than ${LONGEST_YEARS} years. Give a length, such as "10d", and not a date.`,
      );
    }
    if (time >= SHORTEST[typeof horizon === "number" ? "fixed" : "typical"]) return horizon;
    const cure = unit === "day" ? "For ten days, enter 10." : "Give 1 or more, or use daily prices.";
    throw new InputError(
      `horizon: with these prices it counts ${unit}s, and ${Number(time.toPrecision(3))} is less than one. ${cure}`,
    );
  };
  return { ...horizons, at };
}

export function readBookMethod(argument: Argument): BookMethod {
  refuseLawAsMethod(argument);
  return readSpec("method", argument, BOOK_METHODS, "auto");
}
