// Each route gives, for a loss x, the pair [P(L > x), E(L − x)⁺], from the model's definition alone.
import erfc from "@stdlib/math-base-special-erfc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { exp, log, over, plus, scale, sqrt, tailIntegrals, times, VERTICAL } from "./polygon";
import { evenCuts, integratePair } from "./quadrature";

const above = (z) => erfc(z / Math.SQRT2) / 2;
const bell = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
const weighted = (pair, weight) => (weight === 0 ? [0, 0] : pair.map((each) => each * weight));

/** L = c + Σ b·Z + ½ l·Z². One term is solved as a quadratic in Z; more, by inversion. */
export function bookRoute(c, b, l) {
  if (b.length === 1) return (x) => oneTerm(Math.abs(b[0]), l[0], x - c);
  const edge = 1 / Math.max(0, ...l);
  const vertex = b.reduce((sum, slope, j) => sum - (slope === 0 ? 0 : (slope * slope) / (2 * l[j])), c);
  const isBounded = l.every((each, j) => each < 0 || (each === 0 && b[j] === 0));
  return (x) => {
    if (isBounded && x >= vertex) return [0, 0];
    const exponent = (s) =>
      b.reduce(
        (sum, slope, j) => {
          const room = scale(s, -l[j], 1);
          return plus(sum, plus(scale(log(room), -0.5), scale(over(times(s, s), room), (slope * slope) / 2)));
        },
        scale(s, c - x),
      );
    return tailIntegrals(exponent, edge, 0);
  };
}

function oneTerm(b, l, x) {
  // The integrals of 1 and of the excess over z > t.
  const beyond = (t) =>
    Math.abs(t) === Infinity
      ? [+(t < 0), t < 0 ? l / 2 - x : 0]
      : [above(t), (b + (l * t) / 2) * bell(t) + (l / 2 - x) * above(t)];
  const discriminant = b * b + 2 * l * x;
  if (discriminant <= 0) return l > 0 ? beyond(-Infinity) : [0, 0];
  const near = (2 * x) / (b + Math.sqrt(discriminant));
  if (l === 0) return beyond(near);
  const far = -(b + Math.sqrt(discriminant)) / l;
  // Between two close roots the differences below would cancel.
  if (l < 0 && far - near < 1)
    return integratePair((u) => weighted([1, (-l * u * (far - near - u)) / 2], bell(near + u)), [0, far - near], 1e-14);
  if (l < 0) return beyond(near).map((each, i) => each - beyond(far)[i]);
  const below = [above(-far), -(b + (l * far) / 2) * bell(far) + (l / 2 - x) * above(-far)];
  return beyond(near).map((each, i) => each + below[i]);
}

/** The mean of `given(g)` over a gamma variable of scale 1, integrated in log g. */
function overGamma(shape, given, tolerance) {
  const [low, high] = [
    Math.log(shape) - 38 / shape - 9 / Math.sqrt(shape),
    Math.log(shape + 60 + 12 * Math.sqrt(shape)),
  ];
  const floor = Math.max(low, -120);
  const pair = integratePair(
    (u) => weighted(given(Math.exp(u)), Math.exp(shape * u - Math.exp(u) - gammaln(shape))),
    evenCuts(floor, high, 6),
    tolerance,
  );
  return low < floor
    ? plus(pair, weighted(given(Math.exp(floor)), Math.exp(shape * floor - gammaln(shape + 1))))
    : pair;
}

/** The same book on t factors with the same covariance, as a mixture of normal books. */
export function studentRoute(c, b, l, df) {
  return (x) =>
    overGamma(
      (df - 2) / 2,
      (g) => {
        // Drawing from two degrees of freedom fewer keeps the stop-loss's integrand bounded.
        const w = (df - 2) / (2 * g);
        return weighted(
          bookRoute(
            c,
            b.map((each) => each * Math.sqrt(w)),
            l.map((each) => each * w),
          )(x),
          1 / w,
        );
      },
      1e-11,
    );
}

/** Turns a route for Y = ±X into one for the loss. `tails(sign, level, growth)` integrates Y's payoff above the level. */
export function positionRoute(tails, { kind, value, rate }, time) {
  const [sign, size] = [-Math.sign(value), Math.abs(value)];
  return (x) => {
    if (kind === "log") return tails(sign, x / size, 0).map((each, i) => (i === 0 ? each : each * size));
    const strike = Math.exp(rate * time) - x / value;
    if (strike <= 0)
      return value > 0
        ? [0, 0]
        : [1, positionRoute(tails, { kind, value, rate: 0 }, time)(value * (1 - 1e-12))[1] - strike * size];
    return tails(sign, sign * Math.log(strike), sign).map((each, i) => (i === 0 ? each : each * size * strike));
  };
}

function normalTails(mean, variance, level, growth) {
  const sd = Math.sqrt(variance);
  const z = (level - mean) / sd;
  if (sd === 0)
    return level >= mean ? [0, 0] : [1, growth === 0 ? mean - level : Math.expm1(growth * (mean - level)) / growth];
  if (growth === 0) return [above(z), sd * (bell(z) - z * above(z))];
  const tilted = above(z - growth * sd);
  return [
    above(z),
    ((tilted === 0 ? 0 : Math.exp(growth * (mean - level) + variance / 2 + Math.log(tilted))) - above(z)) / growth,
  ];
}

function poissonSeries({ mu, sigma, lambda = 0, jump_mean = 0, jump_sd = 0 }, t) {
  return (sign, level, growth) => {
    const count = lambda * t;
    const tilted = count * Math.max(1, Math.exp(sign * growth * jump_mean + (growth * jump_sd) ** 2 / 2));
    let pair = [0, 0];
    if (count > 1e6) return [NaN, NaN];
    for (
      let n = Math.max(0, Math.floor(count - 12 * Math.sqrt(count)));
      n <= (count > 0 ? tilted + 12 * Math.sqrt(tilted) + 40 : 0);
      n++
    ) {
      const weight = count > 0 ? Math.exp(n * Math.log(count) - count - gammaln(n + 1)) : 1;
      const mean = sign * ((mu - sigma ** 2 / 2) * t + n * jump_mean);
      pair = plus(pair, weighted(normalTails(mean, sigma ** 2 * t + n * jump_sd ** 2, level, growth), weight));
    }
    return pair;
  };
}

function byTransform(cumulant, edge, headings) {
  return (sign, level, growth) => {
    const along = (pole) =>
      tailIntegrals((s) => plus(cumulant(scale(s, sign)), scale(s, -level)), edge(sign), pole, headings);
    // A path beyond the pole at 1 may be far from the probability's own saddle.
    return growth > 0 ? [along(0)[0], along(growth)[1]] : along(growth);
  };
}

const diffusion = (mu, sigma, s) => times(s, scale(s, sigma ** 2 / 2, mu - sigma ** 2 / 2));

function hestonCumulant({ mu, v0, kappa, theta, sigma, rho }, t, s) {
  const b = scale(s, -rho * sigma, kappa);
  const d = sqrt(plus(times(b, b), scale(times(s, scale(s, 1, -1)), -sigma * sigma)));
  const difference = plus(b, scale(d, -1));
  const g = over(difference, plus(b, d));
  const decay = exp(scale(d, -t));
  const room = scale(times(g, decay), -1, 1);
  const lasting = plus(scale(difference, t), scale(log(over(room, scale(g, -1, 1))), -2));
  const initial = over(times(difference, scale(decay, -1, 1)), room);
  return plus(scale(s, mu * t), scale(plus(scale(lasting, kappa * theta), scale(initial, v0)), 1 / sigma ** 2));
}

/** The first s at which the linearised Riccati equation's solution reaches zero by time t, found by creeping outward. */
function hestonEdge({ kappa, sigma, rho }, t, sign) {
  const survives = (s) => {
    const b = kappa - rho * sigma * s;
    const square = b * b - sigma * sigma * s * (s - 1);
    const half = (Math.sqrt(Math.abs(square)) * t) / 2;
    return square >= 0
      ? 1 + (b * t * Math.tanh(half)) / (2 * half) > 0
      : half < Math.PI && Math.cos(half) + (b * t * Math.sin(half)) / (2 * half) > 0;
  };
  let distance = 1e-6;
  while (distance < 1e7 && survives((sign > 0 ? 1 : 0) + sign * distance * 1.05)) distance *= 1.05;
  return (sign > 0 ? 1 : 0) + distance;
}

/** Ramponi's Proposition 4.2, by the eigenvalues of the 2×2 matrix. */
function twoStateCumulant({ mu, sigma, lambda, jump_mean, jump_sd, generator, start }, t, s) {
  const [own, other] = [start - 1, 2 - start];
  const diagonal = (i) => {
    const jumps = scale(
      exp(times(s, scale(s, jump_sd[i] ** 2 / 2, jump_mean[i]))),
      lambda[i],
      generator[i][i] - lambda[i],
    );
    return plus(diffusion(mu[i], sigma[i], s), lambda[i] > 0 ? jumps : [generator[i][i], 0]);
  };
  const half = scale(plus(diagonal(own), scale(diagonal(other), -1)), 0.5);
  const product = generator[0][1] * generator[1][0];
  const root = sqrt(scale(times(half, half), 1, product));
  const sum = half[0] >= 0 ? plus(root, half) : over([product, 0], plus(root, scale(half, -1)));
  const leading = over(scale(sum, 1, generator[own][other]), scale(root, 2));
  const mix = plus(leading, times(scale(leading, -1, 1), exp(scale(root, -2 * t))));
  return plus(scale(plus(diagonal(other), sum), t), log(mix));
}

export const MODEL_ROUTES = {
  gbm: poissonSeries,
  merton: poissonSeries,
  vg:
    ({ mu, sigma, nu, theta }, t) =>
    (sign, level, growth) => {
      // The payoff's growth is folded into the clock's scale, so that the integrand decays.
      const tilt = Math.max(0, sign * growth * theta + (growth * sigma) ** 2 / 2);
      const stretch = 1 / (1 - nu * tilt);
      return overGamma(
        t / nu,
        (g) => {
          const clock = nu * stretch * g;
          const weight = Math.exp((t / nu) * Math.log(stretch) - tilt * clock);
          return weighted(normalTails(sign * (mu * t + theta * clock), sigma ** 2 * clock, level, growth), weight);
        },
        1e-12,
      );
    },
  kou: ({ mu, sigma, lambda, p_up, eta_up, eta_down }, t) =>
    byTransform(
      (s) => {
        const jumps = plus(
          over([p_up * eta_up, 0], scale(s, -1, eta_up)),
          over([(1 - p_up) * eta_down, 0], scale(s, 1, eta_down)),
        );
        return scale(plus(diffusion(mu, sigma, s), scale(jumps, lambda, -lambda)), t);
      },
      (sign) => (sign > 0 ? eta_up : eta_down),
    ),
  heston: (p, t) =>
    byTransform(
      (s) => hestonCumulant(p, t, s),
      (sign) => hestonEdge(p, t, sign),
    ),
  regimes: (p, t) =>
    byTransform(
      (s) => twoStateCumulant(p, t, s),
      () => 1e9,
      p.lambda[0] > 0 ? VERTICAL : undefined,
    ),
};

/** Mixes `at(time)` over a horizon, in the logarithm of time. A stop-loss that may be infinite can be left out. */
export function horizonRoute({ name, shape, scale: unit, location = 0, times: list, probabilities }, at) {
  return (x, withStopLoss = true) => {
    const given = (time) => at(time)(x).map((each, i) => (i === 0 || withStopLoss ? each : 0));
    if (name === "discrete") return list.map((time, i) => weighted(given(time), probabilities[i])).reduce(plus);
    if (name === "inverse-gamma") return overGamma(shape, (g) => given(unit / g), 1e-11);
    return overGamma(1, (g) => given(location + unit * (shape === 0 ? g : Math.expm1(shape * g) / shape)), 1e-11);
  };
}
