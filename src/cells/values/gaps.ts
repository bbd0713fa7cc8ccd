import { type Cell, ErrorCell } from "./cell";

/** #N/A in Excel's languages, and with the reason that a data vendor's add-in appends. */
const NOT_AVAILABLE = /^#(N\/[ABD]|NV)\b/i;
const GAP_WORDS = /^(null|none|nil|nan|nat|#?n\.?\/?[ad]\.?|missing|no data|([a-z]+ )?(holiday|closed)|[-–—.]+)$/i;

/** Whether the cell says that there is no value. Other errors, such as #REF!, say that something is broken. */
export function isGap(cell: Cell): boolean {
  if (cell instanceof ErrorCell) return NOT_AVAILABLE.test(cell.code);
  return cell === null || (typeof cell === "string" && GAP_WORDS.test(cell));
}
