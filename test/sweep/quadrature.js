// Gauss-Legendre rules for the second routes. Nothing here is shared with the code under test.

function gaussLegendre(count) {
  return Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let pass = 0; pass < 8; pass++) {
      let [older, value] = [1, x];
      for (let n = 2; n <= count; n++) [older, value] = [value, ((2 * n - 1) * x * value - (n - 1) * older) / n];
      slope = (count * (x * value - older)) / (x * x - 1);
      x -= value / slope;
    }
    return { at: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** Sixteen points on (0, 1). */
export const RULE = gaussLegendre(16);

function panel(f, from, to) {
  const sums = [0, 0];
  for (const { at, weight } of RULE) {
    f(from + at * (to - from)).forEach((y, i) => (sums[i] += y * weight * (to - from)));
    if (Number.isNaN(sums[0])) break;
  }
  return sums;
}

/** The integrals of a pair of functions between the first and last of `cuts`, by bisecting the worst panel. */
export function integratePair(f, cuts, tolerance) {
  const open = (from, to, whole = panel(f, from, to)) => {
    const halves = [panel(f, from, (from + to) / 2), panel(f, (from + to) / 2, to)];
    const sums = whole.map((_, i) => halves[0][i] + halves[1][i]);
    return { from, to, halves, sums, misses: sums.map((sum, i) => Math.abs(sum - whole[i])) };
  };
  const panels = [];
  for (let i = 1; i < cuts.length && !panels.some(({ sums }) => Number.isNaN(sums[0])); i++)
    panels.push(open(cuts[i - 1], cuts[i]));
  for (let count = 0; count < 80; count++) {
    const totals = [0, 1].map((i) => panels.reduce((sum, { sums }) => sum + sums[i], 0));
    const miss = ({ misses }) => Math.max(...misses.map((each, i) => (each === 0 ? 0 : each / Math.abs(totals[i]))));
    const worst = panels.reduce((a, b) => (miss(b) > miss(a) ? b : a));
    if (Number.isNaN(totals[0] + totals[1])) break;
    if (!(miss(worst) > tolerance)) return totals;
    const middle = (worst.from + worst.to) / 2;
    panels.splice(
      panels.indexOf(worst),
      1,
      open(worst.from, middle, worst.halves[0]),
      open(middle, worst.to, worst.halves[1]),
    );
  }
  return [NaN, NaN];
}

export function evenCuts(from, to, count) {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}
