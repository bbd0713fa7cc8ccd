import { attempt } from "../../../engine/attempt";
import { InputError } from "../../../engine/errors";
import type { Block } from "../../table/block";
import { showCell } from "../../values/cell";
import { matchNames, requireFactorLimit } from "../factor";
import { counted } from "../../values/counted";
import { nameKey, nameTest } from "../../values/names";
import { type DeltaRange, possibleCounts } from "./delta";
import type { GammaRange } from "./gamma";
import { isHeading } from "./greeks";
import { fitMarket, type MarketRange } from "./market";

/** The book's factors, in delta's order, and where the market has them. */
export interface Factors {
  readonly count: number;
  readonly names?: readonly string[];
  readonly marketCells: Block;
  /** Absent if they are all of `marketCells`, in order. */
  readonly marketPositions?: readonly number[];
}

/**
 * Whether two lists of labels differ only because one holds no names: a heading such as "Daily returns" over one
 * factor, or the Analysis ToolPak's "Column 1", "Column 2" and so on.
 */
function areNotComparable(names: readonly string[], others: readonly string[]): boolean {
  if (names.length === 1 && others.length === 1 && (isHeading(names[0]) || isHeading(others[0]))) return true;
  return others.every((other, i) => other === `Column ${i + 1}`) && !names.some(nameTest(others));
}

/** With no names to go by, the first size that delta suggests and the market can take. */
function agreeOnCount(delta: DeltaRange, market: MarketRange): number {
  if (market.least === market.most) return market.most;
  const fits = (count: number): boolean => {
    const cells = count >= Math.max(1, market.least) ? attempt(() => fitMarket(market, count)) : undefined;
    return cells !== undefined && !(cells instanceof Error);
  };
  const counts = possibleCounts(delta);
  return counts.find(fits) ?? Math.min(market.most, Math.max(1, market.least, Math.min(...counts)));
}

function requireSameOrder(names: readonly string[], positions: readonly number[]): void {
  const moved = positions.findIndex((position, i) => i > 0 && position < positions[i - 1]);
  if (moved < 0) return;
  throw new InputError(
    `delta has no names, and gamma and market list the factors in different orders (see ${showCell(names[moved])}). ` +
      "Put the names beside the deltas.",
  );
}

export function agreeOnFactors(delta: DeltaRange, gamma: GammaRange | undefined, market: MarketRange): Factors {
  const names = delta.names ?? gamma?.names;
  const source = delta.names ? "delta" : "gamma";
  if (names && market.names && !areNotComparable(names, market.names)) {
    const positions = matchNames(source, names, "market", market.names);
    if (!delta.names) requireSameOrder(names, positions);
    if (!delta.names && names.length < market.most && possibleCounts(delta)[0] === market.most) {
      matchNames("market", market.names, "gamma", names);
    }
    const asListed = names.length === market.most && positions.every((position, i) => position === i);
    return { count: names.length, names, marketCells: market.body, marketPositions: asListed ? undefined : positions };
  }
  const count = names?.length ?? agreeOnCount(delta, market);
  requireFactorLimit(names ? source : "market", count);
  const marketCells = fitMarket(market, count);
  if (marketCells) return { count, names: names ?? market.names, marketCells };
  throw new InputError(
    `${source} has ${counted(count, "factor")}, but market has ${market.least || market.most}. ` +
      "Give both the same factors, or put names on both so that they can be matched.",
  );
}

/** Where gamma has each of the book's factors, unless it has them in the book's order. */
export function gammaPositions(
  gamma: GammaRange | undefined,
  names: readonly string[] | undefined,
): number[] | undefined {
  const own = gamma?.names;
  if (!own || !names || areNotComparable(names, own)) return undefined;
  if (own.length === names.length && own.every((name, i) => nameKey(name) === nameKey(names[i]))) return undefined;
  matchNames("gamma", own, "delta", names);
  return matchNames("delta", names, "gamma", own);
}
