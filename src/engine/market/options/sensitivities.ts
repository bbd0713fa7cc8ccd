import { type Matrix, zeroMatrix } from "../../math/matrix";
import { isOption } from "../position";
import { type Holding, worthOf } from "./holding";

/** Whether factors are absolute changes (`price`) or relative ones (`return`), of spots, vols and currencies alike. */
export type Basis = "price" | "return";

/** A book's first and second derivatives in its named factors, and its theta. */
export interface Sensitivities {
  readonly names: readonly string[];
  readonly delta: Float64Array;
  readonly gamma: Matrix;
  readonly theta: number;
}

/** The same for a few factors. A gamma off the diagonal is listed once, and stands in both of its places. */
export interface Exposures {
  readonly deltas: readonly { readonly i: number; readonly value: number }[];
  readonly gammas: readonly { readonly i: number; readonly j: number; readonly value: number }[];
  /** Per year. */
  readonly theta: number;
}

/** In the book's currency. An underlying's implied vols all move by one amount (`price`) or in one proportion (`return`). */
export function exposuresOf(holding: Holding, basis: Basis): Exposures {
  const { spot, exchangeRate, factor, volFactor, currencyFactor } = holding;
  const spotUnit = basis === "return" ? spot : 1;
  let [delta, gamma, theta, vega, vanna, volga] = [0, 0, 0, 0, 0, 0];
  for (const lot of holding.lots) {
    const units = lot.units * exchangeRate;
    const greeks = lot.pricer().greeks(spot);
    delta += units * greeks.delta * spotUnit;
    gamma += units * greeks.gamma * spotUnit ** 2;
    theta += units * greeks.theta;
    if (volFactor === undefined || !isOption(lot)) continue;
    const volUnit = basis === "return" ? lot.vol : 1;
    vega += units * greeks.vega * volUnit;
    vanna += units * greeks.vanna * spotUnit * volUnit;
    volga += units * greeks.volga * volUnit ** 2;
  }
  const deltas = [{ i: factor, value: delta }];
  const gammas = [{ i: factor, j: factor, value: gamma }];
  if (volFactor !== undefined) {
    deltas.push({ i: volFactor, value: vega });
    gammas.push({ i: factor, j: volFactor, value: vanna }, { i: volFactor, j: volFactor, value: volga });
  }
  if (currencyFactor !== undefined) {
    // Every amount is proportional to the exchange rate, so each delta is also a cross gamma with it.
    const rateUnit = basis === "return" ? 1 : 1 / exchangeRate;
    gammas.push(...deltas.map(({ i, value }) => ({ i, j: currencyFactor, value: value * rateUnit })));
    deltas.push({ i: currencyFactor, value: worthOf(holding) * exchangeRate * rateUnit });
  }
  return { deltas, gammas, theta };
}

export function sensitivitiesOf(holdings: readonly Holding[], names: readonly string[], basis: Basis): Sensitivities {
  const size = names.length;
  const delta = new Float64Array(size);
  const gamma = zeroMatrix(size);
  let theta = 0;
  for (const holding of holdings) {
    const exposures = exposuresOf(holding, basis);
    for (const { i, value } of exposures.deltas) delta[i] += value;
    for (const { i, j, value } of exposures.gammas) gamma.values[j * size + i] = gamma.values[i * size + j] += value;
    theta += exposures.theta;
  }
  return { names, delta, gamma, theta };
}

/** The delta-gamma loss under each row of the factors' simple returns, over this many years. */
export function approximateLosses(
  holdings: readonly Holding[],
  { rows, columns, values }: Matrix,
  years: number,
): Float64Array {
  const losses = new Float64Array(rows);
  for (const holding of holdings) {
    const { deltas, gammas, theta } = exposuresOf(holding, "return");
    for (let k = 0, at = 0; k < rows; k++, at += columns) {
      let profit = theta * years;
      for (const { i, value } of deltas) profit += value * values[at + i];
      for (const { i, j, value } of gammas) profit += (i === j ? value / 2 : value) * values[at + i] * values[at + j];
      losses[k] -= profit;
    }
  }
  return losses;
}
