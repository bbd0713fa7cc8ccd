import { InputError } from "../../engine/errors";
import type { Horizon } from "../../engine/losses/horizons/horizon";
import { BOOK_METHODS, type BookMethod, type OptionBook } from "../../engine/market/options/option-book";
import { type Sensitivities, sensitivitiesOf } from "../../engine/market/options/sensitivities";
import { readFlag, readWord } from "../../cells/readers/arguments";
import { Block, isOmitted } from "../../cells/table/block";
import type { Operand } from "../../cells/values/operand";
import type { Argument } from "../../cells/values/cell";
import { requireFactorLimit } from "../../cells/readers/factor";
import { readSpec } from "../../cells/spec";
import { readHorizons } from "../../cells/spec/horizons";
import { checkDefinite, correlationFor, readCorrelation } from "../../cells/readers/covariance/correlation";
import { splitLines } from "../../cells/table/lines";
import { readPositions } from "../../cells/readers/positions/positions";
import { findSensitivityReport, readSensitivityReport } from "../../cells/readers/sensitivities/sensitivity-report";

/** The Greeks of a positions table, or the sums of a sensitivity report. */
export function readSensitivities(
  table: Argument,
  basisArgument?: Argument,
  withVolArgument?: Argument,
): Sensitivities {
  const block = Block.of("table", splitLines("table", table));
  const basis = readWord("basis", basisArgument, ["price", "return"], { prices: "price", returns: "return" });
  const withVol = readFlag("with_vol", withVolArgument);
  const report = findSensitivityReport(block);
  if (report && basis === "return") {
    throw new InputError(
      "basis: a sensitivity report is in money per shift, and has no return basis. Leave basis out.",
    );
  }
  if (report) return readSensitivityReport(block, report);
  const { holdings } = readPositions(block);
  requireFactorLimit("table", holdings.length * (withVol ? 2 : 1));
  return sensitivitiesOf(holdings, basis, withVol);
}

export function readOptionBook(positions: Argument, correlation: Argument): { book: OptionBook; notes: string[] } {
  const block = Block.of("positions", splitLines("positions", positions));
  if (findSensitivityReport(block)) {
    throw new InputError(
      "positions is a sensitivity report, which has no vols. Use DG_VAR with BOOK_DELTA, BOOK_GAMMA and MKT_MATRIX.",
    );
  }
  const { holdings, notes } = readPositions(block).moving();
  const names = holdings.map(({ name }) => name);
  const given = readCorrelation(correlation);
  const matrix = correlationFor(given, "positions", names.length, names);
  const remarks = [...notes, ...checkDefinite(matrix)];
  if (names.length > 1 && given === 0) remarks.push("The underlyings are taken as uncorrelated.");
  if (names.length > 2 && typeof given !== "number" && !given.names) {
    remarks.push("correlation has no names, so its rows are the underlyings in order of first appearance.");
  }
  return { book: { holdings, correlation: matrix }, notes: remarks };
}

/** A default of 1 would be a whole year, so here the horizon must be given. */
export function readHorizonsInYears(argument: Argument): Operand<Horizon> {
  if (!isOmitted("horizon", argument)) return readHorizons(argument);
  throw new InputError("horizon is missing. Give it in years, such as 10/250 for ten trading days.");
}

export function readBookMethod(argument: Argument): BookMethod {
  return readSpec("method", argument, BOOK_METHODS, "auto");
}
