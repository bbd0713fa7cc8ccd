import type { IFunctionService } from "@univerjs/preset-sheets-core";
import { keyOf } from "../call-ledger";
import { toArgument } from "./values";

const VOLATILES = ["RAND", "RANDBETWEEN", "RANDARRAY", "NOW"];

/**
 * Has RAND and its kind repeat their values until `release`. The pass that delivers a result would otherwise change
 * the very arguments that it was computed from. `rewind` says that formulas are about to be evaluated afresh.
 */
export function holdVolatiles(service: IFunctionService): { release(): void; rewind(): void } {
  const held = new Map<string, unknown>();
  const turns = new Map<string, number>();

  for (const name of VOLATILES) {
    const executor = service.getExecutor(name);
    if (!executor) throw new Error(`Univer has no ${name}.`);
    const calculate = executor.calculate.bind(executor);
    executor.calculate = (...operands) => {
      const cell = keyOf({ sheetId: executor.subUnitId ?? "", row: executor.row, column: executor.column });
      const turn = turns.get(cell) ?? 0;
      turns.set(cell, turn + 1);
      const key = [name, turn, cell, JSON.stringify(operands.map(toArgument))].join();
      if (!held.has(key)) held.set(key, calculate(...operands));
      return held.get(key) as ReturnType<typeof calculate>;
    };
  }
  return { release: () => held.clear(), rewind: () => turns.clear() };
}
