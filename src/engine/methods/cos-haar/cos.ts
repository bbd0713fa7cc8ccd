import { specEntry } from "../../spec";
import type { Method } from "../method";
import type { Inversion } from "../transform/curve";
import { expansionCurve, waveExpansion } from "../transform/expansion";
import { MAX_SIZE, sizedMethod } from "../transform/ladder";
import { settingsText, WIDTH } from "../transform/parameters";
import { exponentialFilter, sampleTransform } from "../transform/spectrum";
import { boundedInterval, cumulantInterval } from "../transform/tail-bound";
import { steadily } from "../transform/taper";

const FIGURE = 1e-4;
const MASS_OUTSIDE = 1e-12;

interface CosSettings {
  readonly terms?: number;
  readonly order?: number;
  readonly width?: number;
}

/** The cosine series of Ortiz-Gracia and Oosterlee (13); with an `order`, filtered as in their Section 3.2.2. */
function cosInversion(terms: number, { order, width }: CosSettings): Inversion {
  return (spectrum, growth) => {
    const interval = width === undefined ? boundedInterval(spectrum, MASS_OUTSIDE) : cumulantInterval(spectrum, width);
    const length = interval.high - interval.low;
    const curve = expansionCurve(spectrum, growth, interval, () => {
      const frequencies = { damping: 0, first: Math.PI / length, step: Math.PI / length };
      const amplitudes = sampleTransform(spectrum, frequencies, interval.low, terms - 1);
      for (let k = 1; k < terms; k++) {
        amplitudes[2 * k - 2] *= (2 / length) * (order === undefined ? 1 : exponentialFilter(k / (terms - 1), order));
        amplitudes[2 * k - 1] = 0;
      }
      return waveExpansion(1 / length, amplitudes, frequencies, interval.low, growth);
    });
    return { ...curve, settings: settingsText({ terms, order, width }) };
  };
}

function cosMethod(name: string, settings: CosSettings): Method {
  return sizedMethod({
    name,
    figure: FIGURE,
    size: settings.terms,
    damped: true,
    biased: settings.width !== undefined,
    invert: (terms) => cosInversion(terms, settings),
    steady: (terms) => steadily(cosInversion(terms, { width: settings.width })),
  });
}

const TERMS = {
  name: "terms",
  aliases: ["n"],
  help: "The number of cosine terms, N. Omitted, it is chosen.",
  kind: "integer",
  min: 2,
  max: MAX_SIZE,
} as const;

export const COS = specEntry<Method, CosSettings>({
  name: "cos",
  help: "A cosine series of the density (Ortiz-Gracia and Oosterlee), to 1e-4.",
  parameters: [TERMS, WIDTH],
  create: (settings) => cosMethod("cos", settings),
});

export const FILTERED_COS = specEntry<Method, CosSettings>({
  name: "filtered-cos",
  help: "A cosine series with an exponential filter that damps the ripples of a spike, to 1e-4.",
  parameters: [
    TERMS,
    { name: "order", help: "The order of the filter.", kind: "integer", default: 10, min: 2, max: 64 },
    WIDTH,
  ],
  create: (settings) => cosMethod("filtered-cos", settings),
});
