import type { Argument } from "../../cells/values/cell";
import { onlyValue } from "../../cells/values/operand";
import { InputError } from "../../engine/errors";
import { isRevaluation } from "../../engine/market/options/methods";
import { type BookView, viewOf } from "../../engine/market/options/view";
import { readBookHorizons, readBookMethod } from "./book-question";
import { type BookArguments, readOptionBook } from "./option-book";

/** BOOK_VAR's arguments as the live sheet needs them. Of `method`, only whether it is historical counts. */
export function readBookView(args: BookArguments, horizon: Argument, method?: Argument): BookView {
  const { book, list } = readOptionBook(args);
  const time = onlyValue(readBookHorizons(horizon, book));
  if (typeof time !== "number")
    throw new InputError("horizon: worksheet formulas take a fixed horizon. Give a number.");
  const solver = readBookMethod(method);
  return viewOf(book, time, list.currency ?? "", !isRevaluation(solver) && solver.name === "historical");
}
