import type { Contract } from "../../../engine/market/position";
import { ErrorCell, showCell } from "../../values/cell";
import { mayBeDate } from "../../values/dates";
import { nameKey } from "../../values/names";
import type { PriceFile } from "../prices";
import type { Entry } from "./entries";
import { RIGHTS } from "./headings";
import type { Row, Section } from "./row";
import { continuousNames, FUTURE_CODE, indexOfRoot, seemsOption, SURE_FUTURE, TICKER, tickerKey } from "./symbols";
import { BOND, FUND, type Kind, kindOf, WARRANT } from "./words";

const PRICED: readonly Kind[] = ["call", "put", "option", "future option", "future", "stock"];

/** What a row holds. */
export interface Instrument extends Entry {
  readonly type: Contract["type"];
  readonly underlying: string;
  /** Whether it is a contract of an exchange, named by its symbol, so that its quantity counts contracts. */
  readonly isListed: boolean;
  /** Whether it is a future or an option on one, whose size differs from contract to contract. */
  readonly isOnFuture: boolean;
}

/** Tells what each row holds, or refuses it with what it seems to be. Nothing is a stock for want of a better idea. */
export function instrumentReader(
  entries: readonly Entry[],
  known: readonly string[],
  prices?: PriceFile,
): (entry: Entry) => Instrument {
  const withSymbols = new Set<Section>(entries.filter(({ symbol }) => symbol).map(({ row }) => row.section));
  const stated = entries.flatMap(({ name, symbol, group }) => group ?? (name && name !== symbol?.text ? name : []));
  const nameOfRoot = rootMatcher([...known, ...stated], prices);
  return (entry) => {
    const { row, name, symbol, kinds, categories } = entry;
    const type = typeOf(entry, withSymbols.has(row.section));
    const said = [...kinds, ...categories];
    const isOption = type === "call" || type === "put";
    const isOnFuture = type === "future" || (isOption && (said.includes("future option") || SURE_FUTURE.test(name)));
    // An analyst's own row, with all its terms and its vol, may describe itself in the words of a symbol.
    const isOwn =
      row.isFilled("strike") && row.isFilled("vol") && row.columns("description").includes(symbol?.column ?? -1);
    const isListed = type === "future" ? isFutureCode(entry) : symbol !== undefined && !isOwn;
    const named = underlyingOf(entry, isOption, nameOfRoot);
    const series =
      isOnFuture && prices?.has(named) === false ? continuousNames(named).find((each) => prices.has(each)) : undefined;
    if (series) row.notes.push(`The contract moves with the series ${series}.`);
    const underlying = series ?? named;
    return { type, underlying, isListed, isOnFuture, ...entry };
  };
}

function isFutureCode({ row, name }: Entry): boolean {
  return [name, ...row.texts("symbol")].some((text) => SURE_FUTURE.test(text) || FUTURE_CODE.test(text));
}

function typeOf(entry: Entry, besideSymbols: boolean): Contract["type"] {
  const { row, name, nameColumn, symbol, kinds, categories } = entry;
  // A stock may be filed under options, as a hedge of them. "Equity" may be just an option's class.
  const said = kinds.includes("stock") && !/equit/i.test(row.texts("type").join()) ? kinds : [...kinds, ...categories];
  const rights = new Set([...(kinds.some(isRight) ? kinds : said).filter(isRight), ...(symbol ? [symbol.type] : [])]);
  const exotic = [...kinds, kindOf(row.cell("style"))].find((kind) => kind === "structured or exotic product");
  if (rights.size > 1) throw row.fault("type", "the row says both call and put. Mend one.");
  if (rights.size === 1) {
    if (exotic) throw unpriced(entry, exotic);
    return [...rights][0];
  }
  if (said.includes("option") || said.includes("future option")) throw withoutTerms(entry, name);
  const isStock = kinds.includes("stock");
  const other = isStock ? undefined : (kinds.find((kind) => !PRICED.includes(kind)) ?? unpricedKind(entry));
  if (other === "cash")
    throw row.fault("type", `${showCell(name)} is called cash, but it has a price. Call it stock, or leave it out.`);
  if (other) throw unpriced(entry, other);
  if (said.includes("future") || (!isStock && SURE_FUTURE.test(name) && !seemsOption(name, true))) return "future";

  const texts = isStock ? [name] : [name, ...row.texts("symbol", "description")];
  const optionLike = texts.find((text) => seemsOption(text, !isStock) && !FUND.test(text));
  if (optionLike !== undefined) throw withoutTerms(entry, optionLike);
  if (isStock) return "stock";
  const typed = row.columns("type").find((j) => row.isFilled(j));
  const hasTerms =
    row.isFilled("strike") ||
    row.columns("maturity").some((j) => row.key(j) !== "exp" && /\d/.test(String(row.cell(j) || "")));
  const needsType = !besideSymbols && row.columns("type").some((j) => !RIGHTS.includes(row.key(j)));
  if (typed === undefined && !hasTerms && !needsType) return "stock";
  if (typed === undefined && said.includes("stock") && !row.isFilled("strike")) return "stock";
  const cure = "Use call, put, stock or future.";
  if (typed !== undefined) throw row.fault(typed, `${showCell(row.cell(typed))} is not a known type. ${cure}`);
  if (row.has("type")) throw row.fault("type", `the type is missing. ${cure}`);
  throw row.fault(
    nameColumn,
    `there is no column for the type, and the row has a strike or a maturity. Add one. ${cure}`,
  );
}

function isRight(kind: Kind): kind is "call" | "put" {
  return kind === "call" || kind === "put";
}

/** What a row without a type of its own shows itself to be, if that cannot be priced. */
function unpricedKind({ row, name, categories }: Entry): Kind | undefined {
  const texts = [name, ...row.texts("description")];
  if (categories.includes("stock") || texts.some((text) => FUND.test(text))) return undefined;
  if (row.isFilled("coupon") || texts.some((text) => BOND.test(text))) return "bond";
  if (texts.some((text) => WARRANT.test(text))) return "warrant";
  if (/ Curncy$/i.test(name)) return "currency trade";
  const caption = row.caption && row.caption.text.length < 30 ? kindOf(row.caption.text) : undefined;
  const kind = [...categories, caption].find((each) => each && each !== "cash" && !PRICED.includes(each));
  // A fund of bonds is filed under them, but has a ticker and is priced by the share.
  return kind === "bond" && /^[A-Z]{1,5}$/.test(name) && isPricedByUnit(row) ? undefined : kind;
}

function isPricedByUnit(row: Row): boolean {
  const worth = row.peek("quantity") * (row.peek("price") || row.peek("spot"));
  return !row.has("value") || Math.abs(worth / row.peek("value") - 1) < 0.1;
}

function unpriced({ row, name, nameColumn }: Entry, kind: Kind): Error {
  const cure =
    "Only stocks, funds, futures, calls and puts can be priced. Leave the row out, or give its risk to DG_VAR.";
  return row.fault(nameColumn, `${showCell(name)} seems to be a ${kind}. ${cure}`);
}

function withoutTerms({ row, nameColumn }: Entry, text: string): Error {
  return row.fault(
    nameColumn,
    `${showCell(text)} seems to be an option, but its terms cannot be read. Give it a symbol such as ` +
      '"XYZ 2027-03-19 85 C", or columns for the underlying, the type (call or put), the strike and the expiry.',
  );
}

function underlyingOf(entry: Entry, isOption: boolean, nameOfRoot: (root: string) => string | undefined): string {
  const { row, name, nameColumn, symbol, group } = entry;
  const cell = row.cell(nameColumn);
  if (cell instanceof ErrorCell) throw row.fault(nameColumn, `${showCell(cell)} is not a name. Mend that cell.`);
  const isStated = row.columns("underlying").includes(nameColumn) && name !== "" && name !== symbol?.text;
  const root = symbol?.root;
  // A digit after the root marks a contract that was adjusted for a split or a merger.
  const isAdjusted = root !== undefined && /^[A-Z]+\d$/.test(root) && nameOfRoot(root) === undefined;
  if (symbol && isAdjusted && !(isStated && row.isFilled("multiplier"))) {
    const cure = 'Give what it delivers in columns headed "underlying" and "multiplier".';
    throw row.fault(
      symbol.column,
      `${showCell(symbol.text)} seems to be an adjusted contract, not of 100 shares. ${cure}`,
    );
  }
  if (isStated) return name;
  if (symbol) {
    if (name !== symbol.text && TICKER.test(name) && /^\D+$/.test(name)) return name;
    if (root !== undefined) return nameOfRoot(root) ?? indexOfRoot(root) ?? root;
    const company = symbol.company && nameOfRoot(symbol.company);
    if (company) return company;
  }
  if (group !== undefined) return group;
  const isNoName =
    name === "" ||
    name === symbol?.text ||
    (isOption && seemsOption(name, false)) ||
    (/\D/.test(name) && mayBeDate(cell));
  if (!isNoName) return name;
  const cure = name ? `${showCell(name)} does not name it. Add a column headed "underlying".` : "Name it on every row.";
  throw row.fault(nameColumn, `the underlying is missing. ${cure}`);
}

/** The one name, in the table or else in the prices, that an option's root stands for. */
function rootMatcher(stated: readonly string[], prices: PriceFile | undefined): (root: string) => string | undefined {
  const distinct = [...new Map(stated.map((name) => [nameKey(name), name]).reverse() as [string, string][]).values()];
  const [whole, bare] = [false, true].map((isBare) => {
    const names = new Map<string, string[]>();
    for (const name of distinct)
      names.set(tickerKey(name, isBare), [...(names.get(tickerKey(name, isBare)) ?? []), name]);
    return names;
  });
  return (root) => {
    const key = tickerKey(indexOfRoot(root) ?? root, false);
    const matches = whole.get(tickerKey(root, false)) ?? whole.get(key) ?? bare.get(key);
    if (matches) return matches.length === 1 ? matches[0] : matches.find((name) => nameKey(name) === nameKey(root));
    return prices?.has(root) ? root : undefined;
  };
}
