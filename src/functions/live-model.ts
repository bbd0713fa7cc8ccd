import { readConfidence } from "../cells/readers/arguments";
import { readMethod } from "../cells/spec/arguments";
import { readHorizon } from "../cells/spec/horizons";
import type { Argument, ResultTable } from "../cells/values/cell";
import { directionsOf, type LiveModel, rowsOf, scenariosOf } from "../engine/analysis/live-model";
import { NoValueError } from "../engine/errors";
import type { Book } from "../engine/losses/books/book";
import type { Horizon } from "../engine/losses/horizons/horizon";
import { isRevaluation } from "../engine/market/options/methods";
import { periodWord } from "../engine/market/options/periods";
import type { GreeksView, ScenarioView } from "../engine/market/options/view";
import { dot } from "../engine/math/matrix";
import { readBookMethod } from "./reading/book-question";
import { readBookView } from "./reading/book-view";
import { readSingleBook } from "./reading/greeks-book";

const MOST_FACTORS = 200;
/** The methods whose figures plain formulas reproduce. */
const METHODS = ["auto", "ncx2", "historical"];
/** With a correlation, BOOK_VAR takes a horizon of 5 or more for days, and refuses it. */
const MOST_YEARS = 4;
/** An option that expires at the horizon itself is already too late. */
const JUST_BEFORE = 1 - 1e-7;

type Frozen = Pick<LiveModel, "deltas" | "horizons" | "locked" | "risk">;

/**
 * The frozen model behind a live sheet, as JSON in one cell. The arguments are `DG` or `BOOK`, then those of that
 * family's VaR. No cell can call this: it lets the pane have the work done in a worker.
 */
export function liveModelTable([family, ...args]: readonly Argument[]): ResultTable {
  const kind = family?.[0][0];
  if (kind !== "DG" && kind !== "BOOK") refuse("for a book of Greeks or of positions");
  return [[JSON.stringify(kind === "DG" ? ofGreeks(args) : ofPositions(args))]];
}

function refuse(condition: string): never {
  throw new NoValueError(`These figures stay values: a live sheet can be made only ${condition}.`);
}

function requireLive(factors: number, horizon: Horizon, method: string): number {
  if (factors > MOST_FACTORS) refuse(`for up to ${MOST_FACTORS} factors, and this book has ${factors}`);
  if (!METHODS.includes(method)) refuse(`for the default method or historical, and not for ${method}`);
  return typeof horizon === "number" ? horizon : refuse("for a fixed horizon");
}

function ofGreeks([delta, gamma, market, confidence, time, theta, method, factors]: readonly Argument[]): LiveModel {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const { name } = readMethod(method);
  const horizon = requireLive(names.length, readHorizon(time, periodsPerYear), name);
  const period = periodsPerYear ? periodWord(periodsPerYear) : "";
  return {
    ...frozenGreeks(book, horizon, name),
    names,
    isCash: false,
    confidence: readConfidence(confidence),
    horizon,
    period,
    currency: "",
  };
}

function ofPositions([
  positions,
  market,
  confidence,
  time,
  method,
  factors,
  asOf,
  currency,
]: readonly Argument[]): LiveModel {
  const solver = readBookMethod(method);
  const name = isRevaluation(solver) ? "full-mc" : solver.name;
  const view = readBookView({ positions, market, factors, asOf, currency }, time, method);
  const horizon = requireLive(view.underlyings.length, view.horizon, name);
  return {
    ...(view.kind === "scenarios" ? frozenRepricing(view, horizon) : frozenOptions(view, horizon, name)),
    names: view.underlyings,
    isCash: true,
    confidence: readConfidence(confidence),
    horizon,
    period: periodWord(view.periodsPerYear),
    currency: view.currency,
  };
}

function frozenGreeks(book: Book, horizon: number, method: string): Frozen {
  const { law } = book;
  const rule = method === "historical" ? method : law.name === "filtered" ? law.name : undefined;
  const hasTransform = !rule && (law.name === "normal" || law.name === "t");
  const risk = hasTransform
    ? directionsOf(book, law.name === "t" ? law.df : undefined)
    : rule && scenariosOf(book, rule, horizon);
  if (!risk) refuse(`under normal, t, filtered or historical, and not under ${law.name}`);
  // A mean in the scenarios scales with the horizon, and their moves with its root.
  const horizons = rule && law.mean ? { low: horizon, high: horizon } : { low: 0 };
  return { deltas: [...book.delta], horizons, locked: [], risk };
}

/** Whether expiring options matter depends on the deltas, and only a simulation can tell, so none may expire. */
function frozenOptions({ book, firstExpiry, foreign }: GreeksView, horizon: number, method: string): Frozen {
  const frozen = frozenGreeks(book, horizon, method);
  const hasPrices = book.market.kind === "history";
  if (horizon > firstExpiry * JUST_BEFORE)
    refuse("if no option expires within the horizon, or under filtered, which reprices them");
  const high = Math.min(
    frozen.horizons.high ?? Infinity,
    firstExpiry * JUST_BEFORE,
    hasPrices ? Infinity : Math.max(MOST_YEARS, horizon),
  );
  const low = Math.max(frozen.horizons.low, hasPrices ? 1 : 0);
  const locked = foreign.flatMap((isForeign, i) => (isForeign ? i : []));
  return { ...frozen, horizons: { low, high: Number.isFinite(high) ? high : undefined }, locked };
}

/** Shares are linear in their returns, so this is exact; but options would have to be priced again at another horizon. */
function frozenRepricing({ rule, losses, returns, deltas }: ScenarioView, horizon: number): Frozen {
  const moves = rowsOf(returns);
  const rest = moves.map((move, scenario) => losses[scenario] + dot(move, deltas));
  return {
    deltas: [...deltas],
    horizons: { low: horizon, high: horizon },
    locked: [],
    risk: { kind: "scenarios", rule, rest, moves },
  };
}
