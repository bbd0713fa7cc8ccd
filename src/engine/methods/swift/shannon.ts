import { lazy } from "../../math/lazy";
import { fft, inverseFft, powerOfTwoAbove } from "../../math/fft";
import { type Curve, type Growth } from "../transform/curve";
import { expansionCurve, middleOfCrossing, stepExpansion, waveExpansion, type Expansion } from "../transform/expansion";
import { keptBySize } from "../transform/kept-by-size";
import type { Lattice } from "../transform/lattice";
import { sampleTransform, type Frequencies, type Spectrum } from "../transform/spectrum";

// Equation numbers are those of Colldeforns-Papiol and Ortiz-Gracia.

/**
 * The frequencies (2j − 1)π·2^m/2^J of (15). Vieta's product cut at J terms repeats itself after 2^J wavelets, so the
 * least 2^J that exceeds their number is enough; the bound in step 4 of Algorithm 1 asks for several times more.
 */
function vietaFrequencies({ cell, count }: Lattice): Frequencies {
  const first = Math.PI / (cell * powerOfTwoAbove(count));
  return { damping: 0, first, step: 2 * first };
}

/** e^(iπk/size) for k below `size`: the factor before the sum in (61). */
const halfTurns = keptBySize((size) => {
  const turns = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    turns[2 * k] = Math.cos((Math.PI * k) / size);
    turns[2 * k + 1] = Math.sin((Math.PI * k) / size);
  }
  return turns;
});

/** The coefficients by (61), zero-padded to 2^J terms, each over 2^(m/2): the mass that its wavelet carries. */
function shannonMasses(spectrum: Spectrum, lattice: Lattice): Float64Array {
  const size = powerOfTwoAbove(lattice.count);
  const turns = halfTurns(size);
  const sums = fft(sampleTransform(spectrum, vietaFrequencies(lattice), lattice.low, size / 2, size));
  const masses = new Float64Array(lattice.count);
  for (let k = 0; k < masses.length; k++) {
    masses[k] = (2 / size) * (sums[2 * k] * turns[2 * k] + sums[2 * k + 1] * turns[2 * k + 1]);
  }
  return masses;
}

/** Remark 3: one more transform does the sums over k in (20) and (33), and leaves a single sum over j. */
function sincExpansion(masses: Float64Array, lattice: Lattice, growth: Growth): Expansion {
  const size = powerOfTwoAbove(lattice.count);
  const turns = halfTurns(size);
  const turned = new Float64Array(2 * size);
  for (let k = 0; k < masses.length; k++) {
    turned[2 * k] = ((2 * masses[k]) / lattice.cell) * turns[2 * k];
    turned[2 * k + 1] = ((2 * masses[k]) / lattice.cell) * turns[2 * k + 1];
  }
  return waveExpansion(0, inverseFft(turned).slice(0, size), vietaFrequencies(lattice), lattice.low, growth);
}

/** Algorithm 1: the density in Shannon wavelets, integrated exactly. */
export function shannonCurve(spectrum: Spectrum, growth: Growth, lattice: Lattice): Curve {
  const build = (): Expansion => sincExpansion(shannonMasses(spectrum, lattice), lattice, growth);
  return expansionCurve(spectrum, growth, lattice, build);
}

/** Remark 2: the trapezoid rule on the coefficients, (25), and a cell's midpoint for VaR, (26). */
export function fastShannonCurve(spectrum: Spectrum, growth: Growth, lattice: Lattice): Curve {
  const { low, cell } = lattice;
  const cumulative = lazy(() => {
    const masses = shannonMasses(spectrum, lattice);
    const sums = new Float64Array(masses.length);
    for (let k = 1; k < sums.length; k++) sums[k] = sums[k - 1] + (masses[k - 1] + masses[k]) / 2;
    return sums;
  });
  return {
    ...expansionCurve(spectrum, growth, lattice, () => stepExpansion(cumulative(), low, cell, growth)),
    quantile: (confidence) => middleOfCrossing(cumulative(), low, cell, confidence),
  };
}
