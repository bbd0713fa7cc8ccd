import { CHI_SQUARE_METHODS } from "../../engine/laws/chi-square/methods";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import { HORIZONS } from "../../engine/losses/horizons/registry";
import { MODELS } from "../../engine/losses/models/registry";
import { POSITIONS } from "../../engine/losses/prices/position";
import { BOOK_METHODS } from "../../engine/market/options/option-book";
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
}

const CONFIDENCE: Field = { name: "confidence", label: "Confidence", required: true, initial: "0.99" };

const HORIZON: Field = {
  name: "horizon",
  label: "Horizon",
  hint: "In the time unit of the other inputs. If that is a year, ten days is 10/250.",
  placeholder: "1",
  registry: HORIZONS,
  plainChoice: "Fixed",
};

const METHOD: Field = { name: "method", label: "Method", registry: METHODS, initialSpec: "auto" };

export const FIELDS: Record<Kind, readonly Field[]> = {
  book: [
    { name: "delta", label: "Delta", hint: "A row or a column, with or without names.", required: true },
    { name: "gamma", label: "Gamma", hint: "A matrix, its diagonal, or 0.", required: true, initial: "0" },
    { name: "market", label: "Market", hint: "A covariance matrix, or a history of changes.", required: true },
    CONFIDENCE,
    HORIZON,
    { name: "theta", label: "Theta", placeholder: "0" },
    { name: "factors", label: "Factor law", registry: FACTOR_LAWS, initialSpec: "normal" },
    METHOD,
  ],
  positions: [
    { name: "positions", label: "Positions", hint: "The table with its header row.", required: true },
    { name: "correlation", label: "Correlation", hint: "A matrix, or 0 for none.", required: true, initial: "0" },
    CONFIDENCE,
    { ...HORIZON, hint: "In years.", required: true, initial: "1/250", placeholder: undefined },
    { ...METHOD, registry: BOOK_METHODS },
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
  book: "Delta-gamma book",
  positions: "Option positions",
  model: "Price model",
  "chi-square": "Non-central chi-square",
};

export function methodField(kind: Kind): Field {
  return FIELDS[kind].find(({ name }) => name === "method") ?? METHOD;
}

export function methodsOf(kind: Kind): Registry {
  return methodField(kind).registry ?? [];
}
