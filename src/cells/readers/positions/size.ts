import { showCell } from "../../values/cell";
import { CONTRACTS, NOT_A_COUNT } from "./headings";
import type { Instrument } from "./instrument";
import type { Row } from "./row";
import { SHORTS, signOfSide } from "./words";

const LISTED_MULTIPLIER = 100;

export interface Size {
  /** Negative for a short. */
  readonly quantity: number;
  readonly multiplier: number;
}

/** The quantity as it stands, or nothing for a gap. */
function givenQuantity(row: Row): number | undefined {
  if (row.has("quantity")) return row.number("quantity");
  const [long, short] = [row.number("longQuantity"), row.number("shortQuantity")];
  return long === undefined && short === undefined ? undefined : (long ?? 0) - Math.abs(short ?? 0);
}

/** The quantity, which in a table of hedges is one contract unless it says otherwise. */
export function quantityOn(row: Row, isHedge: boolean): number {
  const given = isHedge ? givenQuantity(row) || 1 : givenQuantity(row);
  // A 0 beside a market value is a blank.
  if (given !== undefined && (given !== 0 || row.peek("value") === 0 || row.cell("quantity") !== 0)) return given;
  throw row.fault("quantity", "the quantity is missing. Enter it, or 0 for none.");
}

/** A short may be marked by its side alone, or by a minus sign as well. */
export function signedQuantity({ row, name }: Instrument, quantity: number): number {
  const isBareAmount = row.key("quantity") === "amount" && !row.has("spot") && !row.has("price") && !row.has("strike");
  if (isBareAmount || NOT_A_COUNT.test(row.heading("quantity")) || /[$€£¥%]/.test(String(row.cell("quantity")))) {
    const cause = `${showCell(row.cell("quantity"))} under ${showCell(row.heading("quantity"))} seems to be money or a scaled amount`;
    throw row.fault("quantity", `${cause}. Give the number of shares or contracts, under "quantity".`);
  }
  const inType = row
    .texts("type")
    .flatMap((text) => /^(long|short) (call|put|stock|share|future)/i.exec(text)?.[1] ?? []);
  const side = row.has("side") ? row.cell("side") : inType[0];
  if (side === undefined) {
    if (quantity < 0 || !SHORTS.test(row.caption?.text ?? "")) return quantity;
    const cause = `${showCell(name)} stands under ${showCell(row.caption?.text ?? "")}, but its quantity is positive`;
    throw row.fault("quantity", `${cause}. Give shorts a minus sign, or add a column "side".`);
  }
  const sign = signOfSide(side);
  if (sign === undefined) throw row.fault("side", `${showCell(side)} is not a side. Use buy or sell, long or short.`);
  if (sign < 0 || quantity > 0) return sign * Math.abs(quantity);
  throw row.fault("quantity", `the quantity ${quantity} is short, but the side is ${showCell(side)}. Mend one.`);
}

/** Units of the underlying in one of the quantity. `besideListed` says whether the table holds listed options. */
export function multiplierOf(
  { row, type, symbol, kinds, categories, isListed, isOnFuture }: Instrument,
  besideListed: boolean,
): number {
  const given = row.optional("multiplier") ?? symbol?.multiplier;
  if (given !== undefined) return given;
  if (isListed && !isOnFuture) {
    row.notes.push(`A contract is taken to be of ${LISTED_MULTIPLIER}.`);
    return LISTED_MULTIPLIER;
  }
  if (type === "stock" && (besideListed || row.has("multiplier"))) return 1;
  if (row.has("multiplier")) return row.positive("multiplier");
  const unknown = 'the size of a contract is not given. Add a column "multiplier"';
  if (CONTRACTS.test(row.heading("quantity"))) {
    const cure = 'or head this one "quantity" if it counts units of the underlying.';
    throw row.section.head.fault(0, row.columns("quantity")[0], `${unknown}, ${cure}`);
  }
  if (isListed || (isOnFuture && type !== "future")) throw row.fault("quantity", `${unknown}: futures differ in size.`);
  if (besideListed)
    throw row.fault("quantity", `${unknown}: other rows count contracts, and this one has no listed symbol.`);
  // A broker's row, with a class and a premium, counts contracts; a market value would show whether this one does.
  if (
    type !== "stock" &&
    [...kinds, ...categories].includes("option") &&
    !row.isFilled("vol") &&
    row.peek("value") === 0
  ) {
    throw row.fault("quantity", `${unknown}: 100 if this counts listed contracts, or 1 if it counts shares.`);
  }
  if (type === "future" || (type !== "stock" && !row.isFilled("vol"))) {
    row.notes.push("With no multiplier, the quantity is in units of the underlying, not contracts.");
  }
  return 1;
}
