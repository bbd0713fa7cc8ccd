import { MODELS } from "../../../src/engine/losses/models/registry";
import { EXAMPLES } from "../../../src/taskpane/examples";
import { newDraft, specIn, specText } from "../../../src/taskpane/inputs/spec-draft";
import { sweepablesOf } from "../../../src/taskpane/risk/sweep";
import { formulaBlock, modelBlock, sweepTable, whatIfTable } from "../../../src/taskpane/sheet/blocks";
import { curveChart } from "../../../src/taskpane/sheet/charts";
import { extentOf } from "../../../src/workbook/block";
import { expectClose, value } from "../../support/call";
import { memoryWorkbook, place, solve, work } from "../memory-workbook";

const Z_99 = 2.3263478740408408;
const ELSEWHERE = place("'Other sheet'!C5");

async function linearBook() {
  const workbook = memoryWorkbook();
  await workbook.put("A1", [
    ["=1+1", 3],
    ["Gold", 4],
  ]);
  return { workbook, solved: await solve("=DG_VAR(A1:B2, 0, {1,0;0,4}, 0.99)", { workbook }) };
}

function expectWholeAndInPlace(results) {
  for (const { table, spill } of results) {
    expect(table.flat().filter((cell) => cell?.basicValue)).toEqual([]);
    expect({ rows: table.length, columns: table[0].length }).toEqual(spill);
  }
}

test("a formula inserted on another sheet still means the same cells", async () => {
  const { workbook, solved } = await linearBook();
  const [{ formula, table }] = await workbook.write(ELSEWHERE, formulaBlock("DG_VAR", solved.problem, 1)(ELSEWHERE));
  expect(formula).toBe("=DG_VAR(Sheet1!A1:B2, 0, {1,0;0,4}, 0.99)");
  expect(table).toEqual([[solved.report.var]]);
});

test("each cell of a what-if table belongs to the deltas on its axes", async () => {
  const { workbook, solved } = await linearBook();
  const axes = [
    { factor: 0, range: { low: 1, high: 11 } },
    { factor: 1, range: { low: -5, high: 5 } },
  ];
  const results = await workbook.write(ELSEWHERE, whatIfTable(solved, axes, "var")(ELSEWHERE));
  expectWholeAndInPlace(results);
  expect(results[0].formula).toContain('"Gold", $C$8:$C$18, "=1+1", $D$7:$N$7');
  const [labels, [side, ...across], ...rows] = await workbook.values("'Other sheet'!C6:N18");
  expect([labels[1], side]).toEqual(["Delta in =1+1 (P&L per unit)", "Delta in Gold (P&L per unit)"]);
  for (const [gold, ...cells] of rows)
    cells.forEach((cell, j) => expectClose(cell, Z_99 * Math.hypot(across[j], 2 * gold)));
});

test.each(['=MODEL_VAR("gbm(sigma=0.2)", 0.99)', "=NCX2_QUANTILE(0.01, 3, 8, , TRUE)"])(
  "every sweep of %s fills its table with ES above VaR",
  async (formula) => {
    const solved = await solve(formula);
    for (const swept of sweepablesOf(solved)) {
      const workbook = memoryWorkbook();
      expectWholeAndInPlace(await workbook.write(place("A1"), sweepTable(solved, swept)(place("A1"))));
      for (const [, valueAtRisk, shortfall] of await workbook.values("A2:C22"))
        expect(shortfall).toBeGreaterThan(valueAtRisk);
    }
  },
);

test.each(MODELS.map((entry) => [entry.name, entry]))(
  "the block of %s gives what its text does, with blanks as 0 too",
  async (_, entry) => {
    const text = specText(newDraft(entry), MODELS);
    const workbook = memoryWorkbook();
    const block = modelBlock(specIn([[text]], MODELS))(ELSEWHERE);
    await workbook.write(ELSEWHERE, block);
    const cells = await workbook.read(extentOf(ELSEWHERE, block));
    for (const blank of [null, 0]) {
      const range = cells.map((row) => row.map((cell) => (cell === "" ? blank : cell)));
      expect(value("MODEL_VAR", range, 0.99)).toBe(value("MODEL_VAR", text, 0.99));
    }
  },
);

test("a native chart of a density has numbers only, and no spike to flatten it", async () => {
  const { block } = await curveChart(await solve("=DG_VAR(0, -2, 1, 0.99)"), "pdf", work);
  const results = await memoryWorkbook().write(place("Density!A1"), block);
  expectWholeAndInPlace(results);
  expect(Math.max(...results[0].table.flat())).toBeLessThan(1.5);
});

test("every worked example computes, and each spill has just the room that was left for it", async () => {
  const workbook = memoryWorkbook();
  for (const { name, block } of EXAMPLES) expectWholeAndInPlace(await workbook.write(place(`'${name}'!A1`), block()));
  // From the closed form for one factor, for Portfolio 1 of Ortiz-Gracia and Oosterlee.
  expectClose((await workbook.values("'Written options'!B13"))[0][0], 1.4214418311366501);
  const [[, before], [, after]] = await workbook.values("Hedge!A24:B25");
  expect(after).toBeLessThan(0.75 * before);
});

test("an example that holds a history says on its sheet that it is simulated", () => {
  const histories = EXAMPLES.map(({ block }) => block().cells).filter((cells) => cells.length > 100);
  expect(histories).toHaveLength(4);
  for (const cells of histories) expect(cells.slice(0, 3).join()).toContain("simulated");
});
