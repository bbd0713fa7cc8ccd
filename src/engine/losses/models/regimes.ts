import { InputError } from "../../errors";
import { complex, type Complex } from "../../math/complex";
import { REAL_LINE } from "../../math/interval";
import { lazy } from "../../math/lazy";
import { type Matrix, rowOf } from "../../math/matrix";
import { logExponentialRowSum } from "../../math/linear/matrix-exponential";
import type { Random } from "../../math/random";
import { type Parameter, specEntry } from "../../spec";
import { indexSampler } from "../atomic";
import { circleCumulants } from "../prices/circle-cumulants";
import { jumpDiffusion } from "../prices/levy";
import type { AnalyticVariable } from "../loss";
import { leavingRate, longRunShares, markovChain, type MarkovChain } from "./markov-chain";
import { JUMP_MEAN, JUMP_SD, normalJumps } from "./merton";
import { LAMBDA, MU, priceModel, SIGMA } from "../prices/price-model";
import { netOf, type PriceProcess } from "../prices/price-process";

const MAX_STATES = 50;
const MAX_SWITCHES = 100_000;
/** In units of the slowest state's holding time: long enough for only the leading eigenvalue to be left. */
const LONG_RUN = 1e6;

/** Ramponi (18): E e^(sX) is the starting row's sum in exp(t·Q + diag K_i(s)). */
function switchingProcess(chain: MarkovChain, regimes: readonly PriceProcess[]): PriceProcess {
  function at(time: number): AnalyticVariable {
    const parts = regimes.map((regime) => regime.at(time));
    const exponent = (s: Complex, level: number): Complex =>
      logExponentialRowSum(
        chain.generator,
        time,
        parts.map((part) => part.exponent(s, level)),
        0,
      );
    const widest = (): number => Math.sqrt(Math.max(...parts.map((part) => part.cumulants()[1])));
    const revives = parts.some((part) => part.revivesUpTo !== undefined);
    return {
      exponent,
      cumulant: (s) => exponent(s, 0),
      cumulants: lazy(() => circleCumulants(exponent, REAL_LINE, widest())),
      strip: REAL_LINE,
      support: REAL_LINE,
      cost: regimes.length === 2 ? 12 : 40 + regimes.length ** 3,
      straightUpTo: Math.max(...parts.map((part) => part.straightUpTo ?? 0)),
      revivalPeriod: Math.min(...parts.map((part) => part.revivalPeriod ?? Infinity)),
      revivesUpTo: revives ? Math.max(...parts.map((part) => part.revivesUpTo ?? 0)) : undefined,
    };
  }

  const leaving = regimes.map((_, i) => leavingRate(chain, i));
  const nextState = regimes.map((_, i) => indexSampler(rowOf(chain.generator, i).map((rate) => Math.max(0, rate))));
  function draw(time: number, random: Random): number {
    let [logReturn, remaining, state] = [0, time, 0];
    for (let switches = 0; switches < MAX_SWITCHES; switches++) {
      const stay = Math.min(remaining, random.exponential() / leaving[state]);
      logReturn += regimes[state].sampler(stay, random)();
      remaining -= stay;
      if (remaining <= 0) return logReturn;
      state = nextState[state](random);
    }
    throw new InputError(`A simulated path switches regime more than ${MAX_SWITCHES} times. Use the method auto.`);
  }

  const longTime = LONG_RUN / Math.min(...leaving.filter((rate) => rate > 0));
  return {
    at,
    levy: false,
    sampler: (time, random) => () => draw(time, random),
    growthRate(s) {
      const rate = (at(2 * longTime).cumulant(complex(s)).re - at(longTime).cumulant(complex(s)).re) / longTime;
      return Number.isNaN(rate) ? Infinity : rate;
    },
    drift() {
      const shares = longRunShares(chain);
      const drifts = regimes.map((_, i) =>
        netOf(...rowOf(shares, i).map((share, j) => share * regimes[j].drift().low)),
      );
      return { low: Math.min(...drifts), high: Math.max(...drifts) };
    },
  };
}

type StateLists = Partial<Record<"mu" | "sigma" | "lambda" | "jump_mean" | "jump_sd", Float64Array>>;

function regimeProcess(values: StateLists & { generator: Matrix; start: number }): PriceProcess {
  const { generator, start } = values;
  const count = generator.rows;
  if (generator.columns !== count) {
    throw new InputError(`generator is ${count}×${generator.columns}. It needs a row and a column for each state.`);
  }
  if (count > MAX_STATES) throw new InputError(`generator has ${count} states; the limit is ${MAX_STATES}.`);
  if (start > count) throw new InputError(`start is ${start}, but generator has ${count} states, counted from 1.`);
  if (values.lambda?.some((rate) => rate > 0) && !values.jump_mean && !values.jump_sd) {
    throw new InputError("regimes has lambda but no size for the jumps. Add jump_mean and jump_sd.");
  }
  if (!values.lambda && [values.jump_mean, values.jump_sd].some((list) => list?.some((size) => size !== 0))) {
    throw new InputError("regimes has sizes for jumps but no rate. Add lambda.");
  }
  const valueIn = (state: number, name: keyof StateLists): number => {
    const list = values[name] ?? [0];
    if (list.length === 1 || list.length === count) return list[list.length === 1 ? 0 : state];
    throw new InputError(
      `${name} has ${list.length} values but generator has ${count} states. Give one value a state.`,
    );
  };
  const chain = markovChain(generator, start - 1);
  const regimes = chain.states.map((state) => {
    const jumps = normalJumps(valueIn(state, "lambda"), valueIn(state, "jump_mean"), valueIn(state, "jump_sd"));
    return jumpDiffusion(valueIn(state, "mu"), valueIn(state, "sigma"), jumps);
  });
  return regimes.length === 1 ? regimes[0] : switchingProcess(chain, regimes);
}

function perState({ name, help, min }: Parameter): Parameter {
  return { name, kind: "list", min, help: `${help} One value a state.` };
}

export const REGIMES = specEntry({
  name: "regimes",
  aliases: ["regime-switching"],
  help: "Regime switching: merton with its parameters driven by a Markov chain. The jumps are optional.",
  parameters: [
    perState(MU),
    { ...perState(SIGMA), required: true, min: undefined, above: 0, example: "[0.1, 0.3]" },
    perState(LAMBDA),
    perState(JUMP_MEAN),
    perState(JUMP_SD),
    {
      name: "generator",
      kind: "matrix",
      required: true,
      example: "[[-1, 1], [2, -2]]",
      help: "Row i holds the rates out of state i, and adds up to 0.",
    },
    { name: "start", kind: "integer", required: true, min: 1, example: "1", help: "Today's state, counted from 1." },
  ],
  create: (values: Parameters<typeof regimeProcess>[0]) => priceModel("regimes", regimeProcess(values)),
});
