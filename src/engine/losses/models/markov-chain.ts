import { InputError } from "../../errors";
import { columnOf, dot, type Matrix, matrixOf, rowOf } from "../../math/matrix";

/** Room for a diagonal that was typed to fewer digits than the rates beside it. */
const ROW_SUM_SLACK = 1e-4;
/** 2^80 steps of the jump chain outlast any rate that doubles can tell from zero. */
const SQUARINGS = 80;

/** A continuous-time chain on the states that can be reached, numbered so that it starts in the first. */
export interface MarkovChain {
  /** The position of each state in the user's lists. */
  readonly states: readonly number[];
  readonly generator: Matrix;
}

export function markovChain(generator: Matrix, start: number): MarkovChain {
  for (let i = 0; i < generator.rows; i++) checkRow(rowOf(generator, i), i);
  const states = [start];
  for (const from of states) {
    rowOf(generator, from).forEach((rate, to) => rate > 0 && !states.includes(to) && states.push(to));
  }
  const rows = states.map((from, i) => {
    const rates = states.map((to) => (to === from ? 0 : rowOf(generator, from)[to]));
    rates[i] = -rates.reduce((sum, rate) => sum + rate, 0);
    return rates;
  });
  return { states, generator: matrixOf(rows) };
}

function checkRow(rates: Float64Array, i: number): void {
  const negative = rates.findIndex((rate, j) => j !== i && rate < 0);
  if (negative >= 0) {
    throw new InputError(
      `generator has ${rates[negative]} in row ${i + 1}, column ${negative + 1}. A rate between two states cannot be negative.`,
    );
  }
  const sum = rates.reduce((total, rate) => total + rate, 0);
  if (Math.abs(sum) > ROW_SUM_SLACK * Math.abs(rates[i])) {
    throw new InputError(
      `Row ${i + 1} of generator adds up to ${Number(sum.toPrecision(6))}, not 0. A row holds the rates out of its ` +
        "state, not probabilities, with minus their sum on the diagonal.",
    );
  }
}

export function leavingRate({ generator }: MarkovChain, state: number): number {
  return -rowOf(generator, state)[state];
}

/** Row i holds the long-run share of time in each state, for a chain that is now in state i. */
export function longRunShares(chain: MarkovChain): Matrix {
  const fastest = Math.max(...chain.states.map((_, i) => leavingRate(chain, i)));
  let shares = matrixOf(
    chain.states.map((_, i) => rowOf(chain.generator, i).map((rate, j) => rate / (2 * fastest) + (i === j ? 1 : 0))),
  );
  for (let count = 0; count < SQUARINGS; count++) {
    const columns = chain.states.map((_, j) => columnOf(shares, j));
    const rows = chain.states.map((_, i) => columns.map((column) => dot(rowOf(shares, i), column)));
    shares = matrixOf(rows.map((row) => row.map((share) => share / row.reduce((sum, part) => sum + part, 0))));
  }
  return shares;
}
