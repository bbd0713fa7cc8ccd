import { InputError } from "../../errors";
import { hasExponentialMoment, type Horizon } from "../../losses/horizons/horizon";
import type { Random } from "../../math/random";
import { type Simulable, simulate, type SimulationSettings } from "../../methods/baseline/simulation";
import type { Distribution } from "../../methods/method";
import { isOption } from "../position";
import { pricerOf } from "../pricing";
import { type Holding, livingAt, netUnits, profitFrom, valueOf } from "./holding";
import { type Diffusion, diffusionOf, type OptionBook } from "./option-book";
import { loadingsOf } from "./shocks";
import { type ValueCurve, valueCurve } from "./value-curve";

/** A few minutes' work. */
const MOST_VALUATIONS = 1e9;

/** The most time that one path can take, in prices of one option. */
export function valuationsPerPath({ holdings }: OptionBook): number {
  return holdings.reduce((sum, { lots }) => sum + lots.filter(isOption).length + 1, 0);
}

/** The method full-mc. */
export function revalue(book: OptionBook, horizon: Horizon, settings: SimulationSettings): Distribution {
  const most = Math.floor(MOST_VALUATIONS / valuationsPerPath(book));
  if (settings.paths > most) {
    throw new InputError(`method: for a book of this size, the limit for full-mc is ${most} paths. Use fewer.`);
  }
  return simulate(revaluedLoss(book, horizon), settings);
}

/**
 * The loss when the factors move lognormally and every option is priced again at the horizon. An option that expires
 * sooner pays on the spot at its expiry, so paths stop at each such time. As in the delta-gamma loss, cash earns nothing
 * and dividends are not collected.
 */
export function revaluedLoss(book: OptionBook, horizon: Horizon): Simulable {
  const { holdings, market } = book;
  const diffusion = diffusionOf(book);
  const options = holdings
    .flatMap((holding, k) => holding.lots.filter(isOption).map((lot) => ({ lot, k })))
    .sort((a, b) => a.lot.maturity - b.lot.maturity);
  const profits = holdings.map(profitFrom);
  const fixedCurves =
    typeof horizon === "number"
      ? holdings.map((holding) =>
          valueCurve(livingAt(holding, horizon / market.periodsPerYear), horizon / market.periodsPerYear),
        )
      : undefined;

  function sampler(random: Random): () => number {
    const path = pathOf(diffusion, random);
    const paid = new Float64Array(holdings.length);
    return () => {
      const end = (typeof horizon === "number" ? horizon : horizon.draw(random)) / market.periodsPerYear;
      path.restart();
      paid.fill(0);
      for (const { lot, k } of options) {
        if (lot.maturity >= end) break;
        path.advanceTo(lot.maturity);
        const { spot, factor } = holdings[k];
        paid[k] += lot.units * lot.pricer().value(spot * Math.exp(path.move(factor)), lot.maturity);
      }
      path.advanceTo(end);
      let loss = 0;
      for (let k = 0; k < holdings.length; k++) {
        const { factor, volFactor, currencyFactor } = holdings[k];
        const curve = fixedCurves?.[k] ?? directCurve(livingAt(holdings[k], end), end);
        const value = paid[k] + curve(path.move(factor), path.move(volFactor));
        loss -= profits[k](value, Math.expm1(path.move(currencyFactor)));
      }
      return loss;
    };
  }
  return { sampler, infiniteShortfall: whyInfinite(book, diffusion, horizon) };
}

/** For one use, which would not repay a table. */
function directCurve({ lots, spot }: Holding, years: number): ValueCurve {
  return (move, volMove) => {
    const moved = lots.map((lot) =>
      volMove === 0 ? lot : { ...lot, pricer: () => pricerOf({ ...lot, vol: lot.vol * Math.exp(volMove) }) },
    );
    return valueOf(moved, spot * Math.exp(move), years);
  };
}

interface Path {
  restart(): void;
  advanceTo(years: number): void;
  /** The factor's log move so far; 0 for one that the book does not have. */
  move(factor: number | undefined): number;
}

/** Only the independent Brownian motions are kept, so a stop at an expiry costs n and not n². */
function pathOf({ motions, correlation }: Diffusion, random: Random): Path {
  const { rank, shockOf } = loadingsOf(correlation);
  const walks = new Float64Array(rank);
  let now = 0;
  return {
    restart() {
      walks.fill(0);
      now = 0;
    },
    advanceTo(years) {
      if (years === now) return;
      const deviation = Math.sqrt(years - now);
      for (let k = 0; k < rank; k++) walks[k] += deviation * random.normal();
      now = years;
    },
    move(factor) {
      if (factor === undefined) return 0;
      const { vol, drift } = motions[factor];
      return (drift - (vol * vol) / 2) * now + vol * shockOf(factor, walks);
    },
  };
}

/** Options end at their expiry, so only a short stock can grow without bound: its mean is e^(drift·H). */
function whyInfinite({ holdings, market }: OptionBook, { motions }: Diffusion, horizon: Horizon): string | undefined {
  if (typeof horizon === "number") return undefined;
  const short = holdings.find(
    ({ lots, factor }) =>
      netUnits(lots.filter((lot) => !isOption(lot))) < 0 &&
      !hasExponentialMoment(horizon, motions[factor].drift / market.periodsPerYear),
  );
  return (
    short &&
    `ES is infinite: the short stock position in ${short.name} grows faster than the horizon's tail falls. ` +
      "Use VaR, or a bounded horizon."
  );
}
