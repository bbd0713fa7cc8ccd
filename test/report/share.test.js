import { DOMParser, XMLSerializer } from "@xmldom/xmldom";
import { makeCopy } from "../../src/report/copy";
import { reviewWorkbook, shareCopy } from "../../src/report/share";
import { readXlsx, recalculate, shownValues } from "../support/libreoffice";
import { altered, analystsWorkbook, idOf, RELATIONSHIPS, SECRET, SUMMARY, textsOf } from "./fixture";

Object.assign(globalThis, { DOMParser, XMLSerializer });

const BOOK = "xl/worksheets/sheet2.xml";
const everything = (file) => Object.entries(textsOf(file)).flat().join("\n");
const formulasOf = (sheet) => {
  const formulas = {};
  sheet.eachRow((row) => row.eachCell((cell) => cell.formula && (formulas[cell.address] = cell.formula)));
  return formulas;
};
const onSheet = (values, sheet) => Object.entries(values).filter(([address]) => address.startsWith(`${sheet}!`));

let original, whole, partial;
beforeAll(async () => {
  original = await analystsWorkbook();
  whole = await makeCopy(original, SUMMARY, []);
  partial = await makeCopy(original, SUMMARY, [SECRET]);
});

describe("a copy of every sheet", () => {
  test("has values for whatever needs an add-in, and keeps the other formulas", async () => {
    const formulas = formulasOf((await readXlsx(whole.file)).getWorksheet("Book"));
    // The INDIRECT in H4 could name ourVar, which is lost.
    expect(Object.keys(formulas).sort()).toEqual(["C3", "C4", "C6", "C8", "G1", "G2", "H1", "H2", "H3", "H5"]);
    expect(formulas.C4).toBe("SUM($E$1:$F$2)");
    expect(everything(whole.file)).not.toMatch(/_xldudf_|ANCHORARRAY|webextension|calcChain|<f ca/);
    expect(whole.notes).toEqual([
      "5 Tailsheet formulas became values.",
      expect.stringMatching(/result alone of 3 other formulas/),
      "Formulas that call another add-in (OTHER_PRICE) became values.",
      "The copy has 1 cell with an error.",
      "1 defined name could not be kept.",
    ]);
  });

  test("shows what the original shows, in its formats, with text still text", async () => {
    const copy = await readXlsx(whole.file);
    expect(shownValues(copy)).toMatchObject({
      ...shownValues(await readXlsx(original)),
      "Book!A2": "=1+1",
      "Book!E1": "=VaR",
      "Book!E2": "ES",
    });
    expect(copy.getWorksheet("Book").getCell("F1")).toMatchObject({ numFmt: "0.00%", font: { bold: true } });
    expect(copy.getWorksheet("Book").getColumn("A").width).toBe(30);
    expect(copy.getWorksheet(SECRET).state).toBe("hidden");
  });

  test("opens on the summary alone, which is one page of text, numbers and a picture", async () => {
    const [summary, ...others] = (await readXlsx(whole.file)).worksheets;
    expect([summary, ...others].map(({ name }) => name)).toEqual(["Summary", SECRET, "Book"]);
    expect(everything(whole.file).match(/tabSelected/g)).toHaveLength(1);
    expect(summary.pageSetup).toMatchObject({ fitToPage: true, fitToWidth: 1, fitToHeight: 1 });
    expect(summary.getImages()).toHaveLength(1);
    expect(formulasOf(summary)).toEqual({});
    expect(summary.getCell("A4")).toMatchObject({ value: 120.5, numFmt: "#,##0.0" });
  });

  test("keeps a sheet's own names with that sheet", () => {
    expect(textsOf(whole.file)["xl/workbook.xml"]).toContain('<definedName name="rate" localSheetId="2">Book!$B$1<');
    expect(textsOf(partial.file)["xl/workbook.xml"]).toContain('<definedName name="rate" localSheetId="1">Book!$B$1<');
  });

  test("can be copied again, under another name for the summary", async () => {
    const again = await makeCopy(whole.file, { ...SUMMARY, plot: undefined, contributions: undefined }, []);
    expect((await readXlsx(again.file)).worksheets.map(({ name }) => name)).toEqual([
      "Summary (2)",
      "Summary",
      SECRET,
      "Book",
    ]);
  });
});

describe("a copy that leaves a sheet out", () => {
  const leaving = (file) => makeCopy(file, SUMMARY, [SECRET]);

  test("holds nothing of that sheet: no cell, string, table, name or rule", () => {
    expect(everything(original)).toMatch(/Confidential/);
    expect(everything(partial.file)).not.toMatch(/Confidential|987654|Bob|pay|Who|tables\//i);
  });

  test("keeps the formulas and rules that do not depend on it", async () => {
    const book = (await readXlsx(partial.file)).getWorksheet("Book");
    expect(Object.keys(formulasOf(book)).sort()).toEqual(["C3", "C4", "C6", "C8", "G1", "G2"]);
    expect(Object.keys(book.dataValidations.model)).toEqual(["B2"]);
    expect(book.conditionalFormattings.map(({ ref }) => ref)).toEqual(["C3"]);
  });

  test("is recalculated by LibreOffice to the original's numbers, with no error", async () => {
    const shown = shownValues(await recalculate(partial.file));
    expect(onSheet(shown, "Book")).toEqual(onSheet(shownValues(await readXlsx(original)), "Book"));
    expect(Object.values(shown)).toEqual(expect.arrayContaining([SUMMARY.title, "=1+1", "<img onerror=x>", 120.5]));
  }, 180_000);

  test("loses a chart of that sheet's data, and keeps one of a spill", async () => {
    const chart = (formula, value) => `<chartSpace><numRef><f>${formula}</f><v>${value}</v></numRef></chartSpace>`;
    const anchors = [1, 2].map((n) => `<anchor><chart r:id="${idOf(`xl/charts/chart${n}.xml`)}"/></anchor>`).join("");
    const drawing = `<wsDr xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">${anchors}</wsDr>`;
    const { file } = await leaving(
      altered(original, {}, [
        [BOOK, "drawing", "xl/drawings/drawing1.xml", drawing],
        ["xl/drawings/drawing1.xml", "chart", "xl/charts/chart1.xml", chart("[0]!viaPay", 987654)],
        ["xl/drawings/drawing1.xml", "chart", "xl/charts/chart2.xml", chart("[0]!report", 4)],
      ]),
    );
    expect(Object.keys(textsOf(file)).filter((name) => name.includes("charts/"))).toEqual(["xl/charts/chart2.xml"]);
    expect(everything(file)).not.toMatch(/987654|chart1/);
  });

  test.each([
    [`sheet="${SECRET}" ref="A1:B3"`, false],
    ['name="Pay"', false],
    ['sheet="Book" ref="A1:B2"', true],
  ])("with a PivotTable's cache of %s, keeping it is %p", async (source, isKept) => {
    const caches = `<pivotCaches><pivotCache cacheId="1" r:id="${idOf("xl/cache.xml")}"/></pivotCaches></workbook>`;
    const { file } = await leaving(
      altered(original, { "xl/workbook.xml": (text) => text.replace("</workbook>", caches) }, [
        [
          "xl/workbook.xml",
          "pivotCacheDefinition",
          "xl/cache.xml",
          `<cache><worksheetSource ${source}/>RECORDS</cache>`,
        ],
        [BOOK, "pivotTable", "xl/pivot.xml", "<pivot/>"],
        ["xl/pivot.xml", "pivotCacheDefinition", "xl/cache.xml"],
      ]),
    );
    expect(/RECORDS|pivotCache|pivot\.xml/.test(everything(file))).toBe(isKept);
  });

  test("loses the cached cells of other workbooks, and freezes the formulas that use them", async () => {
    const linked = altered(original, { [BOOK]: (text) => text.replace("rate*2", "[1]Prices!A1") }, [
      ["xl/workbook.xml", "externalLink", "xl/external.xml", "<link>CACHED</link>"],
    ]);
    expect(everything((await leaving(linked)).file)).not.toMatch(/CACHED|Prices/);
    expect(everything((await makeCopy(linked, SUMMARY, [])).file)).toContain("[1]Prices!A1");
  });

  test.each([
    [["xl/workbook.xml", "powerPivotData", "xl/model/item.data", "x"], /Data Model/],
    [["xl/workbook.xml", "slicerCache", "xl/slicer.xml", "<a/>"], /slicer/],
    [[BOOK, "ctrlProp", "xl/control.xml", `<list fmlaRange="'Bob''s pay'!$A$2"/>`], /refers to “Bob's pay”/],
  ])("is refused where data could stay behind (%#)", async (addition, message) => {
    await expect(leaving(altered(original, {}, [addition]))).rejects.toThrow(message);
  });

  test("is refused if the sheet has been renamed, since it would go after all", async () => {
    await expect(makeCopy(original, SUMMARY, ["Old name"])).rejects.toThrow("no longer a sheet named “Old name”");
  });
});

describe("workbooks as Excel saves them", () => {
  const WORKBOOK = "xl/workbook.xml";
  const sheetNames = (file) =>
    Array.from(textsOf(file)[WORKBOOK].matchAll(/<sheet [^>]*?name="([^"]*)"/g), ([, name]) => name);
  const drawingOf = (content) => `<wsDr xmlns:r="${RELATIONSHIPS}"><anchor>${content}</anchor></wsDr>`;

  test.each([
    ['_xll.BDP("ORLX US Equity","PX_LAST")', /another add-in \(.*BDP/],
    ["[1]!PRICE(B1)", /result alone of 4 other/],
    ["SUM(_xlfn.MAP(B1:B2,_xldudf_NCX2_PDF))", /^6 Tailsheet/],
    ["SUM(_xlfn.MAP(B1:B2,_xleta.NCX2_PDF))", /^6 Tailsheet/],
    ["SUM(_xlfn.MAP(B1:B2,NCX2_PDF))", /^6 Tailsheet/],
  ])("%s becomes its value, with a note", async (formula, note) => {
    const { file, notes } = await makeCopy(
      altered(original, { [BOOK]: (text) => text.replace("rate*2", formula) }),
      SUMMARY,
      [],
    );
    expect((await readXlsx(file)).getWorksheet("Book").getCell("C8").value).toBe(20);
    expect(notes.join(" ")).toMatch(note);
  });

  test("a user's own name is no function of ours, however it is spelt", async () => {
    const renamed = (text) => text.replace(/rate(?=[*"])/g, "Book_VaR");
    const { file } = await makeCopy(altered(original, { [BOOK]: renamed, [WORKBOOK]: renamed }), SUMMARY, []);
    expect((await readXlsx(file)).getWorksheet("Book").getCell("C8").formula).toBe("Book_VaR*2");
  });

  test("a chart sheet goes with its chart, and later sheets keep their names", async () => {
    const entry = `<sheets><sheet name="Plot" sheetId="9" r:id="${idOf("xl/chartsheets/sheet1.xml")}"/>`;
    const shifted = (text) => text.replace(/localSheetId="(\d)"/g, (_, id) => `localSheetId="${Number(id) + 1}"`);
    const charted = altered(original, { [WORKBOOK]: (text) => shifted(text).replace("<sheets>", entry) }, [
      [WORKBOOK, "chartsheet", "xl/chartsheets/sheet1.xml", "<chartsheet/>"],
      ["xl/chartsheets/sheet1.xml", "drawing", "xl/drawing.xml", drawingOf(`<chart r:id="${idOf("xl/chart.xml")}"/>`)],
      ["xl/drawing.xml", "chart", "xl/chart.xml", "<chartSpace><f>'Bob''s pay'!$B$2</f></chartSpace>"],
    ]);
    expect(sheetNames((await makeCopy(charted, SUMMARY, [])).file)).toContain("Plot");
    const { file, notes } = await makeCopy(charted, SUMMARY, [SECRET]);
    expect(sheetNames(file)).toEqual(["Summary", "Book"]);
    expect(everything(file)).not.toContain("chartsheet");
    expect(textsOf(file)[WORKBOOK]).toContain('<definedName name="rate" localSheetId="1">Book!$B$1<');
    expect(notes.join(" ")).toContain("“Plot” is left out");
  });

  test("a custom view goes with the sheet that it opens on", async () => {
    const views = [1, 2].map((id) => `<customWorkbookView name="View" guid="{A-${id}}" activeSheetId="${id}"/>`);
    const ofSheet =
      '<customSheetViews><customSheetView guid="{A-1}"/><customSheetView guid="{A-2}"/></customSheetViews>';
    const viewed = altered(original, {
      [WORKBOOK]: (text) =>
        text
          .replace("</workbook>", `<customWorkbookViews>${views.join("")}</customWorkbookViews>$&`)
          .replace("</definedNames>", '<definedName name="Z_A_1_.wvu.Rows" localSheetId="1">Book!A1</definedName>$&'),
      [BOOK]: (text) => text.replace("</sheetData>", `$&${ofSheet}`),
    });
    expect(everything((await makeCopy(viewed, SUMMARY, [SECRET])).file).match(/A[-_][12]/g)).toEqual(["A-2", "A-2"]);
  });

  test("SmartArt keeps the part that only its data names", async () => {
    const withArt = altered(original, {}, [
      [BOOK, "drawing", "xl/drawing.xml", drawingOf(`<relIds r:dm="${idOf("xl/data.xml")}"/>`)],
      ["xl/drawing.xml", "diagramData", "xl/data.xml", `<dataModelExt relId="${idOf("xl/shapes.xml")}"/>`],
      ["xl/drawing.xml", "diagramDrawing", "xl/shapes.xml", "<drawing/>"],
    ]);
    expect(textsOf((await makeCopy(withArt, SUMMARY, [SECRET])).file)).toHaveProperty(["xl/shapes.xml"]);
  });

  test("Strict Open XML gives the same copy", async () => {
    const strict = (text) =>
      text
        .replace(
          /schemas.openxmlformats.org\/(officeDocument|spreadsheetml|drawingml)\/2006/g,
          "purl.oclc.org/ooxml/$1",
        )
        .replaceAll("/extended-properties", "/extendedProperties")
        .replace("<workbook ", '$&conformance="strict" ');
    const changed = Object.entries(textsOf(original)).filter(([, text]) => strict(text) !== text);
    const file = altered(original, Object.fromEntries(changed.map(([name]) => [name, strict])));
    expect(textsOf((await makeCopy(file, SUMMARY, [])).file)).toEqual(textsOf(whole.file));
  });

  test("a sheet entry with no part behind it is passed over", async () => {
    const entry = '<sheet name="Module1" sheetId="7" state="veryHidden" r:id=""/></sheets>';
    const file = altered(original, { [WORKBOOK]: (text) => text.replace("</sheets>", entry) });
    expect(textsOf((await makeCopy(file, SUMMARY, [])).file)).toEqual(textsOf(whole.file));
  });
});

test("a formula without a result, or a file that is no .xlsx, stops the copy", async () => {
  const unfinished = altered(original, { [BOOK]: (text) => text.replace("<v>120.5</v>", "") });
  await expect(makeCopy(unfinished, SUMMARY, [])).rejects.toThrow("Book!C1 has no result yet");
  await expect(makeCopy(Uint8Array.of(0xd0, 0xcf), SUMMARY, [])).rejects.toThrow("plain .xlsx");
});

describe("sharing", () => {
  const workbookThatIs = (...busy) => ({
    isCalculating: jest.fn(async () => busy.shift() ?? false),
    needsRecalculation: async () => false,
    file: jest.fn(async () => original),
    openCopy: jest.fn(),
  });

  test("lists hidden sheets too, with their errors", async () => {
    expect((await reviewWorkbook(workbookThatIs())).sheets).toMatchObject([
      { name: SECRET, hidden: true, tailsheetCells: 0, errorCount: 1, errors: [{ address: "D1", code: "#DIV/0!" }] },
      { name: "Book", hidden: false, tailsheetCells: 5, errorCount: 0 },
    ]);
  });

  test("waits for busy cells, and takes the file again if they were busy meanwhile", async () => {
    const workbook = workbookThatIs(true, false, true);
    const { fileName } = await shareCopy(workbook, { summary: SUMMARY, leaveOut: [] });
    expect([workbook.file, workbook.openCopy].map(({ mock }) => mock.calls.length)).toEqual([2, 1]);
    expect(fileName).toBe("Risk of Oil Gas.xlsx");
  });

  test("can be cancelled while it waits", async () => {
    const [workbook, cancellation] = [workbookThatIs(true, true), new AbortController()];
    const sharing = shareCopy(workbook, { summary: SUMMARY, leaveOut: [], signal: cancellation.signal });
    cancellation.abort();
    await expect(sharing).rejects.toMatchObject({ name: "AbortError" });
    expect(workbook.openCopy).not.toHaveBeenCalled();
  });

  test("sends no sheet that the user was not shown", async () => {
    const options = { summary: SUMMARY, leaveOut: [], review: { sheets: [{ name: "Book" }] } };
    await expect(shareCopy(workbookThatIs(), options)).rejects.toThrow("“Bob's pay” is new");
  });
});
