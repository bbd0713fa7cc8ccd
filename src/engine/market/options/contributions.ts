import { tailShares } from "../../analysis/scenarios/tail-shares";
import { NoValueError } from "../../errors";
import { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Measure } from "../../methods/method";
import { reportProgress, watchProgress } from "../../progress";
import type { Holding } from "./holding";
import { filteredMoves, isRepriced, type OptionBook, type RepricedBook } from "./option-book";
import { allRows, repricedLosses, someRows } from "./repricing";
import { scenarioLosses, stepOver } from "./scenario-losses";

/** Each part's Euler share of a measure: the mean of its own loss where the book's is at VaR, or beyond it. */
export interface Components {
  readonly components: readonly number[];
  readonly total: number;
}

type Parts = readonly (readonly Holding[])[];

/** For parts that together make up the book. VaR has components even where ES is infinite. */
export function bookContributions(
  book: OptionBook,
  parts: Parts,
  confidence: number,
  horizon: Horizon,
): { var: Components; es: Components | Error } {
  if (isRepriced(book)) return onScenarios(book, parts, confidence, horizon);
  throw new NoValueError("factors: contributions of positions need prices and the filtered law.");
}

/** The parts are priced only in the few scenarios on which the measures rest. */
function onScenarios(
  book: RepricedBook,
  parts: Parts,
  confidence: number,
  horizon: Horizon,
): Record<Measure, Components> {
  const step = stepOver(horizon, book.market.periodsPerYear);
  const { scenarios } = filteredMoves(book);
  const losses = scenarioLosses(book.holdings, step, scenarios);
  requireFiniteLosses(losses);
  const [atVar, beyond] = (["var", "es"] as const).map((measure) =>
    tailShares(new ScenarioTail({ rule: "filtered", count: losses.length }, measure, confidence), losses),
  );
  const tail = someRows(allRows(scenarios), [...atVar.rows, ...beyond.rows]);
  const means = parts.map((part, k) => {
    reportProgress(k / parts.length);
    const own = watchProgress(undefined, () => repricedLosses(part, step, tail));
    const mean = (shares: readonly number[], first: number): number =>
      shares.reduce((sum, share, i) => sum + share * own[first + i], 0);
    return { var: mean(atVar.shares, 0), es: mean(beyond.shares, atVar.rows.length) };
  });
  return {
    var: { components: means.map((mean) => mean.var), total: atVar.total },
    es: { components: means.map((mean) => mean.es), total: beyond.total },
  };
}
