import { counted } from "../cells/values/counted";
import { isTailsheetFunction } from "./function-names";
import { plainName, tokenize } from "./tokens";
import type { Workbook } from "./workbook";

/**
 * Excel looks a function's name up only when its formula is entered, so one that was entered without the add-in stays
 * at #NAME? however often it is recalculated (OfficeDev/office-js, issues 6395 and 6611).
 */
export async function reenterFormulas(workbook: Workbook): Promise<string> {
  const count = await workbook.reenter(asTyped);
  return count === 0
    ? "No Tailsheet formula shows #NAME?."
    : `Entered ${counted(count, "formula")} again. If #NAME? stays, look for another name that Excel does not know.`;
}

/** The formula without the prefixes that Excel may show before our functions, or `null` if it calls none of them. */
function asTyped(formula: string): string | null {
  const tokens = tokenize(formula);
  const areOurs = tokens.map(({ kind, text }) => kind === "function" && isTailsheetFunction(text));
  return areOurs.includes(true) ? tokens.map(({ text }, i) => (areOurs[i] ? plainName(text) : text)).join("") : null;
}
