import { CHI_SQUARE_METHODS } from "../engine/laws/chi-square/methods";
import { ODE_DISTRIBUTIONS } from "../engine/laws/ode/equations";
import { ODE_METHODS } from "../engine/laws/ode/methods";
import { FACTOR_LAWS } from "../engine/losses/books/factor-laws";
import { HORIZONS } from "../engine/losses/horizons/registry";
import { MODELS } from "../engine/losses/models/registry";
import { POSITIONS } from "../engine/losses/prices/position";
import { BOOK_METHODS } from "../engine/market/options/methods";
import { METHODS } from "../engine/methods/registry";
import type { SpecEntry } from "../engine/spec";

/** Every kind of spec that a worksheet function takes, by its title in the manual. */
export const REGISTRIES: Readonly<Record<string, readonly SpecEntry<unknown>[]>> = {
  Models: MODELS,
  Horizons: HORIZONS,
  Positions: POSITIONS,
  "Factor laws": FACTOR_LAWS,
  Methods: METHODS,
  "Further methods of the BOOK functions": BOOK_METHODS.filter(
    ({ name }) => !METHODS.some((each) => each.name === name),
  ),
  "Methods of NCX2_QUANTILE": CHI_SQUARE_METHODS,
  "Distributions of ODE_QUANTILE": ODE_DISTRIBUTIONS,
  "Methods of ODE_QUANTILE": ODE_METHODS,
};
