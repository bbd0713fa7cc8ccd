import type { Inversion } from "./curve";
import type { Spectrum } from "./spectrum";

const MASS_OUTSIDE = 1e-16;
/** Where an interval may leave out more, the steady one leaves out this share of that. */
const MASS_SHARE = 1e-3;

/** The spectrum with its last terms tapered, on an interval so wide that the mass beyond it is lost in rounding. */
export function steadied(spectrum: Spectrum): Spectrum {
  const { massOutside } = spectrum;
  return { ...spectrum, isTapered: true, massOutside: massOutside ? MASS_SHARE * massOutside : MASS_OUTSIDE };
}

/**
 * A series cut off sharply swings about its limit as terms are added, so two resolutions can agree by chance. A taper
 * is a weighted mean of its partial sums, which does not swing. Nothing is rounded to a cell, either: VaR is a root,
 * and the density is the mean over a cell that is centred on the level.
 */
export function steadily(invert: Inversion): Inversion {
  return (spectrum, growth) => {
    const curve = invert(steadied(spectrum), growth);
    const { cell, upper } = curve;
    const density = cell && ((level: number) => (upper(level - cell() / 2) - upper(level + cell() / 2)) / cell());
    return { ...curve, density: density ?? curve.density, quantile: undefined };
  };
}
