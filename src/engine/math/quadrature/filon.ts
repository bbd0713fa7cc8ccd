import type { Complex } from "../complex";

/** The nodes of a panel, and the Legendre polynomials that are fitted to them. */
export const PANEL_ORDER = 20;
const NEWTON_STEPS = 6;
/** The downward ratios of the Bessel functions have forgotten their start after this many orders. */
const RUN_UP = 24;

function legendreValues(t: number): Float64Array {
  const values = new Float64Array(PANEL_ORDER + 1).fill(1);
  values[1] = t;
  for (let k = 1; k < PANEL_ORDER; k++) values[k + 1] = ((2 * k + 1) * t * values[k] - k * values[k - 1]) / (k + 1);
  return values;
}

function legendreSlope(t: number, values: Float64Array): number {
  return (PANEL_ORDER * (values[PANEL_ORDER - 1] - t * values[PANEL_ORDER])) / (1 - t * t);
}

/** The Gauss-Legendre nodes on [−1, 1], ascending. */
export const PANEL_NODES = new Float64Array(PANEL_ORDER).map((_, j) => {
  let t = -Math.cos((Math.PI * (j + 0.75)) / (PANEL_ORDER + 0.5));
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const values = legendreValues(t);
    t -= values[PANEL_ORDER] / legendreSlope(t, values);
  }
  return t;
});

/** Row k gives the coefficient of P_k from the values at the nodes. */
const PROJECTION = new Float64Array(PANEL_ORDER ** 2).map((_, index) => {
  const degree = Math.floor(index / PANEL_ORDER);
  const t = PANEL_NODES[index % PANEL_ORDER];
  const values = legendreValues(t);
  return ((2 * degree + 1) * values[degree]) / ((1 - t * t) * legendreSlope(t, values) ** 2);
});

/** The Legendre series through complex values at the nodes. Both are interleaved. */
export function legendreSeries(values: Float64Array): Float64Array {
  const series = new Float64Array(2 * PANEL_ORDER);
  for (let k = 0; k < PANEL_ORDER; k++) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < PANEL_ORDER; j++) {
      re += PROJECTION[k * PANEL_ORDER + j] * values[2 * j];
      im += PROJECTION[k * PANEL_ORDER + j] * values[2 * j + 1];
    }
    series[2 * k] = re;
    series[2 * k + 1] = im;
  }
  return series;
}

const bessel = new Float64Array(PANEL_ORDER);

/** Fills `bessel` with the spherical j_k(w): upward while k < |w|, where that is stable, and by ratios beyond. */
function sphericalBessel(w: number): void {
  const turning = Math.min(Math.floor(Math.abs(w)), PANEL_ORDER - 1);
  bessel[0] = w === 0 ? 1 : Math.sin(w) / w;
  if (turning > 0) bessel[1] = (bessel[0] - Math.cos(w)) / w;
  for (let k = 1; k < turning; k++) bessel[k + 1] = ((2 * k + 1) / w) * bessel[k] - bessel[k - 1];
  if (turning === PANEL_ORDER - 1) return;
  for (let k = PANEL_ORDER + RUN_UP, ratio = 0; k > turning; k--) {
    ratio = w / (2 * k + 1 - w * ratio);
    if (k < PANEL_ORDER) bessel[k] = ratio;
  }
  for (let k = turning + 1; k < PANEL_ORDER; k++) bessel[k] *= bessel[k - 1];
}

/**
 * ∫ p(t) e^(−iwt) dt over [−1, 1] for a Legendre series p, exactly however fast the wave: Filon's idea, with
 * ∫ P_k(t) e^(−iwt) dt = 2(−i)^k j_k(w).
 */
export function integrateWave(series: Float64Array, w: number): Complex {
  sphericalBessel(w);
  let re = 0;
  let im = 0;
  for (let k = PANEL_ORDER - 1; k >= 0; k--) {
    const turned = im + 2 * bessel[k] * series[2 * k];
    im = -re + 2 * bessel[k] * series[2 * k + 1];
    re = turned;
  }
  return { re, im };
}
