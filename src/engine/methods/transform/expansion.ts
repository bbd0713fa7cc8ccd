import { lazy } from "../../math/lazy";
import { clamp, type Interval } from "../../math/interval";
import { gain, type Curve, type Growth } from "./curve";
import { realCumulant, type Frequencies, type Spectrum } from "./spectrum";
import { sumWaves, type Kernel } from "./waves";

/** A density on an interval, in a basis that can be integrated exactly. Its arguments lie within the interval. */
export interface Expansion {
  density(level: number): number;
  /** The mass from the low end up to `level`. */
  mass(level: number): number;
  /** ∫ gain(z − level) f(z) dz over `part`. */
  expectedGain(part: Interval, level: number): number;
}

/** The curve of an expansion, which is not built until a level falls inside its interval. */
export function expansionCurve(spectrum: Spectrum, growth: Growth, interval: Interval, build: () => Expansion): Curve {
  const { low, high } = interval;
  const expansion = lazy(build);
  const inside = (level: number): boolean => level > low && level < high;
  const gainOver = (part: Interval, level: number): number =>
    part.low < part.high ? expansion().expectedGain(part, level) : 0;
  return {
    upper: (level) => (inside(level) ? 1 - expansion().mass(level) : Number(level <= low)),
    density: (level) => (inside(level) ? expansion().density(level) : 0),
    stopLoss(level) {
      const split = clamp(level, interval);
      if (growth < 1) return gainOver({ low: split, high }, level);
      // A growing payoff would magnify the noise at the high end, and miss what lies beyond it. Parity needs neither.
      return Math.expm1(realCumulant(spectrum, 1) - level) - gainOver({ low, high: split }, level);
    },
  };
}

/** The density constant + Σ Re(amplitude_j · e^(−i u_j (y − low))), at positive frequencies. */
export function waveExpansion(
  constant: number,
  amplitudes: Float64Array,
  frequencies: Frequencies,
  low: number,
  growth: Growth,
): Expansion {
  const sum = (kernel: Kernel, level: number): number => sumWaves(amplitudes, frequencies, kernel, growth, level - low);
  const atLow = sum("upper", low);
  // Integrating by parts twice: Ortiz-Gracia and Oosterlee, Section 4.2.1, for any of the three payoffs.
  const primitive = (z: number, level: number): number => {
    const move = z - level;
    const flat = growth === 0 ? (move * move) / 2 : growth * (gain(growth, move) - move);
    return constant * flat - gain(growth, move) * sum("upper", z) - Math.exp(growth * move) * sum("stopLoss", z);
  };
  return {
    density: (level) => constant + sum("density", level),
    mass: (level) => constant * (level - low) + atLow - sum("upper", level),
    expectedGain: (part, level) => primitive(part.high, level) - primitive(part.low, level),
  };
}

/** The density that is constant between knots `cell` apart, given the distribution function at each from `low` on. */
export function stepExpansion(cumulative: Float64Array, low: number, cell: number, growth: Growth): Expansion {
  const cellOf = (level: number): number => Math.min(Math.floor((level - low) / cell), cumulative.length - 2);
  const densityIn = (k: number): number => (cumulative[k + 1] - cumulative[k]) / cell;
  return {
    density: (level) => densityIn(cellOf(level)),
    mass(level) {
      const k = cellOf(level);
      return cumulative[k] + densityIn(k) * (level - low - k * cell);
    },
    expectedGain(part, level) {
      let sum = 0;
      for (let k = cellOf(part.low), last = cellOf(part.high); k <= last; k++) {
        const from = Math.max(part.low, low + k * cell);
        const to = Math.min(part.high, low + (k + 1) * cell);
        sum += densityIn(k) * (to - from) * gain(growth, (from + to) / 2 - level);
      }
      return sum;
    },
  };
}

/** The middle of the first cell at whose end the distribution function has reached `confidence`. */
export function middleOfCrossing(cumulative: Float64Array, low: number, cell: number, confidence: number): number {
  let end = 1;
  while (end < cumulative.length - 1 && cumulative[end] < confidence) end++;
  return low + (end - 0.5) * cell;
}
