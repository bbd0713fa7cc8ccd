import gammaln from "@stdlib/math-base-special-gammaln";

/** Rejection samplers accept at least half of their tries, so this many failures has probability below 1e-300. */
const MAX_TRIES = 1000;

/** A seeded stream of random numbers: Blackman and Vigna's xoshiro128**, with the usual transformations. */
export class Random {
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  constructor(seed: number) {
    // A Weyl sequence through an integer hash, so that neighbouring seeds give unrelated streams.
    let weyl = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x632be5ab);
    for (let i = 0; i < 4; i++) {
      weyl = (weyl + 0x9e3779b9) | 0;
      let mixed = Math.imul(weyl ^ (weyl >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[i] = mixed ^ (mixed >>> 16);
    }
  }

  /** Uniform on the open interval (0, 1), in steps of 2^−32. */
  uniform(): number {
    const state = this.state;
    const scrambled = Math.imul(state[1], 5);
    const word = Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return ((word >>> 0) + 0.5) / 2 ** 32;
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Standard normal, two at a time by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const stretch = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * stretch;
      return u * stretch;
    }
    throw new Error("The normal sampler accepted no draw.");
  }

  /** Gamma with scale 1, by Marsaglia and Tsang (2000). */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const centre = shape - 1 / 3;
    const width = 1 / Math.sqrt(9 * centre);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const z = this.normal();
      const cube = (1 + width * z) ** 3;
      if (cube > 0 && -this.exponential() < 0.5 * z * z + centre * (1 - cube + Math.log(cube))) return centre * cube;
    }
    throw new Error("The gamma sampler accepted no draw.");
  }

  /** Poisson: by inversion for a small mean, otherwise by Hörmann's transformed rejection (1993). */
  poisson(mean: number): number {
    if (mean < 10) {
      let count = 0;
      let mass = Math.exp(-mean);
      for (let rest = this.uniform() - mass; rest > 0 && count < MAX_TRIES; rest -= mass) mass *= mean / ++count;
      return count;
    }
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const a = -0.059 + 0.02483 * b;
    const envelope = 1.1239 + 1.1328 / (b - 3.4);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const u = this.uniform() - 0.5;
      const v = this.uniform();
      const gap = 0.5 - Math.abs(u);
      const count = Math.floor(((2 * a) / gap + b) * u + mean + 0.43);
      if (gap >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
      const logHat = Math.log((v * envelope) / (a / (gap * gap) + b));
      if (count >= 0 && logHat <= count * Math.log(mean) - mean - gammaln(count + 1)) return count;
    }
    throw new Error("The Poisson sampler accepted no draw.");
  }
}
