// exp, cos and sin from a table and a short series, good to two roundings. Math's own are calls out of the compiled
// loop, and took more than half of its time.

const PER_UNIT = 32;
const LOWEST_POWER = -64;
const HIGHEST_POWER = 16;
const POWERS = Float64Array.from({ length: (HIGHEST_POWER - LOWEST_POWER) * PER_UNIT + 1 }, (_, k) =>
  Math.exp(LOWEST_POWER + k / PER_UNIT),
);

export function tabledExp(x: number): number {
  if (!(x > LOWEST_POWER && x < HIGHEST_POWER)) return Math.exp(x);
  const k = ((x - LOWEST_POWER) * PER_UNIT + 0.5) | 0;
  const r = x - (LOWEST_POWER + k * (1 / PER_UNIT));
  return POWERS[k] * (1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))))));
}

const SECTORS = 256;
const SECTOR = (2 * Math.PI) / SECTORS;
const COSINES = Float64Array.from({ length: SECTORS }, (_, k) =>
  Math.cos((k < SECTORS / 2 ? k : k - SECTORS) * SECTOR),
);
const SINES = Float64Array.from({ length: SECTORS }, (_, k) => Math.sin((k < SECTORS / 2 ? k : k - SECTORS) * SECTOR));

/** Puts the cosine and the sine in `pair`. A large angle is reduced with about the error of its own last digit. */
export function tabledTurn(angle: number, pair: Float64Array): void {
  const sectors = Math.floor(angle * (1 / SECTOR) + 0.5);
  const r = angle - sectors * SECTOR;
  const square = r * r;
  const cosine = 1 - square * (1 / 2 - square * (1 / 24 - square * (1 / 720)));
  const sine = r * (1 - square * (1 / 6 - square * (1 / 120)));
  const k = sectors & (SECTORS - 1);
  pair[0] = COSINES[k] * cosine - SINES[k] * sine;
  pair[1] = SINES[k] * cosine + COSINES[k] * sine;
}
