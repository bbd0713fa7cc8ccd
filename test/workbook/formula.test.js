import fc from "fast-check";
import * as worksheetFunctions from "../../src/functions";
import { addressOf, freeSheetName, parseArea, splitSheet } from "../../src/workbook/address";
import { findCalls } from "../../src/workbook/calls";
import { evaluate } from "../../src/workbook/formula";
import { callText, literal, qualify } from "../../src/workbook/formula-text";
import { isTailsheetFunction } from "../../src/workbook/function-names";
import { resolveReference } from "../../src/workbook/reference";
import { tokenize } from "../../src/workbook/tokens";

const SHEETS = {
  Book: [
    ["Name", "Delta", "Vol [%]"],
    ["Oil", 10, 0.2],
    ["Gas", -4, null],
  ],
  "Bob's (old), data!": [[7]],
  Données: [[8]],
};
const NAMES = { ten_days: "=10/250", deltas: parseArea("B2:B3", "Book"), h: "=99", loop: "=loop+loop" };
const directory = {
  sheet: async (name) => Object.keys(SHEETS).find((sheet) => sheet.toLowerCase() === name.toLowerCase()) ?? null,
  usedArea: async (sheet) => parseArea("A1:C3", sheet),
  spillOf: async (cell) => (addressOf(cell) === "Book!B2" ? parseArea("B2:C2", "Book") : null),
  hasFormula: async (cell) => cell.column === 1,
  definedName: async (name) => (Object.hasOwn(NAMES, name) ? NAMES[name] : null),
  table: async (name) =>
    name === "Risk"
      ? { area: parseArea("A1:C3", "Book"), columnNames: SHEETS.Book[0], hasHeader: true, hasTotals: false }
      : null,
};
const scope = {
  sheet: "Book",
  workbook: {
    resolve: (reference, sheet) => resolveReference(reference, sheet, directory),
    read: async ({ sheet, row, column, rows, columns }) =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => SHEETS[sheet][row + r]?.[column + c] ?? null),
      ),
  },
  call: async (name, args) => [[name, JSON.stringify(args)]],
};
const argumentValues = ({ args }) => Promise.all(args.map((argument) => argument && evaluate(argument.text, scope)));
const argumentTexts = (formula) => findCalls(formula).map(({ name, args }) => [name, ...args.map((a) => a?.text)]);

describe("finding calls", () => {
  test("splits arguments only at the call's own commas", () => {
    expect(argumentTexts(`=dg_var({1,2;3,4}, 'Bob''s (old), data!'!A1,, "a,"")", Risk[[#All],[Delta]] )`)).toEqual([
      ["DG_VAR", "{1,2;3,4}", "'Bob''s (old), data!'!A1", undefined, '"a,"")"', "Risk[[#All],[Delta]]"],
    ]);
  });

  test("finds calls inside other functions, outermost first, with or without a file's prefix", () => {
    expect(argumentTexts("=IF(A1>0,-_xldudf_DG_ES(A1,0,MKT_RETURNS(B:B)),@NCX2_PDF())")).toEqual([
      ["DG_ES", "A1", "0", "MKT_RETURNS(B:B)"],
      ["MKT_RETURNS", "B:B"],
      ["NCX2_PDF"],
    ]);
  });

  test.each(['="DG_VAR(1)"', "=MY_DG_VAR(1)", "=BOOK_VALUE(1)", "=DG_VAR(1", "='DG_VAR(1)'!A1"])(
    "finds none in %s",
    (formula) => expect(findCalls(formula)).toEqual([]),
  );

  test("knows every worksheet function", () => {
    expect(
      Object.keys(worksheetFunctions).filter((name) => /^[A-Z\d_]+$/.test(name) && !isTailsheetFunction(name)),
    ).toEqual([]);
  });

  test("gives a LET variable its own value, not that of a defined name spelt alike", async () => {
    const [call] = findCalls("=LET(h, 1+1, k, h*3, DG_VAR(h, k))");
    expect(await argumentValues(call)).toEqual([[[2]], [[6]]]);
  });

  test("marks the argument that holds a LAMBDA's parameter", () => {
    const [{ args }] = findCalls("=MAP(A1:A3, LAMBDA(h, DG_VAR(1, h/2)))");
    expect(args.map(({ variable }) => variable)).toEqual([undefined, "h"]);
  });

  test("stays small when LET doubles a name again and again", () => {
    const steps = Array.from({ length: 60 }, (_, i) => `v_${i + 1}, v_${i}+v_${i}`);
    const [{ args }] = findCalls(`=LET(v_0, 1, ${steps}, DG_VAR(v_60))`);
    expect(args[0].text.length).toBeLessThan(9000);
    expect(args[0].variable).toBeDefined();
  });
});

describe("evaluating an argument", () => {
  test.each([
    ["10/250", [[0.04]]],
    ["=99%", [[0.99]]],
    ["-2^2", [[4]]],
    ["2^3^2", [[64]]],
    ["1-2-3*2^-1", [[-2.5]]],
    ["1.5E-3", [[0.0015]]],
    [
      '{1,-2;"a",true}',
      [
        [1, -2],
        ["a", true],
      ],
    ],
    [
      "{1,2}*{10;20}",
      [
        [10, 20],
        [20, 40],
      ],
    ],
    ['"t(df="&B2/2&")"', [["t(df=5)"]]],
    ['""&0.1+0.2', [["0.3"]]],
    ["$B$2:b3", [[10], [-4]]],
    ["C3:B3", [[-4, null]]],
    ["C3+1", [[1]]],
    ["book!B:B", [["Delta"], [10], [-4]]],
    ["2:2", [["Oil", 10, 0.2]]],
    ["'Bob''s (old), data!'!$A$1+Données!A1", [[15]]],
    ["B2#", [[10, 0.2]]],
    ["B3#", [[-4]]],
    ["_xlfn.ANCHORARRAY(B2)", [[10, 0.2]]],
    ["-deltas*ten_days", [[-0.4], [0.16]]],
    ["Risk[Delta]", [[10], [-4]]],
    ["Risk[Vol '[%']]", [[0.2], [null]]],
    ["Risk[[#Headers],[Name]:[Delta]]", [["Name", "Delta"]]],
    ["Risk", SHEETS.Book.slice(1)],
    ["TRANSPOSE(SEQUENCE(3,,-1,SQRT(4)))", [[-1, 1, 3]]],
    ["MKT_RETURNS(B2,,1)", [["MKT_RETURNS", "[[[10]],null,[[1]]]"]]],
    ["1/0", [[{ type: "Error", basicType: "Error", basicValue: "#DIV/0!" }]]],
    ["Book!#REF!*2", [[{ type: "Error", basicType: "Error", basicValue: "#REF!" }]]],
  ])("reads %s", async (text, expected) => expect(await evaluate(text, scope)).toEqual(expected));

  test.each([
    ["OFFSET(A1,1,1)", /cannot work out OFFSET/],
    ["Nowhere!A1", /no sheet named “Nowhere”/],
    ["[Other.xlsx]Book!A1", /another workbook/],
    ["'C:\\risk\\[Other.xlsx]Book'!A1", /another workbook/],
    ["Book:Données!A1", /spans sheets/],
    ["cos", /not a range, a defined name or a table/],
    ["A1#", /Nothing spills from A1/],
    ["A1:B2 B2:C3", /cannot read “B2:C3”/],
    ["@B2:B3", /cannot read “@”/],
    ["A1:B3*2", /the text “Name”/],
    ["Risk[@Delta]", /formula's row/],
    ["Risk[Gamma]", /no column “Gamma”/],
    ["{1,2;3}", /differ in length/],
    ["(1+", /incomplete/],
    ["loop", /refer to itself/],
    ["A1:Z1000000", /more than 2,000,000 cells/],
    ["SEQUENCE(1E9)", /more than 2,000,000 cells/],
    ["(".repeat(99) + "1", /nested/],
    ["1+".repeat(600) + "1", /operators/],
    ["1".repeat(9000), /longer than/],
  ])("refuses case %# with its cause", async (text, message) => {
    await expect(evaluate(text, scope)).rejects.toThrow(message);
  });

  test("gives any text a rectangle or an InputError", async () => {
    const pieces = [
      ..."(){},;:!'\"#$%&^*/+-@[] .=1eA",
      "DG_VAR(",
      "LET(",
      "LAMBDA(",
      "SQRT(",
      "B2",
      "Book!",
      "Risk",
      "h",
    ];
    const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: "binary" }));
    const property = fc.asyncProperty(texts, async (text) => {
      expect(tokenize(text).reduce((all, token) => all + token.text, "")).toBe(text);
      for (const call of findCalls(`DG_ES(${text})`)) expect(`DG_ES(${text})`).toContain(call.text);
      const result = await evaluate(text, scope).catch((error) => error);
      if (!Array.isArray(result)) expect(result.name).toBe("InputError");
      else expect(result.every((row) => row.length === result[0].length && !row.includes(NaN))).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 4000 });
  });
});

describe("writing formulas", () => {
  test("any constant reads back as it was written", async () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const row = fc.array(fc.oneof(number, fc.boolean(), fc.string({ unit: "binary" })), { minLength: 2, maxLength: 2 });
    const long = fc.string({ unit: "binary", minLength: 256, maxLength: 600 }).map((text) => [[text]]);
    const ranges = fc.oneof(
      fc.array(row, { minLength: 1 }),
      number.map((x) => [[x]]),
      long,
    );
    const property = fc.asyncProperty(ranges, async (range) => {
      const [call] = findCalls(`=${callText("DG_VAR", [literal(range), null, "1", null])}`);
      expect(await argumentValues(call)).toEqual([range, null, [[1]]]);
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test("no quoted text passes Excel's 255 characters", () => {
    expect(Math.max(...tokenize(literal("x".repeat(700))).map(({ text }) => text.length - 2))).toBeLessThanOrEqual(255);
  });

  test("any address reads back as one reference to the same cells", () => {
    const sheet = fc.string({ unit: "binary" }).map((name) => freeSheetName(name, []));
    const areas = fc.record({ sheet, row: fc.nat(1e6), column: fc.nat(16000), rows: fc.integer({ min: 1, max: 9 }) });
    const property = fc.property(areas, fc.boolean(), (corner, absolute) => {
      const area = { ...corner, columns: 2 };
      const text = addressOf(area, { absolute });
      expect(tokenize(text)).toEqual([{ kind: "reference", text }]);
      expect(parseArea(splitSheet(text).local, splitSheet(text).sheet)).toEqual(area);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  test.each([
    ["Book", "Book!AA1"],
    ["Q1", "'Q1'!AA1"],
    ["RC", "'RC'!AA1"],
    ["2026", "'2026'!AA1"],
    ["Bob's", "'Bob''s'!AA1"],
  ])("names the sheet %s as Excel does", (sheet, text) => expect(addressOf({ sheet, row: 0, column: 26 })).toBe(text));

  test("moving a formula to another sheet names the sheet in its bare addresses alone", () => {
    expect(qualify('DG_VAR($A$1:B2, C3#, Data!A1, deltas, "A1", LOG10(D:D))', "My book", "Other")).toBe(
      `DG_VAR('My book'!$A$1:B2, 'My book'!C3#, Data!A1, deltas, "A1", LOG10('My book'!D:D))`,
    );
  });

  test("a new sheet's name is valid and unused", () => {
    expect(freeSheetName("P/L", ["p l"])).toBe("P L (2)");
    expect(freeSheetName("x".repeat(40), ["x".repeat(31)])).toBe(`${"x".repeat(27)} (2)`);
  });
});
