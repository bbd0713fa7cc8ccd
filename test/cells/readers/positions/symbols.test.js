import { parseOptionSymbol } from "../../../../src/cells/readers/positions/symbols";

const MARCH_19 = 46465;
const termsOf = (text) => {
  const { root, type, strike, expiry } = parseOptionSymbol(text);
  return [root, type, strike, expiry.monthFirst ?? expiry.dayFirst];
};

test.each([
  ...["ORLX  270319C00082500", "ORLX270319C00082500", "O:ORLX270319C00082500", "ORLX--270319C00082500"],
  ...["-ORLX270319C82.5", ".ORLX270319C82.5", "ORLX20270319C82.5", "ORLX_031927C82.5", "ORLX/19H27C82.5:xcbf"],
  ...["ORLX 03/19/2027 82.50 C", "ORLX 19MAR27 82.5 C", "ORLX MAR 19 2027 $82.5 CALL", "ORLX Mar 19 '27 $82.50 Call"],
  ...["ORLX Mar19'27 82.5 CALL @SMART", "ORLX US 03/19/27 C82.5 Equity", "ORLX 3/19/27 C82.5", "ORLX19Mar27C82.50"],
  ...["ORLX 3/19/2027 Call $82.50", "ORLX $82.5 Call 3/19/2027", "ORLX C82.50 19MAR27", "CALL ORLX 03/19/27 82.5"],
  ...["ORLX 100 (Weeklys) 19 MAR 27 82.5 CALL", "ORLX 2027-03-19 82.5C", "orlx 19.03.2027 82,5 call"],
  ...["ORLX March 19, 2027 82.5 Call", "CALL (ORLX) ORLEX CORP MAR 19 27 $82.5 (100 SHS)", "ORLX 19-Mar-2027 82.5 C"],
  ...[
    "ORLX 270319 C 82.50",
    "ORLX 20270319 82.5 C",
    "ORLX 270319 82.5 C",
    "ORLX-19MAR27-82.5-C",
    "ORLX 19 Mär 27 82.5 C",
  ],
])("%s is a call", (text) => {
  expect(termsOf(text)).toEqual(["ORLX", "call", 82.5, MARCH_19]);
});

test.each([
  ["C 19MAR27 50 P", "C", 50],
  ["P 03/19/2027 50.00 P", "P", 50],
  ["MAR 19 MAR 27 250 PUT", "MAR", 250],
  ["BRK B 19MAR27 450 P", "BRK B", 450],
  ["BRK/B 03/19/2027 450.00 P", "BRK/B", 450],
  ["SPXW  270319P04000000", "SPXW", 4000],
  ["SPX 19 MAR 27 2,050 PUT", "SPX", 2050],
  ["SAP GY 03/19/27 P120 Equity", "SAP GY", 120],
  ["7203 19MAR27 2000 P", "7203", 2000],
  ["ORLX1 270319P00080000", "ORLX1", 80],
  ["100 19 MAR 27 80 PUT", undefined, 80],
  ["PUT ORLEX CORP $80 EXP 03/19/27", undefined, 80],
])("%s is a put on %s", (text, root, strike) => {
  expect(termsOf(text)).toEqual([root, "put", strike, MARCH_19]);
});

test("a contract's size is read where the text gives it", () => {
  expect(parseOptionSymbol("10 (Mini) 19 MAR 27 80 PUT").multiplier).toBe(10);
});

test.each([
  ...["ORLX", "BRK.B", "7203", "US0378331005", "91200ZZA1", "ALPHABET INC CLASS C", "T 3.25 05/15/31", "ORLX 85 CALL"],
  ...["ORLX MAR 27 85 CALL", "ORLX MAR27 85 C", "ORLX 271345C85", "100/15 19 MAR 27 85 CALL", "ORLX 19MAR27 80/85 C"],
  ...["ORLX 19MAR27 80 85 CALL", "ORLX 19MAR27 80 P 85 C"],
])("%s is not the whole symbol of one option", (text) => {
  expect(parseOptionSymbol(text)).toBeUndefined();
});
