import { type Matrix, zeroMatrix } from "../../math/matrix";
import { optionGreeks } from "./black-scholes";
import type { Holding } from "./holdings";

/** Whether factors are absolute changes (`price`) or relative ones (`return`), of spots and vols alike. */
export type Basis = "price" | "return";

/** A book's first and second derivatives in its named factors, and its theta. */
export interface Sensitivities {
  readonly names: readonly string[];
  readonly delta: Float64Array;
  readonly gamma: Matrix;
  readonly theta: number;
}

/**
 * One factor for each underlying's spot and then, `withVol`, one for each underlying's implied vols, which all move
 * by the same amount (`price`) or in the same proportion (`return`).
 */
export function sensitivitiesOf(holdings: readonly Holding[], basis: Basis, withVol: boolean): Sensitivities {
  const spotNames = holdings.map(({ name }) => name);
  const names = withVol ? [...spotNames, ...spotNames.map((name) => `${name} vol`)] : spotNames;
  const size = names.length;
  const delta = new Float64Array(size);
  const gamma = zeroMatrix(size);
  let theta = 0;
  holdings.forEach(({ spot, stock, options }, i) => {
    const j = holdings.length + i;
    const spotUnit = basis === "return" ? spot : 1;
    delta[i] = stock * spotUnit;
    for (const option of options) {
      const { quantity } = option;
      const greeks = optionGreeks(option, spot);
      delta[i] += quantity * greeks.delta * spotUnit;
      gamma.values[i * size + i] += quantity * greeks.gamma * spotUnit ** 2;
      theta += quantity * greeks.theta;
      if (!withVol) continue;
      const volUnit = basis === "return" ? option.vol : 1;
      delta[j] += quantity * greeks.vega * volUnit;
      gamma.values[j * size + j] += quantity * greeks.volga * volUnit ** 2;
      gamma.values[j * size + i] = gamma.values[i * size + j] += quantity * greeks.vanna * spotUnit * volUnit;
    }
  });
  return { names, delta, gamma, theta };
}
