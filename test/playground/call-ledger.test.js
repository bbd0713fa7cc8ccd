import { CallLedger } from "../../src/playground/call-ledger";
import { CellError } from "../../src/playground/custom-functions";

const CELL = { sheetId: "one", row: 0, column: 0 };
let runs, onResult, ledger;

const target = { call: (args, signal) => new Promise((finish) => runs.push({ signal, finish })) };
const finish = async (run, result) => runs[run].finish(result);

/** A pass in which the cell's formula makes a call for each number. */
function pass(...numbers) {
  const results = numbers.map((number) => ledger.request(CELL, target, [[[number]]]));
  ledger.endPass(() => "=F(A1)");
  return results;
}

beforeEach(() => {
  [runs, onResult] = [[], jest.fn()];
  ledger = new CallLedger(onResult);
});

test("a call runs once, however often its cell is evaluated", async () => {
  expect([pass(1, 1), pass(1), ledger.busyCells()]).toEqual([[undefined, undefined], [undefined], [CELL]]);
  await finish(0, [[5]]);
  expect(onResult.mock.calls).toEqual([[CELL]]);
  expect([pass(1), runs.length, ledger.busyCells()]).toEqual([[[[5]]], 1, []]);
});

test("new arguments cancel the old call, whose late result is never shown", async () => {
  pass(1);
  pass(2);
  await finish(0, [[5]]);
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(pass(2)).toEqual([undefined]);
  expect(onResult).not.toHaveBeenCalled();
});

test.each([null, "=1+1"])("replacing the formula by %p cancels its call", (formula) => {
  pass(1);
  ledger.endPass(() => formula);
  expect([runs[0].signal.aborted, ledger.busyCells()]).toEqual([true, []]);
});

test("a call that the user cancels is an error until it is resumed", () => {
  pass(1);
  ledger.cancelAll();
  expect(runs[0].signal.aborted).toBe(true);
  expect(pass(1)[0][0][0]).toMatchObject({ code: "#N/A" });
  ledger.resumeAll();
  expect([pass(1), runs.length]).toEqual([[undefined], 2]);
});

test("arguments that never settle end in an error, until the next edit", () => {
  const results = Array.from({ length: 60 }, (_, round) => pass(round)[0]);
  expect(results.at(-1)[0][0].message).toMatch(/keep changing/);
  ledger.noteEdit();
  expect(pass(-1)).toEqual([undefined]);
});

test("a cell of a spill has its own error's message", async () => {
  pass(1);
  await finish(0, [[1, new CellError("#N/A", "Infinite")]]);
  expect([ledger.failure(CELL), ledger.failure(CELL, 0, 1).message]).toEqual([undefined, "Infinite"]);
});
