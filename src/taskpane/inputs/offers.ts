import { addressOf } from "../../workbook/address";
import { formatNumber } from "../display/format";
import type { FoundTable } from "./find-tables";
import type { Inputs } from "./inputs";
import type { ArgumentName } from "./signatures";

export interface Offer {
  /** For the field. */
  readonly text: string;
  readonly description: string;
}

const MOST_OFFERS = 3;

function kindsFor(field: ArgumentName, { kind }: Inputs): FoundTable["kind"][] {
  if (field === "positions") return ["positions"];
  if (field === "delta") return ["greeks"];
  if (field !== "market") return [];
  return kind === "positions" ? ["prices", "correlation"] : ["history", "covariance", "prices"];
}

/** The tables that could fill a field, the likeliest kind first. */
export function offersFor(field: ArgumentName, inputs: Inputs, tables: readonly FoundTable[]): Offer[] {
  const suitable = kindsFor(field, inputs).flatMap((kind) => tables.filter((table) => table.kind === kind));
  return suitable.slice(0, MOST_OFFERS).map(({ kind, area }) => {
    const text = addressOf(area, { from: inputs.sheet, absolute: true });
    const where = `${addressOf(area, { from: inputs.sheet })}, ${formatNumber(area.rows)} rows`;
    return kind === "prices" && inputs.kind === "book"
      ? { text: `MKT_RETURNS(${text})`, description: `the returns of ${where}` }
      : { text, description: `the ${kind === "greeks" ? "Greeks" : kind} in ${where}` };
  });
}
