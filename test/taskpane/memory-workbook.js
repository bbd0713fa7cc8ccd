import { evaluate as evaluateFunction } from "../../src/functions/runtime/evaluate";
import { inputsFromFormula } from "../../src/taskpane/inputs/from-formula";
import { pose } from "../../src/taskpane/inputs/pose";
import { readFields } from "../../src/taskpane/inputs/read-fields";
import { reportOn } from "../../src/taskpane/risk/report";
import { DEFAULT_WORDING } from "../../src/taskpane/inputs/settings";
import { termsFor } from "../../src/taskpane/risk/terms";
import { addressOf, parseArea, splitSheet } from "../../src/workbook/address";
import { evaluate } from "../../src/workbook/formula";

export const work = {
  signal: new AbortController().signal,
  call: async (name, args) => evaluateFunction(name, args),
  startPart() {},
};

/** Just enough of a workbook to hold blocks. A formula is worked out once, when it is written. */
export function memoryWorkbook() {
  const [cells, formulas] = [new Map(), new Map()];
  const at = (corner, i, j) => ({ sheet: corner.sheet, row: corner.row + i, column: corner.column + j });
  const workbook = {
    async resolve(reference, from) {
      const { sheet, local } = splitSheet(reference);
      const area = parseArea(local, sheet ?? from);
      if (!area) throw new Error(`${reference} is not a reference.`);
      return area;
    },
    async read(area) {
      const row = (_, i) =>
        Array.from({ length: area.columns }, (_, j) => cells.get(addressOf(at(area, i, j))) ?? null);
      return Array.from({ length: area.rows }, row);
    },
    formula: async (place) => formulas.get(addressOf(place)) ?? null,
    values: async (reference) => workbook.read(await workbook.resolve(reference, "Sheet1")),

    /** Gives each formula with its result, and the size that the block has claimed for it. */
    async write(corner, block) {
      const entries = block.cells.flatMap((row, i) => row.map((entry, j) => ({ entry, place: at(corner, i, j) })));
      for (const { entry, place } of entries) if (!entry?.formula) cells.set(addressOf(place), entry);
      const results = [];
      for (const { entry, place } of entries.filter(({ entry }) => entry?.formula)) {
        const table = await evaluate(entry.formula.slice(1), { workbook, sheet: corner.sheet, call: work.call });
        table.forEach((row, i) => row.forEach((cell, j) => cells.set(addressOf(at(place, i, j)), cell)));
        const spilt = { text: entry.formula, place };
        table.forEach((row, i) => row.forEach((_, j) => formulas.set(addressOf(at(place, i, j)), spilt)));
        results.push({ ...entry, table });
      }
      return results;
    },
    put: (address, rows) => workbook.write(place(address), { cells: rows }),
  };
  return workbook;
}

export function place(address) {
  const { sheet, local } = splitSheet(address);
  const { row, column } = parseArea(local, "");
  return { sheet: sheet ?? "Sheet1", row, column };
}

export function inputsOf(text, offset) {
  return inputsFromFormula({ text, place: place("Z1") }, offset);
}

/** What the pane makes of a selected formula. */
export async function solve(text, { workbook = memoryWorkbook(), offset, wording } = {}) {
  return solveInputs(inputsOf(text, offset), workbook, wording);
}

export async function solveInputs(inputs, workbook, wording) {
  const problem = await pose(inputs, await readFields(inputs, workbook, work), workbook, work);
  const answer = { problem, report: await reportOn(problem, work) };
  return { ...answer, terms: termsFor(answer, { ...DEFAULT_WORDING, ...wording }) };
}
