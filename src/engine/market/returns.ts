import { type Matrix, zeroMatrix } from "../math/matrix";

const RETURN_OF = {
  simple: (before: number, after: number): number => (after - before) / before,
  log: (before: number, after: number): number => Math.log1p((after - before) / before),
  change: (before: number, after: number): number => after - before,
};

export type ReturnKind = keyof typeof RETURN_OF;

/** The move from each row of prices to the next. Prices must be positive unless the kind is `change`. */
export function returnsOf({ rows, columns, values }: Matrix, kind: ReturnKind): Matrix {
  const returnOf = RETURN_OF[kind];
  const returns = zeroMatrix(rows - 1, columns);
  for (let k = 0; k < returns.values.length; k++) returns.values[k] = returnOf(values[k], values[k + columns]);
  return returns;
}
