import { solve } from "../memory-workbook";
import { POSITIONS, PRICES, solveSample } from "../sample-book";

const TABLE = '{"underlying","type","quantity","spot","strike","maturity","vol";"Miner","call",-100,45,46,20,0.3}';
const RETURNS = `MKT_RETURNS(${PRICES})`;
const greeks = (basis) => `BOOK_DELTA(${TABLE}, "${basis}"), BOOK_GAMMA(${TABLE}, "${basis}")`;

let workbook;
beforeAll(async () => ({ workbook } = await solveSample()));
const warningsOf = async (formula) => (await solve(formula, { workbook })).problem.warnings;

test.each([
  [`=DG_VAR(${greeks("return")}, ${RETURNS}, 0.99, 10, BOOK_THETA(${TABLE})/252)`, []],
  [`=DG_VAR(${greeks("price")}, MKT_RETURNS(${PRICES}, "change"), 0.99)`, []],
  [`=DG_VAR(${greeks("price")}, BOOK_COVARIANCE(${TABLE}), 0.99, 10/252, BOOK_THETA(${TABLE}))`, []],
  [`=BOOK_VAR(${POSITIONS}, ${PRICES}, 0.99, 10)`, []],
  [`=DG_VAR(${greeks("return")}, ${RETURNS}, 0.99, 1, BOOK_THETA(${TABLE}))`, [/^Theta is per year/]],
  [`=DG_VAR(${greeks("price")}, MKT_COVARIANCE(${RETURNS}), 0.99)`, [/^Delta is per unit of price/, /^Gamma is/]],
  [`=DG_VAR(BOOK_DELTA(${TABLE}, "return"), BOOK_GAMMA(${TABLE}), 1, 0.99)`, [/^Gamma .* but delta is/]],
  [`=DG_VAR(${greeks("price")}, BOOK_COVARIANCE(${TABLE}), 0.99, 10)`, [/horizon is 10 years/]],
  [`=BOOK_VAR(${TABLE}, 0, 0.99, 1)`, [/horizon is 1 year/]],
])("the units of %s get the warnings %p", async (formula, warnings) => {
  expect(await warningsOf(formula)).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
});

test("a reference is followed to the formula that fills its cells", async () => {
  await workbook.put("N1", [[{ formula: `=BOOK_THETA(${TABLE})` }, { formula: "=N1" }]]);
  expect(await warningsOf(`=DG_VAR(${greeks("return")}, ${RETURNS}, 0.99, 1, O1)`)).toHaveLength(1);
});
