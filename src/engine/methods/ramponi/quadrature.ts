import { affine, complex, divide, expm1, modulus, multiply } from "../../math/complex";
import { integrateWave, PANEL_ORDER } from "../../math/quadrature/filon";
import type { Inversion } from "../transform/curve";
import { bothSides, dampingOn, linesCurve, type Line } from "./damping";
import { marchPanels, type Weight } from "./panels";
import { realCumulant, type Spectrum } from "../transform/spectrum";

const ONE = complex(1);
/** Bounds u·|g′/g| for an envelope g that is still worth integrating. */
const DECAY = 16;

function quadratureLine(spectrum: Spectrum, damping: number, weight: Weight, tolerance: number, end: number): Line {
  const panelAt = marchPanels(spectrum, damping, weight, tolerance, end);
  const atAxis = realCumulant(spectrum, damping);
  return {
    damping,
    integral(kernel, level) {
      const factor = Math.exp(atAxis - damping * level) / Math.PI;
      if (factor === 0) return 0;
      const negligible = tolerance * Math.abs(damping) * modulus(weight(kernel, complex(damping)));
      let sum = 0;
      for (let index = 0, panel = panelAt(0); panel; panel = panelAt(++index)) {
        const { middle, half, carrier } = panel;
        const series = panel.series(kernel);
        const beat = level - carrier;
        const part = integrateWave(series, beat * half);
        sum += half * (part.re * Math.cos(beat * middle) + part.im * Math.sin(beat * middle));
        const top = middle + half;
        if (end < Infinity || top < (spectrum.revivesUpTo ?? 0)) continue;

        let [re, im] = [0, 0];
        for (let k = 0; k < PANEL_ORDER; k++) [re, im] = [re + series[2 * k], im + series[2 * k + 1]];
        const size = modulus(complex(re, im));
        if (size * top < negligible) break;
        // By parts, the rest of an oscillating tail is g(U) e^(−iωU)/(iω), with a remainder of about g′(U)/ω².
        if (DECAY * size < negligible * top * beat * beat && Math.abs(beat) * top > DECAY) {
          sum += (im * Math.cos(beat * top) - re * Math.sin(beat * top)) / beat;
          break;
        }
      }
      return factor * sum;
    },
  };
}

/** Ramponi's integrals by adaptive quadrature over the whole line, each panel to within `tolerance`. */
export function quadratureInversion(tolerance: number): Inversion {
  return (spectrum, growth) => {
    const weight: Weight = (kernel, s) =>
      kernel === "density" ? ONE : divide(ONE, kernel === "upper" ? s : multiply(s, affine(s, 1, -growth)));
    const lineOn = bothSides((side) =>
      quadratureLine(spectrum, dampingOn(spectrum, growth, side), weight, tolerance, Infinity),
    );
    return linesCurve(spectrum, growth, lineOn);
  };
}

/** At a whole level the kernels 1/s and 1/s², summed over every period, are 1/(e^s − 1) and e^s/(e^s − 1)². */
const foldedWeight: Weight = (kernel, s) => {
  const folded = divide(ONE, expm1(s));
  return kernel === "stopLoss" ? multiply(folded, affine(folded, 1, 1)) : folded;
};

/** The same for a loss on the whole numbers. Its transform repeats, so the line folds onto [0, π]. */
export function foldedInversion(tolerance: number): Inversion {
  return (spectrum, growth) => {
    const lineOn = bothSides((side) => {
      // A steeper damping would magnify rounding from one whole number to the next.
      const damping = side * Math.min(1, Math.abs(dampingOn(spectrum, growth, side)));
      return quadratureLine(spectrum, damping, foldedWeight, tolerance, Math.PI);
    });
    const whole = linesCurve(spectrum, growth, lineOn);
    return {
      upper: (level) => whole.upper(Math.floor(level)),
      density: () => NaN,
      stopLoss(level) {
        const below = Math.floor(level);
        return whole.stopLoss(below) - (level - below) * whole.upper(below);
      },
    };
  };
}
