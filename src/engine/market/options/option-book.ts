import { InputError } from "../../errors";
import { prepareBook } from "../../losses/books/delta-gamma";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Loss } from "../../losses/loss";
import type { Matrix } from "../../math/matrix";
import { simulate, SIMULATION_PARAMETERS, type SimulationSettings } from "../../methods/baseline/simulation";
import type { Distribution, Method } from "../../methods/method";
import { METHODS } from "../../methods/registry";
import { type SpecEntry, specEntry } from "../../spec";
import { rescaled } from "../correlation";
import type { MovingHolding } from "./holdings";
import { revaluedLoss } from "./revaluation";
import { sensitivitiesOf } from "./sensitivities";

/** A few minutes' work. */
const MOST_VALUATIONS = 1e9;
/** No expansion around today's prices holds for this many years, so the number is probably in days. */
const LIKELY_DAYS = 5;

/** Positions, and the correlation of their underlyings' returns. */
export interface OptionBook {
  readonly holdings: readonly MovingHolding[];
  readonly correlation: Matrix;
}

/** A method for the delta-gamma loss, or the settings of a full revaluation. */
export type BookMethod = Method | SimulationSettings;

export const BOOK_METHODS: readonly SpecEntry<BookMethod>[] = [
  ...METHODS,
  specEntry<BookMethod, SimulationSettings>({
    name: "full-mc",
    aliases: ["full", "full-revaluation"],
    help: "Monte Carlo that prices every option again under lognormal moves, with no delta-gamma approximation.",
    parameters: SIMULATION_PARAMETERS,
    create: (settings) => settings,
  }),
];

export function isRevaluation(method: BookMethod): method is SimulationSettings {
  return "paths" in method;
}

/** The covariance of changes in the spots, per year. */
export function priceCovariance({ holdings, correlation }: OptionBook): Matrix {
  return rescaled(
    correlation,
    holdings.map(({ spot, vol }) => spot * vol),
  );
}

/** The book's delta-gamma loss at any horizon, in years. */
export function deltaGammaLosses(book: OptionBook): (horizon: Horizon) => Loss {
  const { delta, gamma, theta } = sensitivitiesOf(book.holdings, "price", false);
  const market = { kind: "covariance", covariance: priceCovariance(book) } as const;
  const prepared = prepareBook({ delta, gamma, theta, market, law: { name: "normal" } });
  return (horizon) => prepared.loss(horizon);
}

/** The time that one path of a full revaluation takes, in prices of one option. */
export function valuationsPerPath({ holdings }: OptionBook): number {
  return holdings.reduce((sum, { options }) => sum + options.length + 1, 0);
}

export function revalue(book: OptionBook, horizon: Horizon, settings: SimulationSettings): Distribution {
  const most = Math.floor(MOST_VALUATIONS / valuationsPerPath(book));
  if (settings.paths > most) {
    throw new InputError(`method: for a book of this size, the limit for full-mc is ${most} paths. Use fewer.`);
  }
  return simulate(revaluedLoss(book.holdings, book.correlation, horizon), settings);
}

/** The book's loss distribution at any horizon, by this method. */
export function solveOptionBook(book: OptionBook, method: BookMethod): (horizon: Horizon) => Distribution {
  if (isRevaluation(method)) return (horizon) => revalue(book, horizon, method);
  const lossAt = deltaGammaLosses(book);
  return (horizon) => method.solve(lossAt(inYears(horizon)));
}

/** The horizon, unless it is too long for the delta-gamma approximation to mean anything. */
export function inYears(horizon: Horizon): Horizon {
  if (typeof horizon !== "number" || horizon < LIKELY_DAYS) return horizon;
  throw new InputError(
    `horizon: ${horizon} looks like days, but here it is in years. For ${horizon} trading days, enter ` +
      `${horizon}/250; for ${horizon} years, use the full-mc method.`,
  );
}
