import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { reenterFormulas } from "../../src/workbook/reenter";
import { insertion } from "../../src/taskpane/sheet/insert";
import { parseArea } from "../../src/workbook/address";
import { excelWorkbook } from "../../src/workbook/excel";
import { loadSetting, saveSetting } from "../../src/workbook/settings";
import { definedName, fakeExcel } from "./fake-excel";

const ROOT = path.join(__dirname, "../..");
const area = (address, sheet = "Book") => parseArea(address, sheet);
let state, book, workbook, sheet;

beforeEach(() => {
  const fake = fakeExcel(["Book", "Other"]);
  ({ state, sheet } = fake);
  globalThis.Excel = fake.Excel;
  globalThis.Office = fake.Office;
  book = sheet("Book");
  workbook = excelWorkbook();
});

test("the fake refuses a property that was not both loaded and synchronised", async () => {
  const readName = (prepare) =>
    globalThis.Excel.run({}, async (context) => {
      const first = context.workbook.worksheets.getItem("Book");
      await prepare(first, context);
      return first.name;
    });
  await expect(readName((first) => first.load("name"))).rejects.toThrow("PropertyNotLoaded");
  await expect(readName((_, context) => context.sync())).rejects.toThrow("PropertyNotLoaded");
  expect(await readName((first, context) => first.load("name") && context.sync())).toBe("Book");
});

describe("reading", () => {
  test("tells blanks and errors from text", async () => {
    book.at("A1:E1").formulas = [[1.5, null, "#N/A", "'#N/A", true]];
    const error = { type: "Error", basicType: "Error", basicValue: "#N/A" };
    expect(await workbook.read(area("A1:E1"))).toEqual([[1.5, null, error, "#N/A", true]]);
  });

  test("moves a large range in several requests, in order", async () => {
    const cells = Array.from({ length: 600 }, (_, row) => Array(100).fill(row));
    await workbook.write(area("B2"), { cells });
    expect(await workbook.read(area("B2:CW601"))).toEqual(cells);
    expect(state.largestRequest).toBeLessThanOrEqual(50_000);
  });

  test("trims a selection to the used range, and takes the area that holds the active cell", async () => {
    book.at("B3:C4").formulas = [
      [1, 2],
      [3, 4],
    ];
    Object.assign(state, { selected: ["F1:F2", "C:D"], activeCell: "C1" });
    expect(await workbook.selection()).toEqual({
      area: area("C3:C4"),
      activeCell: { sheet: "Book", row: 0, column: 2 },
      formula: null,
    });
  });

  test("gives the active cell on an empty sheet", async () => {
    Object.assign(state, { selected: ["B2:D9"], activeCell: "B2" });
    expect((await workbook.selection()).area).toEqual(area("B2"));
  });

  test("finds the formula that spills into a cell, and takes no text for a formula", async () => {
    book.at("A1:B1").formulas = [["'=DG_VAR(1)", "=DG_REPORT(1)"]];
    book.spills.push("B1:C9");
    expect(await workbook.formula(area("C5"))).toEqual({
      text: "=DG_REPORT(1)",
      place: { sheet: "Book", row: 0, column: 1 },
    });
    expect(await workbook.formula(area("A1"))).toBeNull();
  });

  test("resolves spills, whole columns, tables and names, a sheet's own before the workbook's", async () => {
    book.at("A7").formulas = [[1]];
    book.at("B1").formulas = [["=DG_REPORT(1)"]];
    book.spills.push("B1:C9");
    state.names.deltas = definedName("=Other!$A$1:$A$3", sheet("Other").at("A1:A3"));
    book.localNames.deltas = definedName("=10/250", 0.04);
    const columns = { items: [{ name: "Name" }, { name: "Delta" }] };
    state.tables.Risk = { showHeaders: true, showTotals: true, columns, getRange: () => book.at("E1:F5") };

    expect(await workbook.resolve("book!B1#", "Other")).toEqual(area("B1:C9"));
    expect(await workbook.resolve("A:B", "Book")).toEqual(area("A1:B7"));
    expect(await workbook.resolve("Risk[Delta]", "Other")).toEqual(area("F2:F4"));
    expect(await workbook.resolve("deltas", "Other")).toEqual(area("A1:A3", "Other"));
    expect(await workbook.resolve("deltas", "Book")).toBe("=0.04");
    await expect(workbook.resolve("gammas", "Book")).rejects.toThrow("not a range");
    await expect(workbook.resolve("Gone!A1", "Book")).rejects.toThrow("no sheet");
  });

  test.each([
    ["=0,99", 0.99, "=0.99"],
    ["={1,5;2,5}", [[1.5], [2.5]], "={1.5;2.5}"],
    ["=WURZEL(6,25)", 2.5, "=2.5"],
    ['="t(df=4,5)"', "t(df=4,5)", '="t(df=4,5)"'],
    ['=MKT_RETURNS(Book!$A$1:$C$99;"a;b")', "#VALUE!", '=MKT_RETURNS(Book!$A$1:$C$99,"a;b")'],
  ])("the localised name %s means what it does in Excel", async (formula, value, meaning) => {
    state.decimalSeparator = ",";
    state.names.mine = definedName(formula, value);
    expect(await workbook.resolve("mine", "Book")).toBe(meaning);
  });

  test("a name that calls our functions with what may be a decimal comma is refused where that is the mark", async () => {
    state.names.mine = definedName("=MKT_FROM_VOLS(Book!$A$1,0,5)", "#VALUE!");
    expect(await workbook.resolve("mine", "Book")).toBe("=MKT_FROM_VOLS(Book!$A$1,0,5)");
    state.decimalSeparator = ",";
    await expect(workbook.resolve("mine", "Book")).rejects.toThrow("in this language");
  });

  test("with a chart selected, the selection is the cells before it, or else a free cell", async () => {
    book.at("B2:C2").formulas = [[1, 2]];
    state.isChartSelected = true;
    expect((await workbook.selection()).area).toEqual(area("E2"));
    Object.assign(state, { isChartSelected: false, selected: ["G7"], activeCell: "G7" });
    await workbook.selection();
    state.isChartSelected = true;
    expect(await insertion("Table", () => ({ cells: [[5]] }))(workbook)).toBe("Inserted in G7.");
  });

  test("lists the sheets with what they use", async () => {
    book.at("B2:C2").formulas = [[1, 2]];
    sheet("Other").visibility = "VeryHidden";
    expect(await workbook.sheets()).toEqual([
      { name: "Book", hidden: false, used: area("B2:C2") },
      { name: "Other", hidden: true, used: null },
    ]);
  });
});

describe("writing", () => {
  const SPILLING = { cells: [["Label", { formula: "=DG_REPORT(1)", spill: { rows: 3, columns: 2 } }]] };

  test("keeps text as text", async () => {
    const texts = ["=1+1", "+Oil", "-3", "@risk", "007", "'quoted", "#N/A"];
    await workbook.write(area("A1"), { cells: [texts] });
    expect(await workbook.read(area("A1:G1"))).toEqual([texts]);
  });

  test.each([0, '=""'])("writes nothing if %p is in the way of a spill", async (entry) => {
    book.at("C3").formulas = [[entry]];
    await expect(workbook.write(area("A1"), SPILLING)).rejects.toMatchObject({
      name: "OccupiedError",
      message: "This needs A1:C3, but C3 is not empty.",
    });
    expect(book.cells.size).toBe(1);
  });

  test("overwrites when asked, clearing the spill's room and no more", async () => {
    book.at("A3:C3").formulas = [["kept", 1, 2]];
    await workbook.write(area("A1"), SPILLING, { overwrite: true });
    expect(book.at("A1:C3").formulas).toEqual([
      ["Label", "=DG_REPORT(1)", ""],
      ["", "", ""],
      ["kept", "", ""],
    ]);
  });

  test("adds a formatted sheet under a free name, and shows it", async () => {
    const styles = [{ row: 0, column: 0, role: "heading", numberFormat: "0%", align: "right", wraps: true }];
    expect(await workbook.addSheet("book", { cells: [[0.5]], styles, columnWidths: [20] })).toBe("book (2)");
    expect(state.active.name).toBe("book (2)");
    const format = {
      font: { bold: true },
      numberFormat: "0%",
      horizontalAlignment: "Right",
      wrapText: true,
      columnWidth: 108.75,
    };
    expect(state.active.at("A1").format).toMatchObject(format);
  });

  test("widens the columns that a block needs, and narrows none", async () => {
    await workbook.write(area("B2"), { cells: [["A long heading", 1]], columnWidths: [20, 2] });
    expect(["B2", "C2"].map((cell) => book.at(cell).format.columnWidth)).toEqual([108.75, 48]);
  });

  test("adds sheets that belong together, with their names and charts, and shows the first", async () => {
    const sheets = ["Live", "Workings"].map((name) => ({
      name,
      block: {
        cells: [
          ["x", "y"],
          [1, 2],
        ],
      },
    }));
    const chart = {
      kind: "line",
      title: "",
      xTitle: "",
      yTitle: "",
      data: area("A1:B2", "Live"),
      corner: area("D1", "Live"),
    };
    await workbook.add({
      sheets,
      names: [{ name: "Live_VaR", area: area("B2", "Workings") }],
      charts: [{ ...chart, dots: [0], xFormat: "yyyy", xRange: { low: 1, high: 9 } }],
    });
    expect([state.active.name, await workbook.definedNames()]).toEqual(["Live", ["Live_VaR"]]);
    expect(await workbook.resolve("Live_VaR", "Book")).toEqual(area("B2", "Workings"));
    expect(sheet("Live").chartList[0]).toMatchObject({
      axes: { categoryAxis: { numberFormat: "yyyy", minimum: 1, maximum: 9 } },
      series: { items: [{ chartType: "XYScatter" }] },
    });
  });

  test("adds no sheet for a block that no cell can hold", async () => {
    await expect(workbook.addSheet("New", { cells: [[NaN]] })).rejects.toThrow("cannot hold NaN");
    expect(state.sheets).toHaveLength(2);
  });

  test("charts a series for each column, even under a header of numbers", async () => {
    book.at("A1:C3").formulas = [
      ["x", 10, 20],
      [1, 2, 3],
      [4, 5, 6],
    ];
    await workbook.addChart({
      kind: "line",
      title: "T",
      xTitle: "X",
      yTitle: "Y",
      data: area("A1:C3"),
      corner: area("E1"),
    });
    const [chart] = book.chartList;
    expect(chart).toMatchObject({
      type: "XYScatterLinesNoMarkers",
      title: { text: "T" },
      axes: { valueAxis: { title: { text: "Y" } } },
    });
    expect(chart.series.items).toMatchObject([
      { name: "10", x: [[1], [4]], y: [[2], [5]] },
      { name: "20", y: [[3], [6]] },
    ]);
  });

  test("selects on another sheet", async () => {
    await workbook.select(area("B2:C3", "Other"));
    expect([state.active.name, state.lastSelected]).toEqual(["Other", area("B2:C3", "Other")]);
  });
});

test("passes on events, and a change of theme, until the listener leaves", async () => {
  const heard = [];
  const ends = ["selection", "edit", "theme"].map((event) => workbook.on(event, () => heard.push(event)));
  const fire = (event) => state.handlers.find(({ name }) => name === event).handler();
  await fire("onCalculated");
  globalThis.Office.context.officeTheme = { bodyBackgroundColor: "#262626" };
  await fire("onSelectionChanged");
  ends.forEach((end) => end());
  await fire("onChanged");
  expect([heard, workbook.theme()]).toEqual([["edit", "selection", "theme"], "dark"]);
});

test("a setting survives, ignores damage, and leaves a later release's value alone", async () => {
  const setting = (version) => ({ key: "view", version, read: (value) => value });
  expect(await loadSetting(workbook, setting(1))).toBeNull();
  state.settings["tailsheet.view"] = { value: "null" };
  expect(await loadSetting(workbook, setting(1))).toBeNull();
  await saveSetting(workbook, setting(2), { tab: "share" });
  expect(await loadSetting(workbook, setting(1))).toBeNull();
  await saveSetting(workbook, setting(1), "older");
  expect(await loadSetting(workbook, setting(3))).toEqual({ tab: "share" });
});

describe("for sharing", () => {
  test.each([
    ["Done", "Automatic", "#N/A", false],
    ["Done", "Automatic", "#BUSY!", true],
    ["Pending", "Automatic", 1, true],
    ["Pending", "Manual", 1, false],
  ])(
    "in the state %s and mode %s with a cell of %p, calculating is %p",
    async (calculationState, calculationMode, cell, expected) => {
      Object.assign(state, { calculationState, calculationMode });
      sheet("Other").at("D4").formulas = [[cell]];
      expect(await workbook.isCalculating()).toBe(expected);
    },
  );

  test.each([
    ["Pending", "Manual", true],
    ["Done", "Manual", false],
    ["Pending", "Automatic", false],
  ])(
    "in the state %s and mode %s, a need to recalculate is %p",
    async (calculationState, calculationMode, expected) => {
      Object.assign(state, { calculationState, calculationMode });
      expect(await workbook.needsRecalculation()).toBe(expected);
    },
  );

  test("a state that a chart leaves at Pending is believed for two seconds, and then only busy cells are", async () => {
    const clock = jest.spyOn(Date, "now").mockReturnValue(0);
    await workbook.addChart({
      kind: "bar",
      title: "",
      xTitle: "",
      yTitle: "",
      data: area("A1:B3"),
      corner: area("E1"),
    });
    expect(await workbook.isCalculating()).toBe(true);
    clock.mockReturnValue(2000);
    expect([state.calculationState, await workbook.isCalculating()]).toEqual(["Pending", false]);
    book.at("D4").formulas = [["#BUSY!"]];
    expect(await workbook.isCalculating()).toBe(true);
    clock.mockRestore();
  });

  test.each([
    ["#BUSY!", true],
    ["#N/A", false],
  ])("a protected sheet, which cannot be searched, is read: with %s, calculating is %p", async (cell, expected) => {
    book.at("C2:D2").formulas = [[1, cell]];
    book.isProtected = true;
    expect(await workbook.isCalculating()).toBe(expected);
  });

  test("joins the file's slices, and closes it even after a failure", async () => {
    state.slices = [[1, 2], [255]];
    await workbook.openCopy(await workbook.file(), "Copy.xlsx");
    expect([...state.created]).toEqual([1, 2, 255]);
    state.slices = [[1, 2], null];
    await expect(workbook.file()).rejects.toThrow("Lost");
    expect(state.openFiles).toBe(0);
  });

  test("more reads of the file at once than Office allows all succeed", async () => {
    state.slices = [[7]];
    const files = await Promise.all([1, 2, 3, 4].map(() => workbook.file()));
    expect(files.map(([byte]) => byte)).toEqual([7, 7, 7, 7]);
  });
});

describe("entering formulas again", () => {
  const showErrors = (name, cells) =>
    cells.forEach(([input, value], row) => sheet(name).cells.set(`${row},0`, { input, value, type: "Error" }));

  test("touches only Tailsheet's that show #NAME?, on every sheet, and drops a file's prefixes", async () => {
    const others = [
      ["=BOOK_VALUE(1)", "#NAME?"],
      ['=nothing&"DG_VAR(1)"', "#NAME?"],
      ["=DG_VAR(1,0,1,0)", "#VALUE!"],
    ];
    showErrors("Book", [["=DG_VAR(1,0,1,0.99)", "#NAME?"], ...others]);
    showErrors("Other", [['=_xldudf_DG_ES(B1,0,_xludf.mkt_returns(C:C),0.99)&_xldudf_THEIRS("_xldudf_")', "#NAME?"]]);
    expect(await reenterFormulas(workbook)).toMatch(/^Entered 2 formulas again/);
    expect(book.at("A1:A4").values.flat()).toEqual(["result", ...others.map(([, value]) => value)]);
    expect(sheet("Other").at("A1").formulas).toEqual([
      ['=DG_ES(B1,0,MKT_RETURNS(C:C),0.99)&_xldudf_THEIRS("_xldudf_")'],
    ]);
    expect(await reenterFormulas(workbook)).toBe("No Tailsheet formula shows #NAME?.");
  });

  test("names a cell that refuses, and still does the rest", async () => {
    for (const name of ["Book", "Other"]) showErrors(name, [["=DG_VAR(1,0,1,0.99)", "#NAME?"]]);
    book.isProtected = true;
    await expect(reenterFormulas(workbook)).rejects.toThrow("Book!A1: AccessDenied");
    expect([book, sheet("Other")].map((each) => each.at("A1").values[0][0])).toEqual(["#NAME?", "result"]);
  });
});

test("uses nothing beyond the ExcelApi set that the manifest requires", () => {
  const folder = path.join(ROOT, "src/workbook/excel");
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const options = {
    strict: true,
    types: ["office-js"],
    typeRoots: [path.join(ROOT, "node_modules/@types")],
    lib: ["lib.es2022.d.ts"],
  };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();

  const used = new Map();
  const visit = (node) => {
    const isMember = ts.isPropertyAccessExpression(node);
    const isBinding = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
    const symbol = isMember
      ? checker.getSymbolAtLocation(node)
      : isBinding && checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
    for (const declaration of symbol?.declarations ?? []) {
      const comment = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
      const set = /\[Api set: (\w+ [\w.]+)/.exec(comment)?.[1];
      if (set) used.set(symbol.name, [...(used.get(symbol.name) ?? []), set]);
    }
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));

  const required = Number(
    /Name="ExcelApi" MinVersion="1\.(\d+)"/.exec(fs.readFileSync(path.join(ROOT, "manifest.xml"), "utf8"))[1],
  );
  const isWithin = (set) => Number(/^ExcelApi 1\.(\d+)/.exec(set)?.[1]) <= required;
  expect(used.get("getSpillParentOrNullObject")).toEqual(["ExcelApi 1.12"]);
  expect(used.size).toBeGreaterThan(50);
  expect([...used].filter(([, sets]) => !sets.every(isWithin))).toEqual([]);
});
