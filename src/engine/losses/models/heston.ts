import {
  add,
  affine,
  complex,
  type Complex,
  divide,
  exp,
  expm1,
  log,
  log1p,
  modulus,
  multiply,
  sqrt,
  subtract,
} from "../../math/complex";
import { REAL_LINE, type Interval } from "../../math/interval";
import { lazy } from "../../math/lazy";
import { specEntry } from "../../spec";
import { circleCumulants } from "../prices/circle-cumulants";
import { type HestonParameters, hestonSampler, meanIntegratedVariance } from "./heston-paths";
import { levyProcess, NO_JUMPS } from "../prices/levy";
import type { AnalyticVariable } from "../loss";
import { MU, priceModel } from "../prices/price-model";
import { netOf, type PriceProcess } from "../prices/price-process";

const MAX_DOUBLINGS = 300;
const BISECTIONS = 60;

/**
 * log E e^(s(X − mu·t)) in the form with e^(−dt), whose principal logarithm makes no jumps (Albrecher and others, 2007),
 * unlike the original after Ramponi's (20). Here b = κ − ρσs, d² = b² − σ²(s² − s), F = (1 − e^(−dt))/d,
 * q = (b − d)/σ² and z = (b − d)F/2. Nothing is divided by σ² unless b + d cancels, so σ = 0 is an ordinary case.
 */
function varianceExponent({ v0, kappa, theta, sigma, rho }: HestonParameters, time: number, s: Complex): Complex {
  const load = multiply(s, affine(s, 1, -1));
  if (load.re === 0 && load.im === 0) return load;
  const b = affine(s, -rho * sigma, kappa);
  const slope = affine(s, -sigma * sigma * (1 - rho) * (1 + rho), sigma * (sigma - 2 * kappa * rho));
  const d = sqrt(affine(multiply(s, slope), 1, kappa * kappa));
  const f = modulus(d) * time < 1e-17 ? complex(time) : divide(expm1(affine(d, -time)), affine(d, -1));

  const product = affine(load, sigma * sigma);
  let [sum, difference] = [add(b, d), subtract(b, d)];
  const sumIsLarger = modulus(sum) >= modulus(difference);
  if (modulus(sum) > 0 && sumIsLarger) difference = divide(product, sum);
  else if (!sumIsLarger) sum = divide(product, difference);

  const z = affine(multiply(difference, f), 0.5);
  const nearlyCancels = modulus(affine(z, 1, 1)) < 0.25 && modulus(d) * time > 1;
  const onePlusZ = nearlyCancels
    ? divide(subtract(sum, multiply(difference, exp(affine(d, -time)))), affine(d, 2))
    : affine(z, 1, 1);
  const fromStart = affine(divide(multiply(load, f), onePlusZ), v0 / 2);
  if (kappa * theta === 0) return fromStart;

  const q = sumIsLarger ? divide(load, sum) : affine(difference, 1 / (sigma * sigma));
  const logRatio = modulus(z) < 1e-17 ? complex(1) : divide(nearlyCancels ? log(onePlusZ) : log1p(z), z);
  return add(fromStart, affine(multiply(q, affine(multiply(f, logRatio), -1, time)), kappa * theta));
}

/** When E e^(sX) becomes infinite: Andersen and Piterbarg (2007), Proposition 3.1. */
function explosionTime({ kappa, sigma, rho }: HestonParameters, s: number): number {
  const b = kappa - rho * sigma * s;
  const product = sigma * sigma * s * (s - 1);
  const discriminant = b * b - product;
  if (product <= 0 || (discriminant >= 0 && b >= 0)) return Infinity;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return (2 * Math.atan2(root, -b)) / root;
  return root === 0 ? -2 / b : Math.log1p((2 * root * (root - b)) / product) / root;
}

function hestonStrip(parameters: HestonParameters, time: number): Interval {
  const edge = (from: number, direction: number): number => {
    const explodes = (distance: number): boolean => explosionTime(parameters, from + direction * distance) <= time;
    let outside = 1;
    for (let i = 0; i < MAX_DOUBLINGS && !explodes(outside); i++) outside *= 2;
    if (!explodes(outside)) return direction * Infinity;
    for (let i = 0; i < MAX_DOUBLINGS && explodes(outside / 2); i++) outside /= 2;
    let inside = outside / 2;
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (inside + outside) / 2;
      if (explodes(middle)) outside = middle;
      else inside = middle;
    }
    return from + direction * outside;
  };
  return parameters.sigma === 0 ? REAL_LINE : { low: edge(0, -1), high: edge(1, 1) };
}

/** With perfect correlation, X − mu·t = ρ(v − v0 − κθt)/σ + (ρκ/σ − ½)∫v, which may be bounded on one side. */
function hestonSupport({ mu, v0, kappa, theta, sigma, rho }: HestonParameters, time: number): Interval {
  if (sigma === 0 || Math.abs(rho) < 1) return REAL_LINE;
  const edge = mu * time - (rho * (v0 + kappa * theta * time)) / sigma;
  if (rho < 0) return { low: -Infinity, high: edge };
  return kappa >= sigma / 2 ? { low: edge, high: Infinity } : REAL_LINE;
}

function hestonProcess(parameters: HestonParameters): PriceProcess {
  const { mu, v0, kappa, theta, sigma, rho } = parameters;
  if (v0 === 0 && kappa * theta === 0) return levyProcess(mu, 0, NO_JUMPS);

  function at(time: number): AnalyticVariable {
    const exponent = (s: Complex, level: number): Complex =>
      add(varianceExponent(parameters, time, s), affine(s, mu * time - level));
    const strip = lazy(() => hestonStrip(parameters, time));
    return {
      exponent,
      cumulant: (s) => exponent(s, 0),
      cumulants: lazy(() =>
        circleCumulants(exponent, strip(), Math.sqrt(meanIntegratedVariance(parameters, v0, time))),
      ),
      get strip() {
        return strip();
      },
      support: hestonSupport(parameters, time),
      cost: 10,
    };
  }

  const lastingVariance = kappa > 0 ? theta : sigma === 0 ? v0 : 0;
  const drift = netOf(mu, -lastingVariance / 2);
  return {
    at,
    levy: false,
    sampler: (time, random) => hestonSampler(parameters, time, random),
    drift: () => ({ low: drift, high: drift }),
    growthRate(s) {
      if (explosionTime(parameters, s) < Infinity) return Infinity;
      const load = s * (s - 1);
      if (sigma === 0 || load === 0 || kappa === 0) return mu * s + (lastingVariance * load) / 2;
      const b = kappa - rho * sigma * s;
      return mu * s + (kappa * theta * load) / (b + Math.sqrt(b * b - sigma * sigma * load));
    },
  };
}

export const HESTON = specEntry({
  name: "heston",
  help: "Heston's stochastic volatility: dX = (mu − v/2)dt + √v dW, and dv = kappa·(theta − v)dt + sigma·√v dZ.",
  parameters: [
    MU,
    {
      name: "v0",
      kind: "number",
      required: true,
      min: 0,
      example: "0.04",
      help: "Today's variance: the volatility squared.",
    },
    { name: "kappa", kind: "number", required: true, min: 0, example: "1.5", help: "The speed of mean reversion." },
    { name: "theta", kind: "number", required: true, min: 0, example: "0.04", help: "The long-run variance." },
    { name: "sigma", kind: "number", required: true, min: 0, example: "0.3", help: "The volatility of the variance." },
    {
      name: "rho",
      kind: "number",
      required: true,
      min: -1,
      max: 1,
      example: "-0.7",
      help: "The correlation of price and variance.",
    },
  ],
  create: (parameters: HestonParameters) => priceModel("heston", hestonProcess(parameters)),
});
