import { NoValueError } from "../../errors";
import { complex, modulus, type Complex } from "../../math/complex";
import { multiplyEntry } from "../../math/fft";
import { legendreSeries, PANEL_NODES, PANEL_ORDER } from "../../math/quadrature/filon";
import { realCumulant, type Spectrum } from "../transform/spectrum";
import type { Kernel } from "../transform/waves";

const MAX_TRIALS = 600;
/** A fit this far within its tolerance would bear a longer panel. */
const EASY_FIT = 1e-3;
/** A revival is about 1/σ wide, and cannot fall between the nodes of a panel this many times as long. */
const WIDEST_GAP = 32;

/** One over a kernel, at s. */
export type Weight = (kernel: Kernel, s: Complex) => Complex;

/** A stretch of the line on which the transform is a smooth envelope times the wave e^(iu·carrier). */
export interface Panel {
  readonly middle: number;
  readonly half: number;
  readonly carrier: number;
  /** The Legendre series of the envelope over a kernel. */
  series(kernel: Kernel): Float64Array;
}

/** The turn of the envelope's phase per unit of u at the panel's far end, where the nodes lie closest. */
function drift(envelope: Float64Array, half: number): number {
  const [re, im, nextRe, nextIm] = envelope.subarray(-4);
  const turn = Math.atan2(nextIm * re - nextRe * im, nextRe * re + nextIm * im);
  return turn / (half * (PANEL_NODES[PANEL_ORDER - 1] - PANEL_NODES[PANEL_ORDER - 2]));
}

/**
 * Panels along Re s = damping from the real axis up to `end`, made as they are asked for, of the transform over its
 * value on the axis. Each takes its carrier from the last, so a transform that decays like a power, and is one wave
 * in the end, is covered by panels that grow geometrically. No level enters, so they serve every level.
 */
export function marchPanels(
  spectrum: Spectrum,
  damping: number,
  weight: Weight,
  tolerance: number,
  end: number,
): (index: number) => Panel | undefined {
  const atAxis = realCumulant(spectrum, damping);
  const panels: Panel[] = [];
  let [start, length, carrier, trials] = [0, Math.abs(damping), spectrum.mean, 0];

  const tryPanel = (): void => {
    const longest = start < (spectrum.revivesUpTo ?? 0) ? WIDEST_GAP / spectrum.deviation : Infinity;
    const half = Math.min(length, longest, end - start) / 2;
    const middle = start + half;
    const envelope = new Float64Array(2 * PANEL_ORDER);
    for (let j = 0; j < PANEL_ORDER; j++) {
      const u = middle + half * PANEL_NODES[j];
      const { re, im } = spectrum.cumulant(complex(damping, u));
      const size = Math.exp(re - atAxis);
      if (size > 0) envelope.set([size * Math.cos(im - u * carrier), size * Math.sin(im - u * carrier)], 2 * j);
    }
    const known: Partial<Record<Kernel, Float64Array>> = {};
    const fit = (kernel: Kernel): Float64Array => {
      const values = envelope.slice();
      for (let j = 0; j < PANEL_ORDER; j++) {
        const { re, im } = weight(kernel, complex(damping, middle + half * PANEL_NODES[j]));
        multiplyEntry(values, j, re, im);
      }
      return legendreSeries(values);
    };
    const panel: Panel = { middle, half, carrier, series: (kernel) => (known[kernel] ??= fit(kernel)) };
    const series = panel.series("upper");
    // No fit can beat the rounding in the cumulant function, whose phase grows with u.
    const noise = 32 * Number.EPSILON * (1 + Math.abs(atAxis) + middle * Math.abs(carrier));
    const allowed = tolerance / half + noise * modulus(complex(series[0], series[1]));
    const misfit = Math.hypot(...series.subarray(-4)) / allowed;
    if (misfit > 1) {
      length = half;
      return;
    }
    panels.push(panel);
    start = middle + half;
    carrier += drift(envelope, half);
    length = 2 * half * (misfit < EASY_FIT ? 2.4 : 1.2);
  };

  return (index) => {
    while (index >= panels.length && start < end && trials++ < MAX_TRIALS) tryPanel();
    if (panels[index] || start >= end || end === Infinity) return panels[index];
    throw new NoValueError("method: the transform turns too often below this cutoff. Lower it, or omit it.");
  };
}
