import { readFlag, readWord } from "../../cells/readers/arguments";
import { requireFactorLimit } from "../../cells/readers/factor";
import { readPositions } from "../../cells/readers/positions";
import { findSensitivityReport, readSensitivityReport } from "../../cells/readers/sensitivities/sensitivity-report";
import { scanTable } from "../../cells/table/lines";
import type { Argument } from "../../cells/values/cell";
import { InputError } from "../../engine/errors";
import { holdingsOf, underlyingsOf } from "../../engine/market/options/holding";
import { type Basis, type Sensitivities, sensitivitiesOf } from "../../engine/market/options/sensitivities";

/** The Greeks of a positions table; or the sums of a sensitivity report, which are per shift and have no basis. */
export function readSensitivities(
  table: Argument,
  basisArgument?: Argument,
  withVolArgument?: Argument,
): Sensitivities & { readonly basis?: Basis } {
  const block = scanTable("table", table);
  const basis = readWord("basis", basisArgument, ["price", "return"], { prices: "price", returns: "return" });
  const withVol = readFlag("with_vol", withVolArgument);
  const report = findSensitivityReport(block);
  if (report && basis === "return") {
    throw new InputError(
      "basis: a sensitivity report is in money per shift, and has no return basis. Leave basis out.",
    );
  }
  if (report) return readSensitivityReport(block, report);
  const { positions, underlyings } = readPositions("table", block);
  const names = withVol ? [...underlyings, ...underlyings.map((name) => `${name} vol`)] : underlyings;
  requireFactorLimit("table", names.length);
  const placed = underlyingsOf(positions).map((each) => ({
    ...each,
    volFactor: withVol ? underlyings.length + each.factor : undefined,
  }));
  return { ...sensitivitiesOf(holdingsOf(placed, positions), names, basis), basis };
}
