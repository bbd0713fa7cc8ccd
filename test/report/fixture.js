import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

export const SECRET = "Bob's pay";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

export const SUMMARY = {
  title: "Risk of <Oil & Gas>",
  sentence: "=1+1",
  figures: [{ label: "VaR", value: { value: 120.5, format: "#,##0.0" } }],
  plot: { png: Buffer.from(PIXEL, "base64"), description: 'The "loss" density' },
  contributions: { header: ["Factor", "VaR"], rows: [["<img onerror=x>", { value: 7, format: "0" }]] },
  details: [{ label: "Bell\u0007", value: "_x0041_" }],
};

export const textsOf = (file) =>
  Object.fromEntries(Object.entries(unzipSync(file)).map(([name, bytes]) => [name, strFromU8(bytes)]));

/** The file with some parts edited, and with parts added as `[from, kind, path, content]`, each linked by its path. */
export function altered(file, edits, additions = []) {
  const parts = unzipSync(file);
  const edit = (name, change) => {
    const [before, after] = [parts[name] && strFromU8(parts[name])].flatMap((text) => [text, change(text)]);
    if (before === after) throw new Error(`The edit of ${name} changes nothing`);
    parts[name] = strToU8(after);
  };
  for (const [name, change] of Object.entries(edits)) edit(name, change);
  for (const [from, kind, path, content] of additions) {
    if (content) parts[path] = strToU8(content);
    const link = `<Relationship Id="${idOf(path)}" Type="${RELATIONSHIPS}/${kind}" Target="/${path}"/>`;
    const empty =
      '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>';
    edit(from.replace(/[^/]*$/, "_rels/$&.rels"), (text = empty) => text.replace("</Relationships>", `${link}$&`));
  }
  return zipSync(parts);
}

export const idOf = (path) => path.replace(/\W/g, "");

/** A workbook with our formulas stored as Excel stores them, and a hidden sheet that much else depends on. */
export async function analystsWorkbook() {
  const workbook = new ExcelJS.Workbook();
  const secret = workbook.addWorksheet(SECRET, { state: "hidden" });
  secret.addTable({
    name: "Pay",
    ref: "A1",
    columns: [{ name: "Who" }, { name: "Sum" }],
    rows: [
      ["Confidential", 987654],
      ["Oil", 1],
    ],
  });
  secret.getCell("D1").value = { formula: "1/0", result: { error: "#DIV/0!" } };

  const book = workbook.addWorksheet("Book", { views: [{ showGridLines: false }] });
  const formulas = {
    C1: ["_xldudf_DG_VAR(B1:B2,0,1,0.99)", 120.5],
    C2: ["ROUND(-_xldudf_DG_ES(B1:B2,0,1,0.99),0)", -140],
    C3: ["C1*2+SUM(B1:B2)", 247],
    C4: ["SUM(_xlfn.ANCHORARRAY(E1))", 10],
    C5: ["ourVar+1", 121.5],
    C6: ['"DG_VAR("&A1', "DG_VAR(Oil"],
    C7: ["_xldudf_OTHER_PRICE(1)", 3],
    C8: ["rate*2", 20],
    H1: ["COUNT('Bob''s pay'!B:B)", 2],
    H2: ["ROWS(Pay[Sum])", 2],
    H3: ["ROWS(viaPay)", 2],
    H4: ["ROWS(INDIRECT(\"'Bob''s pay'!B2:B3\"))", 2],
    H5: ["COUNT('Bob''s pay:Book'!Z1:Z2)+1", 1],
  };
  book.addRows([
    ["Oil", 10],
    ["=1+1", -4],
  ]);
  for (const [address, [formula, result]] of Object.entries(formulas))
    book.getCell(address).value = { formula, result };
  book.fillFormula("D1:D2", "_xldudf_NCX2_PDF(B1,1,1)", [0.25, 0.5]);
  book.fillFormula("G1:G2", "B1*2", [20, -8]);
  book.getCell("E1").value = { formula: "_xldudf_DG_REPORT(1)", result: "=VaR", shareType: "array", ref: "E1:F2" };
  Object.assign(book.getCell("F1"), { value: 4, numFmt: "0.00%", font: { bold: true } });
  book.getCell("F2").value = 6;
  book.getCell("B1").dataValidation = { type: "list", formulae: ["'Bob''s pay'!$B$2:$B$3"] };
  book.getCell("B2").dataValidation = { type: "decimal", operator: "lessThan", formulae: [0] };
  const rule = (formula) => ({ type: "expression", formulae: [formula], style: { font: { bold: true } } });
  book.addConditionalFormatting({ ref: "C1", rules: [rule("C1>ROWS(payroll)")] });
  book.addConditionalFormatting({ ref: "C3", rules: [rule("C3>100")] });
  book.getColumn("A").width = 30;

  const names = `<definedNames>
    <definedName name="ourVar">_xldudf_DG_VAR(Book!$B$1:$B$2,0,1,0.99)</definedName>
    <definedName name="viaPay">payroll</definedName>
    <definedName name="payroll">'Bob''s pay'!$B$2:$B$3</definedName>
    <definedName name="rate" localSheetId="0">'Bob''s pay'!$B$2</definedName>
    <definedName name="rate" localSheetId="1">Book!$B$1</definedName>
    <definedName name="report">_xlfn.ANCHORARRAY(Book!$E$1)</definedName></definedNames>`;
  const spilled = '<c r="E2" t="str"><f ca="1"/><v>ES</v></c>';
  return altered(
    new Uint8Array(await workbook.xlsx.writeBuffer()),
    {
      "xl/workbook.xml": (text) => text.replace("</sheets>", () => `</sheets>${names}`),
      "xl/worksheets/sheet2.xml": (text) =>
        text.replace('<c r="F2"', `${spilled}$&`).replace("<sheetView ", '$&tabSelected="1" '),
    },
    [
      ["", "webextensiontaskpanes", "xl/webextensions/taskpanes.xml", "<taskpanes/>"],
      ["xl/webextensions/taskpanes.xml", "webextension", "xl/webextensions/webextension1.xml", "<a>_xldudf_DG_VAR</a>"],
      ["xl/workbook.xml", "calcChain", "xl/calcChain.xml", "<calcChain/>"],
    ],
  );
}
