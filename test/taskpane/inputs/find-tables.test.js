import { SAMPLE_BOOK } from "../../../src/taskpane/examples/sample-book";
import { findTables } from "../../../src/taskpane/inputs/find-tables";
import { newInputs } from "../../../src/taskpane/inputs/inputs";
import { offersFor } from "../../../src/taskpane/inputs/offers";
import { addressOf, parseArea } from "../../../src/workbook/address";
import { memoryWorkbook, place } from "../memory-workbook";

const HEADER = ["Symbol", "Type", "Quantity"];
const prices = (rows, ...names) => [
  ["Date", ...names],
  ...Array.from({ length: rows }, (_, i) => [45_000 + i, ...names.map((_, j) => 100 + j + Math.sin(i))]),
];

/** The tables among blocks of cells, by their corners, on sheets that use these areas. */
async function found(blocks, used, sheetInView = "Sheet1") {
  const workbook = memoryWorkbook();
  for (const [corner, cells] of Object.entries(blocks)) await workbook.write(place(corner), { cells });
  const sheets = Object.entries(used).map(([name, address]) => ({
    name,
    hidden: name === "Hidden",
    used: parseArea(address, name),
  }));
  return findTables({ ...workbook, sheets: async () => sheets }, sheetInView);
}

const described = (tables) => tables.map(({ kind, area }) => `${kind} ${addressOf(area, { from: "Sheet1" })}`);

test("tables side by side are told apart, and each field is offered its own", async () => {
  const tables = await found({ A1: SAMPLE_BOOK.block().cells }, { Sheet1: "A1:L755" });
  const offers = (field, kind) => offersFor(field, newInputs(kind, "Sheet1"), tables).map(({ text }) => text);
  expect(offers("positions", "positions")).toEqual(["$A$1:$F$9"]);
  expect(offers("market", "positions")).toEqual(["$H$4:$L$755"]);
  expect(offers("market", "book")).toEqual(["MKT_RETURNS($H$4:$L$755)"]);
});

test("positions keep their sections after an empty row, but not the prices or a note below them", async () => {
  const blocks = {
    A1: [HEADER, ["A", "stock", 5]],
    A4: [["B", "stock", 7]],
    A6: [["Checked"]],
    A8: prices(30, "A", "B"),
  };
  expect(described(await found(blocks, { Sheet1: "A1:C38" }))).toEqual(["positions A1:C4", "prices A8:C38"]);
});

test("positions keep the columns beyond an empty one, and a short row after an empty one", async () => {
  const blocks = {
    A1: [
      ["Underlying", "Quantity"],
      ["A", 5],
      ["A", -2],
    ],
    D1: [["Type", "Strike", "Maturity"], ["stock"], ["call", 100, 0.5]],
    A5: [["B", 7]],
  };
  expect(described(await found(blocks, { Sheet1: "A1:F5" }))).toEqual(["positions A1:F5"]);
});

test("series with their own dates and an empty column between are one table", async () => {
  const blocks = { A1: prices(30, "A"), D1: prices(28, "B") };
  expect(described(await found(blocks, { Sheet1: "A1:E31" }))).toEqual(["prices A1:E31"]);
});

test("the sheet in view comes first, a hidden one is left out, and a long table is offered to its end", async () => {
  const blocks = { A1: prices(30, "A"), "Long!A1": prices(700, "A"), "Hidden!A1": prices(30, "A") };
  const used = { Sheet1: "A1:B31", Long: "A1:CV701", Hidden: "A1:B31" };
  expect(described(await found(blocks, used, "Long"))).toEqual(["prices Long!A1:B701", "prices A1:B31"]);
});
