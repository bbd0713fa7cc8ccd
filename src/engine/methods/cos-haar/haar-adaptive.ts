import { powerOfTwoAbove } from "../../math/fft";
import { specEntry } from "../../spec";
import type { Method } from "../method";
import type { Inversion } from "../transform/curve";
import { HAAR_FIGURE, HAAR_MASS_OUTSIDE, haarCoefficients, haarInversion, massesCurve } from "./haar";
import { latticeMethod } from "../transform/ladder";
import { finestScale, latticeOver } from "../transform/lattice";
import { ABSOLUTE_SCALE, settingsText } from "../transform/parameters";
import type { Spectrum } from "../transform/spectrum";
import { boundedInterval, cumulantInterval } from "../transform/tail-bound";
import { steadily } from "../transform/taper";
import type { Interval } from "../../math/interval";

const DEFAULT_TOLERANCE = 1e-9;
/** L in the seed for k1, as in the paper's Table 4. */
const SEED_WIDTH = 5;

interface AdaptiveSettings {
  readonly scale?: number;
  readonly tolerance?: number;
}

/**
 * Section 3.1.2 of Ortiz-Gracia and Oosterlee. From the seed, k1 moves left while the density is above the tolerance,
 * or while there is mass beyond it, as with a second mode. Then k2 is where the area has come to within it of 1.
 */
function keptCells(masses: Float64Array, seed: number, smallestMass: number, tolerance: number): [number, number] {
  let first = Math.max(0, Math.min(seed, masses.length - 1));
  let beyond = masses.subarray(0, first).reduce((sum, mass) => sum + mass, 0);
  while (first > 0 && (Math.abs(masses[first]) >= smallestMass || Math.abs(beyond) > tolerance / 2)) {
    beyond -= masses[--first];
  }
  let end = first + 1;
  for (let k = first, area = 0; k < masses.length; area += masses[k++]) {
    if (Math.abs(1 - area) > tolerance) end = k + 1;
  }
  return [first, end];
}

/** The cells that the search may visit. One transform gives them all, where the paper integrates for each. */
function searchWindow(spectrum: Spectrum, tolerance: number = DEFAULT_TOLERANCE): Interval {
  return boundedInterval(spectrum, Math.min(HAAR_MASS_OUTSIDE, tolerance));
}

function adaptiveInversion(size: number, settings: AdaptiveSettings): Inversion {
  const { scale = Infinity, tolerance = DEFAULT_TOLERANCE } = settings;
  return (spectrum, growth) => {
    const window = searchWindow(spectrum, tolerance);
    const lattice = latticeOver(window, Math.min(scale, finestScale(window, size)));
    const { low, cell } = lattice;
    const cells = powerOfTwoAbove(lattice.count);
    const masses = haarCoefficients(spectrum, { low, high: low + cells * cell }, cells, "pdf");
    const seed = Math.floor((cumulantInterval(spectrum, SEED_WIDTH).low - low) / cell);
    // The density is taken per standard deviation, so that the tolerance means the same in any currency.
    const [first, end] = keptCells(masses, seed, (tolerance * cell) / spectrum.deviation, tolerance);
    const kept = { low: low + first * cell, high: low + end * cell };
    return {
      ...massesCurve(spectrum, growth, kept, () => masses.subarray(first, end)),
      settings: settingsText({ scale: lattice.scale, tolerance: settings.tolerance }),
    };
  };
}

export const HAAR_ADAPTIVE = specEntry<Method, AdaptiveSettings>({
  name: "haar-adaptive",
  help: "Haar wavelets on the whole line, kept until they hold nearly all the mass, to 1e-3.",
  parameters: [
    ABSOLUTE_SCALE,
    {
      name: "tolerance",
      help: "The density and the mass that may be left out at either end. Omitted, 1e-9.",
      kind: "number",
      min: 1e-14,
      max: 0.1,
    },
  ],
  create: (settings) =>
    latticeMethod({
      name: "haar-adaptive",
      figure: HAAR_FIGURE,
      scale: settings.scale,
      biased: settings.tolerance !== undefined,
      interval: (spectrum) => searchWindow(spectrum, settings.tolerance),
      invert: (size) => adaptiveInversion(size, settings),
      steady: (size) =>
        steadily(settings.tolerance ? adaptiveInversion(size, settings) : haarInversion(size, { variant: "pdf" })),
    }),
});
