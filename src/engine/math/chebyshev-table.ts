const NODES = 12;
const ANGLES = Float64Array.from({ length: NODES }, (_, k) => (Math.PI * (k + 0.5)) / NODES);
/** Row j turns the values at the nodes into the coefficient of the jth Chebyshev polynomial. */
const TRANSFORM = Float64Array.from({ length: NODES * NODES }, (_, at) => {
  const j = Math.floor(at / NODES);
  return ((j === 0 ? 1 : 2) * Math.cos(j * ANGLES[at % NODES])) / NODES;
});

/**
 * A costly function as Chebyshev polynomials on panels of equal width, each fitted when it is first needed. If the
 * function bends no faster than Φ(x / width), the error is about 1e-12 of its range on a panel. The panels are fixed, so
 * a value does not depend on what else was asked, the table of a sum is the sum of the tables, and a table is reproduced
 * exactly by one whose width divides its own.
 */
export function chebyshevTable(f: (x: number) => number, width: number): (x: number) => number {
  const panels = new Map<number, Float64Array>();

  function fit(panel: number): Float64Array {
    const values = ANGLES.map((angle) => f((panel + (1 + Math.cos(angle)) / 2) * width));
    const coefficients = new Float64Array(NODES);
    for (let j = 0; j < NODES; j++) {
      for (let k = 0; k < NODES; k++) coefficients[j] += TRANSFORM[j * NODES + k] * values[k];
    }
    panels.set(panel, coefficients);
    return coefficients;
  }

  return (x) => {
    const panel = Math.floor(x / width);
    const coefficients = panels.get(panel) ?? fit(panel);
    // Clenshaw's recurrence.
    const u = 2 * (x / width - panel) - 1;
    let next = 0;
    let afterNext = 0;
    for (let j = NODES - 1; j > 0; j--) {
      const term = coefficients[j] + 2 * u * next - afterNext;
      afterNext = next;
      next = term;
    }
    return coefficients[0] + u * next - afterNext;
  };
}
