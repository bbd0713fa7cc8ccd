import { CHI_SQUARE_METHODS } from "../../engine/laws/chi-square/methods";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import { HORIZONS } from "../../engine/losses/horizons/registry";
import { MODELS } from "../../engine/losses/models/registry";
import { POSITIONS } from "../../engine/losses/prices/position";
import { BOOK_METHODS } from "../../engine/market/options/methods";
import { METHODS } from "../../engine/methods/registry";
import type { ArgumentName } from "./signatures";
import type { Registry } from "./spec-draft";

/** What the loss comes from: a delta-gamma book, a table of positions, a price model or a non-central chi-square. */
export type Kind = "book" | "positions" | "model" | "chi-square";

/** One input of the form, named as the worksheet functions name that argument. */
export interface Field {
  readonly name: ArgumentName;
  readonly label: string;
  readonly hint?: string;
  readonly required?: boolean;
  /** Its text in a new form. */
  readonly initial?: string;
  /** What it means when it is left empty. */
  readonly placeholder?: string;
  /** The specs that it may be. */
  readonly registry?: Registry;
  /** The spec with which a new form starts. Unless the field is required, it is also what omitting it means. */
  readonly initialSpec?: string;
  /** What the list of specs calls the choice to type a value or refer to cells. */
  readonly plainChoice?: string;
  /** What that list calls leaving the field empty, where no one spec is what that means. */
  readonly emptyChoice?: string;
  /** Text that may be typed without the quotes that a formula needs. */
  readonly words?: RegExp;
}

const CONFIDENCE: Field = { name: "confidence", label: "Confidence", required: true, initial: "0.99" };

const HORIZON: Field = {
  name: "horizon",
  label: "Horizon",
  hint: "In the time unit of the other inputs. If that is known, 10d is ten days.",
  placeholder: "1",
  registry: HORIZONS,
  plainChoice: "Fixed",
  words: /^[\d.,]+[ -]?[a-z][a-z ]*$/i,
};

const WINDOW: Field = {
  name: "window",
  label: "Backtest window",
  hint: "The periods from which each forecast is made.",
  placeholder: "1000, or half the history",
};

const METHOD: Field = { name: "method", label: "Method", registry: METHODS, initialSpec: "auto" };

export const FIELDS: Record<Kind, readonly Field[]> = {
  positions: [
    {
      name: "positions",
      label: "Positions",
      hint: "Your table or a broker's export, with its header.",
      required: true,
    },
    { name: "market", label: "Prices", hint: "Past prices under their names, with dates. Or a correlation." },
    CONFIDENCE,
    { ...HORIZON, hint: "Such as 1d, 10d, 2w or 1m.", required: true, initial: "1d", placeholder: undefined },
    { name: "factors", label: "Factor law", registry: FACTOR_LAWS, emptyChoice: "Default (filtered, with prices)" },
    { ...METHOD, registry: BOOK_METHODS },
    {
      name: "as_of",
      label: "Valuation date",
      placeholder: "The table's, or the last price's",
      words: /^\d{1,4}([-/. ])\w{1,9}\1\d{1,4}$/,
    },
    { name: "currency", label: "Currency", placeholder: "Needed if there are several", words: /^[a-z]{3}$/i },
    WINDOW,
  ],
  book: [
    { name: "delta", label: "Delta", hint: "A row or a column, with or without names.", required: true },
    {
      name: "gamma",
      label: "Gamma",
      hint: "A matrix, its diagonal, or 0.",
      placeholder: "Delta's Gamma column, if any",
    },
    { name: "market", label: "Market", hint: "A covariance matrix, or a history of changes.", required: true },
    CONFIDENCE,
    HORIZON,
    { name: "theta", label: "Theta", placeholder: "0" },
    { name: "factors", label: "Factor law", registry: FACTOR_LAWS, initialSpec: "normal" },
    METHOD,
    WINDOW,
  ],
  model: [
    { name: "model", label: "Model", required: true, registry: MODELS, initialSpec: "merton" },
    CONFIDENCE,
    HORIZON,
    {
      name: "position",
      label: "Position",
      hint: "Negative for a short position.",
      placeholder: "1",
      registry: POSITIONS,
      plainChoice: "A value",
    },
    METHOD,
  ],
  "chi-square": [
    { name: "p", label: "Probability", required: true, initial: "0.99" },
    { name: "df", label: "Degrees of freedom", required: true, initial: "4" },
    { name: "ncp", label: "Non-centrality", required: true, initial: "10" },
    {
      name: "upper",
      label: "Upper tail",
      hint: "TRUE if the probability is that of the upper tail.",
      placeholder: "FALSE",
    },
    { ...METHOD, registry: CHI_SQUARE_METHODS },
  ],
};

export const KIND_LABELS: Record<Kind, string> = {
  positions: "Positions and prices",
  book: "Greeks (delta and gamma)",
  model: "Price model",
  "chi-square": "Non-central chi-square",
};

/** Those of a kind's fields that have these names, in the form's order. */
export function fieldsNamed(kind: Kind, ...names: ArgumentName[]): Field[] {
  return FIELDS[kind].filter(({ name }) => names.includes(name));
}

export function methodsOf(kind: Kind): Registry {
  return fieldsNamed(kind, "method")[0].registry ?? [];
}
