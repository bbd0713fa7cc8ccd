import { readWholeMarket } from "../../cells/readers/greeks/market";
import { layOutPositions } from "../../cells/readers/positions/layout";
import { holdsPrices, openPrices } from "../../cells/readers/prices";
import { scanTable } from "../../cells/table/lines";
import type { Range } from "../../cells/values/cell";
import { attempt } from "../../engine/attempt";

export type TableKind = "positions" | "prices" | "greeks" | "covariance" | "correlation" | "history";

/** Enough to tell a long table by. */
const ROWS_READ = 120;
const FEWEST_PRICES = 20;

/** What a range seems to be: the first kind whose reader takes it. */
export function kindOfTable(whole: Range): TableKind | undefined {
  if (whole.length < 2) return undefined;
  const cells = whole.slice(0, Math.max(ROWS_READ, whole[0].length + 3));
  if (passes(() => layOutPositions(scanTable("positions", cells), true))) return "positions";
  if (cells.slice(0, 3).some((row) => row.some((cell) => /^(cash |dollar |net )?deltas?$/i.test(String(cell).trim()))))
    return "greeks";
  if (cells.length > FEWEST_PRICES && passes(() => holdsPrices(cells) && hasPrices(cells))) return "prices";
  const read = attempt(() => readWholeMarket("market", cells).market);
  if (read instanceof Error) return undefined;
  if (read.kind === "history") return "history";
  const { rows, values } = read.covariance;
  if (rows < 2) return undefined;
  return values.every((value, k) => k % (rows + 1) !== 0 || value === 1) ? "correlation" : "covariance";
}

/** One good series will do, since only the book's own are read. Returns fail, being negative. */
function hasPrices(cells: Range): boolean {
  const file = openPrices("prices", cells);
  return (file.names?.slice(0, 3) ?? [undefined]).some((name) =>
    passes(() => file.read(name ? { names: [name] } : {})),
  );
}

function passes(check: () => unknown): boolean {
  const result = attempt(check);
  return Boolean(result) && !(result instanceof Error);
}
