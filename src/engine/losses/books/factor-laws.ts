import { InputError } from "../../errors";
import { USUAL_DECAY, VOLATILITY_MODELS, type VolatilityModel } from "../../laws/volatility/filter";
import { type Parameter, specEntry, type SpecEntry } from "../../spec";
import type { FactorLaw } from "./book";

type Shared = Pick<FactorLaw, "mean" | "decay">;

const SHARED: readonly Parameter[] = [
  {
    name: "mean",
    kind: "list",
    words: ["sample"],
    help: "The mean change of each factor per unit of time, or sample for the history's own. Default 0.",
  },
  {
    name: "decay",
    kind: "number",
    above: 0,
    max: 1,
    help: "With a history: the EWMA decay, such as 0.94, which weights recent periods more.",
  },
];

export const STUDENT_DF: Parameter = {
  name: "df",
  kind: "number",
  above: 2,
  example: "5",
  help: "Degrees of freedom of the multivariate t; above 2, or the factors would have no covariance.",
};

export const FACTOR_LAWS: readonly SpecEntry<FactorLaw>[] = [
  specEntry<FactorLaw, Shared>({
    name: "normal",
    aliases: ["gaussian"],
    help: "Multivariate normal factors.",
    parameters: SHARED,
    create: (values) => ({ name: "normal", ...values }),
  }),
  specEntry<FactorLaw, Shared & { df?: number }>({
    name: "t",
    aliases: ["student-t", "student"],
    help: "Multivariate Student t factors with the given covariance. From a history, df may be left to be fitted.",
    parameters: [STUDENT_DF, ...SHARED],
    create: ({ df, ...values }) => ({
      name: "t",
      ...values,
      ...(df === undefined ? { df: NaN, isFitted: true } : { df }),
    }),
  }),
  specEntry<FactorLaw, Shared>({
    name: "asymmetric-t",
    help: "From a history: an asymmetric t, fitted by maximum likelihood along each canonical direction of the book.",
    parameters: SHARED,
    create: (values) => ({ name: "asymmetric-t", ...values }),
  }),
  specEntry<FactorLaw, Shared & { bandwidth?: number }>({
    name: "parzen",
    help: "From a history: a kernel density along each canonical direction of the book.",
    parameters: [
      {
        name: "bandwidth",
        kind: "number",
        above: 0,
        help: "The kernel's half-width in standardised units. Default: Silverman's rule.",
      },
      ...SHARED,
    ],
    create: (values) => ({ name: "parzen", ...values }),
  }),
  specEntry<FactorLaw, { model?: VolatilityModel; decay?: number }>({
    name: "filtered",
    aliases: ["fhs", "filtered-historical"],
    help: "From a history: its changes, replayed at the next period's volatility. The law that holds in backtests.",
    parameters: [
      {
        name: "model",
        kind: "word",
        words: VOLATILITY_MODELS,
        help: "How each factor's volatility is forecast. Default gjr, or ewma if a decay is given.",
      },
      { name: "decay", kind: "number", above: 0, max: 1, help: `The decay of ewma. Default ${USUAL_DECAY}.` },
    ],
    create({ decay, model = decay === undefined ? "gjr" : "ewma" }) {
      if (decay === undefined || model === "ewma") return { name: "filtered", model, decay };
      throw new InputError(`filtered has a decay only under ewma, not ${model}. Remove it, or write model=ewma.`);
    },
  }),
];
