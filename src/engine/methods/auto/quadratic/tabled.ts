// exp, cos and sin from a table and a short series, good to two roundings. Math's own are calls out of the compiled
// loop, and took more than half of its time.

const PER_UNIT = 64;
const LOWEST_POWER = -64;
const HIGHEST_POWER = 16;
const POWERS = Float64Array.from({ length: (HIGHEST_POWER - LOWEST_POWER) * PER_UNIT + 1 }, (_, k) =>
  Math.exp(LOWEST_POWER + k / PER_UNIT),
);

export function tabledExp(x: number): number {
  if (!(x > LOWEST_POWER && x < HIGHEST_POWER)) return Math.exp(x);
  const k = ((x - LOWEST_POWER) * PER_UNIT + 0.5) | 0;
  const r = x - (LOWEST_POWER + k * (1 / PER_UNIT));
  const square = r * r;
  return POWERS[k] * (1 + (r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120)))));
}

const SECTORS = 1024;
const SECTOR = (2 * Math.PI) / SECTORS;
/** The cosine and the sine of each sector in turn. */
const TURNS = Float64Array.from({ length: 2 * SECTORS }, (_, k) =>
  (k % 2 === 0 ? Math.cos : Math.sin)(((k >> 1) - (k < SECTORS ? 0 : SECTORS)) * SECTOR),
);

/**
 * Puts (re + i·im)·e^(i·angle) into `target` from `at` on. A large angle is reduced with about the error of its own
 * last digit.
 */
export function tabledTurn(re: number, im: number, angle: number, target: Float64Array, at: number): void {
  const sectors = Math.floor(angle * (1 / SECTOR) + 0.5);
  const r = angle - sectors * SECTOR;
  const square = r * r;
  const cosine = 1 - square * (1 / 2 - square * (1 / 24));
  const sine = r * (1 - square * (1 / 6 - square * (1 / 120)));
  const k = (sectors & (SECTORS - 1)) << 1;
  const turnedRe = re * TURNS[k] - im * TURNS[k + 1];
  const turnedIm = re * TURNS[k + 1] + im * TURNS[k];
  target[at] = turnedRe * cosine - turnedIm * sine;
  target[at + 1] = turnedIm * cosine + turnedRe * sine;
}
