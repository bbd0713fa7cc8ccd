import { InputError } from "../../engine/errors";
import { isTailsheetFunction } from "../function-names";
import { literal, MAX_FORMULA_LENGTH } from "../formula-text";
import { tokenize } from "../tokens";
import type { Context } from "./ranges";

/**
 * A formula in English syntax for a name that is no range, with its `formula`, `type` and `value` loaded. The desktop
 * gives `formula` in the user's locale, where `={1,5;2,5}` is two numbers (OfficeDev/office-js, issue 2834), so Excel's
 * own value is taken wherever there is one. It has none for a name that calls an add-in's function.
 */
export async function meaningOf(context: Context, name: string, item: Excel.NamedItem): Promise<string> {
  const tokens = tokenize(String(item.formula));
  const callsOurs = tokens.some(({ kind, text }) => kind === "function" && isTailsheetFunction(text));
  const value = callsOurs ? null : await valueOf(context, item);
  if (value !== null && value.length < MAX_FORMULA_LENGTH) return `=${value}`;

  const application = context.application.load("decimalSeparator");
  await context.sync();
  const symbols = tokens.flatMap(({ kind, text }) => (kind === "symbol" ? [text] : []));
  const hasArray = symbols.includes("{");
  // The web does not localise, so in a locale with a decimal comma F(1,5) may have one argument or two.
  const isInDoubt = hasArray || tokens.some(({ text }, i) => text === "," && tokens[i - 1]?.kind === "number");
  if (application.decimalSeparator !== "." && isInDoubt) {
    throw new InputError(`The pane cannot read the name ${name} in this language. Put its formula in a cell.`);
  }
  return tokens.map(({ kind, text }) => (kind === "symbol" && text === ";" && !hasArray ? "," : text)).join("");
}

async function valueOf(context: Context, item: Excel.NamedItem): Promise<string | null> {
  if (item.type === "Error") return null;
  if (item.type !== "Array") return literal([[item.value]]);
  const array = item.arrayValues.load(["values", "types"]);
  await context.sync();
  return array.types.some((row) => row.includes("Error" as Excel.RangeValueType)) ? null : literal(array.values);
}
