import { scenarioHedge } from "../../../../src/engine/analysis/scenarios/hedge";
import { ScenarioTail } from "../../../../src/engine/laws/scenario-tail";
import { REAL_LINE } from "../../../../src/engine/math/interval";
import { Random } from "../../../../src/engine/math/random";
import { expectClose } from "../../../support/call";
import { byRank, clusteredHistory, sum } from "../../../support/scenarios";

const tailOf = (count, measure, confidence) => new ScenarioTail({ rule: "filtered", count }, measure, confidence);
const stock = (history, j, bounds = REAL_LINE) => ({
  name: `Stock ${j + 1}`,
  losses: Float64Array.from(history, (row) => -100 * row[j]),
  bounds,
});
const bookOn = (history, gamma) =>
  Float64Array.from(history, (row) => -sum(row.map((x, j) => 1e4 * (j + 1) * x + (gamma * x * x) / 2)));
const hedged = (base, instruments, quantities) =>
  base.map((loss, i) => loss + sum(instruments.map(({ losses }, k) => quantities[k] * losses[i])));

test.each([1, 2, 3, 4, 5, 6])("no quantities near or far beat the hedge (seed %i)", (seed) => {
  const random = new Random(seed);
  const history = clusteredHistory(100 + 37 * seed, 8, seed).map((row) => row.map((x) => Math.round(300 * x) / 300));
  const base = bookOn(history, -2e6);
  for (const [measure, count] of [
    ["es", 7],
    ["var", 1],
    ["var", 2],
  ]) {
    const instruments = Array.from({ length: count }, (_, j) =>
      stock(history, j, j % 2 ? { low: -900, high: -20 } : REAL_LINE),
    );
    const { quantities, after, notes } = scenarioHedge(tailOf(base.length, measure, 0.95), base, instruments);
    expectClose(byRank(hedged(base, instruments, quantities), 0.95)[measure], after);
    expect(notes.join()).not.toMatch(/local/);
    const tried = Array.from({ length: 300 }, () => {
      const reach = 10 ** (4 * random.uniform() - 1);
      const other = instruments.map(({ bounds: { low, high } }, k) =>
        Math.min(high, Math.max(low, quantities[k] + reach * random.normal())),
      );
      return byRank(hedged(base, instruments, other), 0.95)[measure];
    });
    expect(Math.min(...tried)).toBeGreaterThan(after * (1 - 2e-5));
  }
});

describe.each(["var", "es"])("%s", (measure) => {
  const history = clusteredHistory(400, 6, 7);
  const stocks = history[0].map((_, j) => stock(history, j));
  const tail = tailOf(400, measure, 0.975);

  test("a book of stocks is sold whole, with nothing to warn of", () => {
    const { quantities, after, notes } = scenarioHedge(tail, bookOn(history, 0), stocks);
    quantities.forEach((quantity, j) => expectClose(quantity, -100 * (j + 1), 1e-8));
    expectClose(after, 0, 1e-9, 1e3);
    expect(notes).toEqual([]);
  });

  test("an instrument that repeats another, or never moves, adds no trade", () => {
    const idle = { name: "Idle", losses: new Float64Array(400), bounds: REAL_LINE };
    const alone = scenarioHedge(tail, bookOn(history, -2e6), [stocks[0]]);
    const { quantities, after } = scenarioHedge(tail, bookOn(history, -2e6), [stocks[0], stocks[0], idle]);
    expectClose(after, alone.after, 1e-8);
    expectClose(Math.abs(quantities[0]) + Math.abs(quantities[1]), Math.abs(alone.quantities[0]), 1e-6);
    expect(quantities[2]).toBe(0);
  });

  test("an instrument that never loses has no best quantity, unless it has a bound", () => {
    const free = { name: "Straddle", losses: Float64Array.from(history, ([x]) => -1e4 * x * x), bounds: REAL_LINE };
    expect(() => scenarioHedge(tail, bookOn(history, 0), [free])).toThrow(/no minimum.*Straddle/);
    const bounded = { ...free, bounds: { low: 0, high: 1e12 } };
    expect(scenarioHedge(tail, bookOn(history, 0), [bounded]).quantities[0]).toBe(1e12);
  });

  test("only VaR with many instruments may have a local minimum, and only a thin tail is overfitted", () => {
    const notes = scenarioHedge(tail, bookOn(history, -2e6), stocks).notes.join();
    expect([/only local/.test(notes), /overfitted/.test(notes)]).toEqual([measure === "var", true]);
    expect(scenarioHedge(tailOf(400, measure, 0.8), bookOn(history, -2e6), [stocks[0]]).notes).toEqual([]);
  });
});
