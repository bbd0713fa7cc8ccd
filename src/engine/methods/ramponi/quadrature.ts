import { affine, complex, type Complex, divide, expm1, modulus, multiply } from "../../math/complex";
import { clamp } from "../../math/interval";
import { integrateWave, PANEL_ORDER } from "../../math/quadrature/filon";
import type { Inversion } from "../transform/curve";
import { bothSides, chosenLines, linesCurve, weightOf, type Line, type Lines } from "./damping";
import { marchPanels, type Weight } from "./panels";
import { realCumulant, type Spectrum } from "../transform/spectrum";

const ONE = complex(1);
/** Bounds u·|g′/g| for an envelope g that is still worth integrating. */
const DECAY = 16;
/** The same for one that is still there when rounding sets in. */
const SLOW_DECAY = 2;

/** A panel's Legendre series and its derivative at the far end, where P_k is 1 and its slope k(k + 1)/2. */
function atEndOf(series: Float64Array, half: number): { value: Complex; slope: Complex } {
  let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
  for (let k = 0; k < PANEL_ORDER; k++) {
    const steepness = (k * (k + 1)) / (2 * half);
    re += series[2 * k];
    im += series[2 * k + 1];
    slopeRe += steepness * series[2 * k];
    slopeIm += steepness * series[2 * k + 1];
  }
  return { value: complex(re, im), slope: complex(slopeRe, slopeIm) };
}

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

        const { value, slope } = atEndOf(series, half);
        const size = modulus(value);
        if (size * top < negligible) break;
        // By parts, the rest of an oscillating tail is (g + g′/(iω)) e^(−iωU)/(iω) at U, and about g″/ω³ remains.
        const turn = Math.abs(beat) * top;
        const remainder = (size / Math.abs(beat)) * (DECAY / turn) ** 2;
        // Farther out, rounding in the phase would add more error than going on removes.
        const isAtBest = (SLOW_DECAY / turn) ** 2 < Number.EPSILON * top * (Math.abs(level) + Math.abs(carrier));
        if (turn > DECAY && (remainder < negligible || isAtBest)) {
          const [re, im] = [value.re + slope.im / beat, value.im - slope.re / beat];
          sum += (im * Math.cos(beat * top) - re * Math.sin(beat * top)) / beat;
          break;
        }
      }
      return factor * sum;
    },
  };
}

/** Ramponi's integrals by adaptive quadrature up to the frequency `cutoff`, each panel to within `tolerance`. */
export function quadratureInversion(
  tolerance: number,
  linesOf: Lines = chosenLines(),
  cutoff: number = Infinity,
): Inversion {
  return (spectrum, growth) => {
    const weight: Weight = (kernel, s) => weightOf(kernel, s, growth);
    const lineOn = bothSides((side) =>
      quadratureLine(spectrum, linesOf(spectrum, growth, side), weight, tolerance, cutoff),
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
export function foldedInversion(tolerance: number, linesOf: Lines = chosenLines()): Inversion {
  return (spectrum, growth) => {
    const lineOn = bothSides((side) => {
      // A steeper damping would magnify rounding from one whole number to the next.
      const damping = clamp(linesOf(spectrum, growth, side), { low: -1, high: 1 });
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
