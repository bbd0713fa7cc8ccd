import { InputError } from "../../../engine/errors";
import type { Sensitivities } from "../../../engine/market/options/sensitivities";
import { zeroMatrix } from "../../../engine/math/matrix";
import { parseFlag } from "../arguments";
import { type Block, indices } from "../../table/block";
import { type Cell, mayBeBlank, showCell } from "../../values/cell";
import { headingKey } from "../../table/header";
import { layOutRecords } from "../../table/records";
import { isEmptyRow } from "../../table/padding";
import { FactorIndex } from "../factor-index";
import { isOreFactor } from "../../values/factor-key";
import { isGap } from "../../values/gaps";
import { isRemark } from "../../table/lines";

/** Open Source Risk Engine's columns, in their order. Four more may follow, in the trade's own currency. */
const COLUMNS = "tradeid ispar factor1 shiftsize1 factor2 shiftsize2 currency basenpv delta gamma".split(" ");
const SEARCHED_ROWS = 30;

/** The first row of data, and each column's place: −1 for one that is absent. */
export interface ReportLayout {
  readonly first: number;
  column(key: string): number;
}

/** Where the report stands in the block, by its header or else by the look of a row; nothing for any other table. */
export function findSensitivityReport(block: Block): ReportLayout | undefined {
  const [headed] = layOutRecords(block, { isHeading: (key) => key === "factor1" || key === "delta", fewest: 2 });
  if (headed) {
    const header = headed.head.line(0).position - 1;
    const keys = block.row(header).map(headingKey);
    // Delta(Trade) has the key of Delta, and comes later.
    return { first: header + 1, column: (key) => keys.indexOf(key) };
  }
  const filled = indices(0, block.rows).filter((i) => !isEmptyRow(block, i));
  for (const first of filled.slice(0, SEARCHED_ROWS)) {
    const cells = block.row(first);
    const factor = cells.findIndex((cell) => typeof cell === "string" && isOreFactor(cell));
    const left = factor - COLUMNS.indexOf("factor1");
    if (left >= 0 && left + COLUMNS.length <= block.columns && parseFlag(cells[factor - 1]) !== undefined) {
      return { first, column: (key) => left + COLUMNS.indexOf(key) };
    }
  }
  return undefined;
}

/** The sum over all trades. Values are money per shift, like the covariance report's, so shift sizes play no part. */
export function readSensitivityReport(block: Block, { first, column }: ReportLayout): Sensitivities {
  const cell = (i: number, key: string): Cell => (column(key) < 0 ? null : block.at(i, column(key)));
  const rows = indices(first, block.rows).filter(
    (i) => !isRemark(block.row(i)) && headingKey(cell(i, "delta")) !== "delta",
  );
  if (rows.length === 0) throw new InputError(`${block.name} has a header but no sensitivities. Select its rows too.`);
  const requireUniform = (key: string, cure: string): void => {
    const spelling = (i: number): string => String(cell(i, key)).toLowerCase();
    const given = rows.filter((i) => !mayBeBlank(cell(i, key)));
    const odd = given.find((i) => spelling(i) !== spelling(given[0]));
    if (odd === undefined) return;
    const [here, above] = [showCell(cell(odd, key)), showCell(cell(given[0], key))];
    throw block.fault(odd, column(key), `${here} differs from ${above} above, so the rows cannot be added. ${cure}`);
  };
  requireUniform("currency", "Report all trades in one currency.");
  requireUniform("ispar", "Keep either the par or the zero sensitivities.");

  const factors = new FactorIndex(block.name);
  const factorAt = (i: number, key: string): number => {
    const name = cell(i, key);
    if (typeof name === "string") return factors.add(name);
    throw block.fault(i, column(key), `${showCell(name)} is not a factor's name. Mend the row, or leave it out.`);
  };
  const pairs = rows.map((i) => ({
    i,
    a: factorAt(i, "factor1"),
    b: mayBeBlank(cell(i, "factor2")) ? undefined : factorAt(i, "factor2"),
  }));
  const size = factors.names.length;
  const delta = new Float64Array(size);
  const gamma = zeroMatrix(size);
  for (const { i, a, b } of pairs) {
    // The engine writes #N/A where it did not compute a gamma.
    const curvature = isGap(cell(i, "gamma")) ? 0 : block.number(i, column("gamma"));
    if (b === undefined) delta[a] += block.number(i, column("delta"));
    gamma.values[a * size + (b ?? a)] += curvature;
    if (b !== undefined && b !== a) gamma.values[b * size + a] += curvature;
  }
  return { names: factors.names, delta, gamma, theta: 0 };
}
