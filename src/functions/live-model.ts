import { readConfidence } from "../cells/readers/arguments";
import { readMethod } from "../cells/spec/arguments";
import { readHorizon } from "../cells/spec/horizons";
import type { Argument, ResultTable } from "../cells/values/cell";
import { directionsOf, type LiveModel, scenariosOf } from "../engine/analysis/live-model";
import { NoValueError } from "../engine/errors";
import type { Book } from "../engine/losses/books/book";
import type { Horizon } from "../engine/losses/horizons/horizon";
import { readSingleBook } from "./reading/greeks-book";

const MOST_FACTORS = 200;
/** The methods whose figures plain formulas reproduce. */
const METHODS = ["auto", "ncx2", "historical"];

/**
 * The frozen model behind a live sheet, as JSON in one cell. The arguments are `DG` or `BOOK`, then those of that
 * family's VaR. No cell can call this: it lets the pane have the work done in a worker.
 */
export function liveModelTable([family, ...args]: readonly Argument[]): ResultTable {
  const kind = family?.[0][0];
  if (kind !== "DG") refuse("for a book of Greeks or of positions");
  return [[JSON.stringify(ofGreeks(args))]];
}

function refuse(condition: string): never {
  throw new NoValueError(`These figures stay values: a live sheet can be made only ${condition}.`);
}

function ofGreeks([delta, gamma, market, confidence, horizon, theta, method, factors]: readonly Argument[]): LiveModel {
  const { book, names } = readSingleBook(delta, gamma, market, theta, factors);
  const time = requireLive(names.length, readHorizon(horizon), readMethod(method).name);
  return {
    ...frozenBook(book, time, readMethod(method).name),
    names,
    isCash: false,
    locked: [],
    confidence: readConfidence(confidence),
    period: "",
    currency: "",
  };
}

function requireLive(factors: number, horizon: Horizon, method: string): number {
  if (factors > MOST_FACTORS) refuse(`for up to ${MOST_FACTORS} factors, and this book has ${factors}`);
  if (!METHODS.includes(method)) refuse(`for the default method or historical, and not for ${method}`);
  return typeof horizon === "number" ? horizon : refuse("for a fixed horizon");
}

function frozenBook(
  book: Book,
  horizon: number,
  method: string,
): Pick<LiveModel, "deltas" | "horizon" | "horizons" | "risk"> {
  const { law } = book;
  const rule = method === "historical" ? method : law.name === "filtered" ? law.name : undefined;
  const hasTransform = !rule && (law.name === "normal" || law.name === "t");
  const risk = hasTransform
    ? directionsOf(book, law.name === "t" ? law.df : undefined)
    : rule && scenariosOf(book, rule, horizon);
  if (!risk) refuse(`under normal, t, filtered or historical, and not under ${law.name}`);
  // A mean in the scenarios scales with the horizon, and their moves with its root.
  const horizons = rule && law.mean ? { low: horizon, high: horizon } : { low: 0 };
  return { deltas: [...book.delta], horizon, horizons, risk };
}
