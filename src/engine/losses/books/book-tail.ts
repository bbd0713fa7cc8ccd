import type { FactorLaw } from "./book";
import { hasPowerMoment, type RandomHorizon } from "../horizons/horizon";
import { heavyHorizon, type HorizonTail } from "../horizons/mixture";

/** P&L at time t is drift·t + bend·t² + Σ √t·(exposure + exposureDrift·t)·X + ½ t·eigenvalue·X². */
export interface BookTerms {
  readonly drift: number;
  readonly bend: number;
  readonly exposures: Float64Array;
  readonly exposureDrift?: Float64Array;
  readonly eigenvalues: Float64Array;
}

const isNonZero = (x: number): boolean => x !== 0;

/** Which moments of a book's loss survive a heavy-tailed horizon. */
export function bookTail(terms: BookTerms, law: FactorLaw, horizon: RandomHorizon): HorizonTail {
  const power = stopLossPower(terms, law);
  return {
    hasMoment: (order) => hasPowerMoment(horizon, order * sizePower(terms)),
    infiniteShortfall: hasPowerMoment(horizon, power) ? undefined : heavyHorizon(horizon, power),
  };
}

/** The power of t with which the loss's size grows. */
function sizePower({ drift, bend, exposures, exposureDrift, eigenvalues }: BookTerms): number {
  if (bend !== 0) return 2;
  if (exposureDrift?.some(isNonZero)) return 1.5;
  if (drift !== 0 || eigenvalues.some(isNonZero)) return 1;
  return exposures.some(isNonZero) ? 0.5 : 0;
}

/** The power of t with which E(L − x)⁺ grows. */
function stopLossPower(terms: BookTerms, law: FactorLaw): number {
  const { drift, bend, exposures, exposureDrift, eigenvalues } = terms;
  const isShortGamma = eigenvalues.some((eigenvalue) => eigenvalue < 0);
  // A profit of order t² is lost again only to a shock of order √t, which t factors give with probability t^(−df/2).
  if (bend > 0 && isShortGamma) return law.name === "t" ? 2 - law.df / 2 : law.name === "asymmetric-t" ? 1 : 0;
  if (bend > 0) return 0;
  if (bend < 0 || exposureDrift?.some(isNonZero)) return sizePower(terms);
  if (drift < 0 || isShortGamma) return 1;
  if (drift > 0 || !exposures.some((exposure, j) => exposure !== 0 && eigenvalues[j] === 0)) return 0;
  // An unhedged delta loses √t, but only while every long-gamma shock stays within t^(−1/4).
  return 0.5 - eigenvalues.filter(isNonZero).length / 4;
}
