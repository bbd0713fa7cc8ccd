// Random books and models at extreme but valid parameters. A case is a worksheet call and a second route to its loss.
import { Matrix, QrDecomposition } from "ml-matrix";
import { Random } from "../../src/engine/math/random";
import { bookRoute, horizonRoute, MODEL_ROUTES, positionRoute, studentRoute } from "./second-routes";

const CONFIDENCES = [0.01, 0.2, 0.5, 0.9, 0.95, 0.975, 0.99, 0.99, 0.999, 0.9999, 0.999999, 0.99999999];

function drawsFrom(seed) {
  const random = new Random(seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  return {
    between,
    normal: () => random.normal(),
    size: (low, high) => low * (high / low) ** random.uniform(),
    pick: (...options) => options[Math.floor(between(0, options.length))],
    chance: (p) => random.uniform() < p,
  };
}

function specText({ name, ...values }) {
  return `${name}(${Object.entries(values)
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`)
    .join(", ")})`;
}

function drawHorizon({ pick, size, between }, unit) {
  const p = between(0.01, 0.99);
  return pick(
    { name: "discrete", times: [unit * size(0.1, 1), unit * size(1, 10)], probabilities: [p, 1 - p] },
    { name: "pareto", shape: 0, scale: unit },
    { name: "pareto", shape: between(-1, 0.3), scale: unit, location: pick(0, unit * size(0.1, 3)) },
    { name: "inverse-gamma", shape: size(3, 30), scale: unit * 5 },
  );
}

/** The book is built from its canonical form, so that the second route needs no eigenvalues. */
export function randomBook(seed) {
  const draw = drawsFrom(seed);
  const { pick, size, normal, chance } = draw;
  const variety = chance(0.98) ? "normal" : pick("t", "t", "horizon");
  const n = variety === "normal" ? pick(1, 1, 2, 2, 2, 3, 3, 4, 5, 8, 12, 30) : pick(1, 1, 2, 3);
  const [decades, sign, slope, money] = [
    pick(1, 1, 1e2, 1e5, 1e9),
    pick(0, 0, 1, -1),
    pick(0, 1e-4, 0.1, 1, 1, 10, 1e3, 1e7),
    size(1e-6, 1e9),
  ];
  const flat = slope > 0 ? pick(0, 0, 0, 0.5) : 0;
  const curvature = Array.from({ length: n }, () =>
    chance(flat) ? 0 : (money * (sign || pick(1, -1)) * size(0.2, 1)) / size(1, decades),
  );
  const linear = curvature.map(() => (money * slope * normal()) / size(1, pick(1, decades)));
  const drift = pick(0, money * normal());

  const rotation = () =>
    new QrDecomposition(Matrix.from1DArray(n, n, Array.from({ length: n * n }, normal))).orthogonalMatrix;
  const [units, spreads] = [curvature.map(() => size(1e-4, 1e4)), curvature.map(() => size(0.4, 1))];
  const [outer, inner] = [rotation(), rotation()];
  const loading = (power) =>
    Matrix.diag(units.map((u) => u ** power))
      .mmul(outer)
      .mmul(Matrix.diag(spreads.map((s) => s ** power)))
      .mmul(inner);
  const [moves, exposures] = [loading(1), loading(-1)];
  const book = [
    [exposures.mmul(Matrix.columnVector(linear)).neg().to1DArray()],
    exposures.mmul(Matrix.diag(curvature)).mmul(exposures.transpose()).neg().to2DArray(),
    moves.mmul(moves.transpose()).to2DArray(),
  ];
  const at = (t) =>
    bookRoute(
      -drift * t,
      linear.map((b) => b * Math.sqrt(t)),
      curvature.map((l) => l * t),
    );
  const confidence = pick(...(variety === "normal" ? CONFIDENCES : CONFIDENCES.slice(0, -2)));
  const spread = Math.sqrt(linear.reduce((sum, b, j) => sum + b * b + curvature[j] ** 2 / 2, 0));
  const basics = { report: "DG_REPORT", kind: `book, ${variety}`, confidence, spread, figure: 1e-8 };
  if (variety === "normal") return { ...basics, figure: 1e-10, args: [...book, confidence, 1, drift], route: at(1) };
  if (variety === "t") {
    const df = 2 + size(0.1, 300);
    return {
      ...basics,
      args: [...book, confidence, 1, drift, null, `t(df=${df})`],
      route: studentRoute(-drift, linear, curvature, df),
    };
  }
  const horizon = drawHorizon(draw, 1);
  return { ...basics, args: [...book, confidence, specText(horizon), drift], route: horizonRoute(horizon, at) };
}

function drawModel({ pick, size, between }) {
  const [mu, sigma] = [pick(0, between(-1, 1)), size(0.005, 1.5)];
  const jumps = () => ({
    lambda: size(1e-3, 200),
    jump_mean: pick(0, 1, -1, -1) * size(0.003, 0.5),
    jump_sd: pick(0, 1, 1, 1, 1, 1) * size(0.003, 0.5),
  });
  const [first, second, leave, enter] = [jumps(), jumps(), size(0.01, 300), size(0.01, 300)];
  const paired = Object.fromEntries(Object.keys(first).map((key) => [key, [first[key], second[key]]]));
  return pick(
    { name: "gbm", mu, sigma },
    { name: "merton", mu, sigma, ...first },
    { name: "merton", mu, sigma: pick(0, sigma, sigma), ...first, jump_sd: size(0.003, 0.5) },
    {
      name: "kou",
      mu,
      sigma,
      lambda: size(1e-3, 200),
      p_up: between(0, 1),
      eta_up: size(1.05, 300),
      eta_down: size(0.5, 300),
    },
    { name: "vg", mu, sigma: size(0.01, 0.6), nu: size(1e-3, 1.2), theta: pick(0, between(-1, 0.5)) },
    {
      name: "heston",
      mu,
      v0: size(1e-3, 1),
      kappa: size(0.05, 30),
      theta: size(1e-3, 1),
      sigma: size(0.03, 3),
      rho: between(-0.99, 0.99),
    },
    {
      name: "regimes",
      mu: [mu, between(-1, 1)],
      sigma: [size(0.02, 1), size(0.02, 1)],
      ...paired,
      lambda: pick([0, 0], paired.lambda),
      generator: [
        [-leave, leave],
        [enter, -enter],
      ],
      start: pick(1, 2),
    },
  );
}

export function randomModel(seed) {
  const draw = drawsFrom(seed);
  const { pick, size, between, chance } = draw;
  const model = drawModel(draw);
  const position = {
    kind: pick("price", "price", "log"),
    value: pick(1, -1) * size(1, 1e7),
    rate: pick(0, 0, between(-0.02, 0.1)),
  };
  const positionText =
    position.kind === "log" ? `log(value=${position.value})` : `price(value=${position.value}, rate=${position.rate})`;
  const at = (time) => positionRoute(MODEL_ROUTES[model.name](model, time), position, time);
  const horizon = chance(0.1) ? drawHorizon(draw, size(0.004, 0.3)) : pick(1 / 250, size(1e-4, 20));
  const isFixed = typeof horizon === "number";
  const confidence = pick(...CONFIDENCES.slice(0, isFixed ? -1 : -2));
  return {
    report: "MODEL_REPORT",
    spread: Math.abs(position.value),
    kind: `${model.name}${isFixed ? "" : ", horizon"}`,
    args: [specText(model), confidence, isFixed ? horizon : specText(horizon), positionText],
    confidence,
    figure: 1e-8,
    route: isFixed ? at(horizon) : horizonRoute(horizon, at),
  };
}
