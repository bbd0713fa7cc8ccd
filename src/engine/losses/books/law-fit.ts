import { InputError } from "../../errors";
import { FITTED_DF, fitDegreesOfFreedom } from "../../laws/student-fit";
import { fitHistory } from "../../laws/volatility/filter";
import type { Matrix } from "../../math/matrix";
import type { FactorLaw, Market } from "./book";

/** The law with its degrees of freedom fitted to the market's history, if it is a t law that was given none. */
export function withFittedDf(law: FactorLaw, market: Market): FactorLaw {
  if (law.name !== "t" || !Number.isNaN(law.df)) return law;
  if (market.kind === "history") return withHeldFits(law, market.history);
  throw new InputError(
    "factors: t needs df, or a history to fit it to, but market is a covariance matrix. Give its value, as in df=5.",
  );
}

/** The law with its parameters fitted to this history, so that it keeps them on any other. */
export function withHeldFits(law: FactorLaw, history: Matrix): FactorLaw {
  if (law.name === "filtered") return { ...law, fits: fitHistory(history, law) };
  return law.name === "t" && law.isFitted ? { ...law, df: fitDegreesOfFreedom(history, law.decay) } : law;
}

/** What was found by fitting, for a report. */
export function notesOnFit(law: FactorLaw): string[] {
  if (law.name !== "t" || !law.isFitted) return [];
  const found = `t has df=${Number(law.df.toPrecision(4))}, fitted to the history`;
  if (law.df === FITTED_DF.high) return [`${found}: the most that a fit gives, as its tails are close to normal.`];
  if (law.df > FITTED_DF.low) return [`${found}.`];
  return [`${found}: the least that a fit gives. Its tails are too heavy for a t law, so use filtered.`];
}
