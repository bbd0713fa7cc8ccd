import { DOMParser, XMLSerializer } from "@xmldom/xmldom";
import ExcelJS from "exceljs";
import fc from "fast-check";
import { readTables } from "../../../src/report/files";
import { altered } from "../fixture";

Object.assign(globalThis, { DOMParser, XMLSerializer });

const cellsOf = async (content) => (await readTables("in.csv", Buffer.from(content)))[0].cells;

describe("text files", () => {
  const TABLE = [
    ["Name", "Price"],
    ["Société – €", 1234.5],
  ];
  const TEXT = "Name,Price\r\nSociété – €,1234.5\r\n";

  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16 without one", Buffer.from(TEXT, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96").replace("€", "\x80"), "latin1")],
  ])("may be in %s", async (_, bytes) => {
    expect(await cellsOf(bytes)).toEqual(TABLE);
  });

  test("any words come back whole, under any separator and line end", async () => {
    const word = fc.stringMatching(/^[a-z][a-z ,;|\t"\n=]{0,8}$/);
    const rows = fc.array(fc.tuple(word, word, fc.integer()), { minLength: 1 });
    const forms = [fc.constantFrom(",", ";", "\t", "|"), fc.constantFrom("\n", "\r\n", "\r")];
    const quoted = (cell) => (typeof cell === "string" ? `"${cell.replaceAll('"', '""')}"` : cell);
    const property = fc.asyncProperty(rows, ...forms, async (body, separator, end) => {
      const table = [["a", "b", "c"], ...body];
      expect(await cellsOf(table.map((row) => row.map(quoted).join(separator)).join(end))).toEqual(table);
    });
    await fc.assert(property, { seed: 13 });
  });

  test.each([
    ["a;b\n1.000;2,5", [1000, 2.5]],
    ["a;b\n1,000;2.5", [1000, 2.5]],
    ["a;b\n12,345;0,125", [12.345, 0.125]],
    ['a,b\n"1,000",7', [1000, 7]],
    ["a;b\n12,345;7", ["12,345", 7]],
    ["a,b\n20240101;0930,7", ["20240101;0930", 7]],
    ['a,b,c\n0700,="0005",=1+1', ["0700", "0005", "=1+1"]],
    [`a;b${"\nx;140.800".repeat(20)}`, ["x", 140.8]],
    ["sep=:\na:b\n1,5:2", [1.5, 2]],
  ])("%j is read by what the whole file shows", async (text, row) => {
    expect((await cellsOf(text)).at(-1)).toEqual(row);
  });

  test.each([
    ["a;b\nORLX;1.000", /^in\.csv: 1\.000 may have a decimal point or a thousands point/],
    ["a;b\nORLX;400\nKESTR;1.234", /1\.234 may have/],
    ["a\tb\nORLX\t2.500", /2\.500 may have/],
    ['a,b\n"open,1\nx,2', /^in\.csv: row 2: a quotation mark is not closed/],
    ["\r\n,,\r\n", /empty/],
    ["%PDF-1.7", /neither/],
    ["PK\x03\x04cut short", /damaged or cut short/],
  ])("%j is refused", async (text, message) => {
    await expect(cellsOf(text)).rejects.toThrow(message);
  });
});

describe("workbooks", () => {
  async function fileOf(rows, date1904 = false) {
    const workbook = new ExcelJS.Workbook();
    workbook.properties.date1904 = date1904;
    workbook.addWorksheet("Empty");
    workbook.addWorksheet("Data").addRows(rows);
    return new Uint8Array(await workbook.xlsx.writeBuffer());
  }
  const rich = { richText: [{ text: "A & " }, { text: "B", font: { bold: true } }] };
  const ROWS = [[rich, null, "=1+1"], [], [new Date(Date.UTC(2022, 11, 28)), { formula: "1+1", result: 2 }, true]];
  const CELLS = [["A & B", null, "=1+1"], [], [44923, 2, true]];

  test.each([false, true])("give their values, with the 1904 calendar %p", async (date1904) => {
    expect(await readTables("in.xlsx", await fileOf(ROWS, date1904))).toEqual([
      { name: "Data", hidden: false, cells: CELLS, dates: new Map([[0, [2, 2]]]) },
    ]);
  });

  test("may have a prefix on every tag", async () => {
    const prefixed = (text) => text.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x=");
    const file = altered(await fileOf(ROWS), {
      "xl/worksheets/sheet2.xml": prefixed,
      "xl/sharedStrings.xml": prefixed,
    });
    expect(await cellsOf(file)).toEqual(CELLS);
  });

  test("a formula that was never calculated is no blank", async () => {
    await expect(cellsOf(await fileOf([[{ formula: "1+1" }]]))).rejects.toThrow(
      "Data!A1 has a formula with no saved result",
    );
  });
});
