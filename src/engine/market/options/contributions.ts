import { contributionsByMeasure } from "../../analysis/contributions";
import { tailShares } from "../../analysis/scenarios/tail-shares";
import { attempt } from "../../attempt";
import { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import type { Horizon } from "../../losses/horizons/horizon";
import { lazy } from "../../math/lazy";
import type { Measure } from "../../methods/method";
import { reportProgress, watchProgress } from "../../progress";
import { expiryCheck } from "./expiry";
import type { Holding } from "./holding";
import { filteredMoves, greeksBook, isRepriced, type OptionBook, type RepricedBook } from "./option-book";
import { allRows, repricedLosses, someRows } from "./repricing";
import { scenarioLosses, stepOver } from "./scenario-losses";
import { exposuresOf } from "./sensitivities";
import { withinReach } from "./solve";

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
  if (book.holdings.every(({ lots }) => lots.length === 0)) {
    // A measure has no derivatives where everything nets to nothing, and no part can be said to add to it.
    const nothing = { components: parts.map(() => 0), total: 0 };
    return { var: nothing, es: nothing };
  }
  const split = byGreeks(book, parts, confidence, withinReach(book, horizon));
  return { var: split("var"), es: attempt(() => split("es")) };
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

/** A part's share is its Greeks times the measure's derivatives by them. */
function byGreeks(
  book: OptionBook,
  parts: Parts,
  confidence: number,
  horizon: Horizon,
): (measure: Measure) => Components {
  const greeks = greeksBook(book);
  const check = expiryCheck(book, horizon);
  const exposures = parts.map((part) => part.map((holding) => exposuresOf(holding, "return")));
  const size = book.factors.length;
  const bent = exposures.flat().flatMap(({ gammas }) => gammas.filter(({ value }) => value !== 0));
  const pairs = [...new Map(bent.map(({ i, j }) => [i * size + j, [i, j] as const])).values()];
  const slopesOf = lazy(() => contributionsByMeasure(greeks, { confidence, horizon }, pairs));
  return (measure) => {
    check(measure, confidence);
    const { marginals, gammaMarginals, thetaMarginal, total } = slopesOf()(measure);
    const byGamma = new Map(pairs.map(([i, j], k) => [i * size + j, gammaMarginals[k] / (i === j ? 2 : 1)]));
    const shares = exposures.map((part) => {
      let share = 0;
      for (const { deltas, gammas, theta } of part) {
        for (const { i, value } of deltas) share += value * marginals[i];
        for (const { i, j, value } of gammas) share += value * (byGamma.get(i * size + j) ?? 0);
        share += (theta / book.market.periodsPerYear) * thetaMarginal;
      }
      return share;
    });
    // The derivatives have been checked to add up; what little they miss is spread by size.
    const gap = shares.reduce((rest, share) => rest - share, total);
    const gross = shares.reduce((sum, share) => sum + Math.abs(share), 0);
    return { components: shares.map((share) => share + (gross > 0 ? (gap * Math.abs(share)) / gross : 0)), total };
  };
}
