import { InputError } from "../../../engine/errors";
import type { Position } from "../../../engine/market/position";
import { Block, isOmittedOrZero } from "../../table/block";
import { type Argument, showCell } from "../../values/cell";
import type { Row } from "./row";
import { CURRENCY_CODE, CURRENCY_SIGNS, PENCE } from "./words";

/** Pence have a code of their own, since prices in them are a hundred times those in pounds. */
export const IN_PENCE = "GBX";

export function readCurrency(argument: Argument): string | undefined {
  if (isOmittedOrZero("currency", argument)) return undefined;
  const block = Block.of("currency", argument);
  const code = codeOf(String(block.at(0, 0)));
  if (block.rows * block.columns === 1 && /^[A-Z]{3}$/.test(code)) return code;
  throw new InputError(
    `currency: ${showCell(block.at(0, 0))} is not a currency. Give one code of three letters, such as USD.`,
  );
}

function codeOf(text: string): string {
  return PENCE.test(text) ? IN_PENCE : (CURRENCY_SIGNS[text] ?? text.toUpperCase());
}

/** The currency that a row states: in its column, in its price's heading, beside its value, or in the caption of its section. */
export function statedCurrency(row: Row): string | undefined {
  if (row.isFilled("currency") && typeof row.cell("currency") === "string") return codeOf(String(row.cell("currency")));
  const caption = row.caption?.text ?? "";
  const code =
    CURRENCY_CODE.exec(row.heading(row.has("spot") ? "spot" : "price"))?.[0] ??
    CURRENCY_CODE.exec(row.texts("value").join())?.[0] ??
    CURRENCY_CODE.exec(caption.length === 3 ? caption : "")?.[0];
  return code && codeOf(code);
}

/** The currency whose sign a price bears. A dollar may be any country's, so this serves only to tell several apart. */
export function signedCurrency(row: Row): string | undefined {
  const sign = /[$€£¥₹]/.exec(row.texts("spot", "price").join())?.[0];
  return sign && CURRENCY_SIGNS[sign];
}

/**
 * Gives every position a currency, if any has one, and settles that of the results. Amounts in several cannot be added,
 * so they need one that is `asked` for. Pence then become pounds, for which there are exchange rates.
 */
export function inOneCurrency(
  positions: readonly Position[],
  asked: string | undefined,
  rowOf: (position: Position) => Row,
): { readonly positions: readonly Position[]; readonly currency: string | undefined } {
  const stated = [...new Set(positions.flatMap(({ currency, units }) => (units !== 0 && currency) || []))];
  const isPenceKept = (asked ?? stated.join()) === IN_PENCE;
  const wholeOf = (code: string): string => (code === IN_PENCE && !isPenceKept ? "GBP" : code);
  const wholes = [...new Set(stated.map(wholeOf))];
  const currency = asked ?? wholes[0];
  const settled = positions.map((position): Position => {
    const own = position.currency ?? (stated.length === 1 ? stated[0] : undefined);
    if (position.units === 0 && !stated.includes(own ?? "")) return { ...position, currency };
    if (own === undefined && stated.length > 1) {
      throw rowOf(position).missing("currency", `The table has ${stated.join(" and ")}, so name it on every row.`);
    }
    if (own === undefined || wholeOf(own) === own) {
      if (asked !== undefined || own === currency)
        return own === position.currency ? position : { ...position, currency: own };
    } else if (asked !== undefined || currency === "GBP") {
      const notes = [...position.notes, "Prices in pence are shown in pounds."];
      return { ...position, currency: "GBP", spot: position.spot / 100, strike: position.strike / 100, notes };
    }
    throw rowOf(position).fault(
      "currency",
      `the currency is ${own} here but ${currency} above, and amounts in several cannot be added. Give BOOK_VAR the ` +
        `currency argument, and prices with a series such as ${wholeOf(own ?? "")}${currency}; or select one currency's rows.`,
    );
  });
  return { positions: settled, currency };
}
