import { wordKey } from "../values/names";

type Names = Readonly<Record<string, readonly string[]>>;

const JUMPS: Names = { jump_mean: ["a", "mu_j"], jump_sd: ["b", "sigma_j"] };
const QUADRATURE: Names = { damping: ["nu"], cutoff: ["u", "u_max"] };
const STEPS: Names = { steps: ["n"] };

/**
 * For each spec, our parameters and what the papers call them. The nearest spelling of a symbol is seldom its meaning.
 * A symbol that is no parameter here has a phrase instead, which ends in the parameter that settles it.
 */
const PAPER_NAMES: Readonly<Record<string, Names>> = {
  merton: JUMPS,
  regimes: { ...JUMPS, generator: ["q"] },
  kou: { p_up: ["p"], eta_up: ["eta_1"], eta_down: ["eta_2"], "1 − p_up": ["q"] },
  heston: { v0: ["v"] },
  "delta-gamma": { df: ["nu"], covariance: ["sigma"] },
  normal: { mean: ["mu"], sd: ["sigma"] },
  price: { value: ["v", "v0"], rate: ["r"] },
  log: { value: ["v", "v0"] },
  discrete: { times: ["h"], probabilities: ["p"] },
  exponential: { rate: ["lambda"] },
  pareto: { shape: ["k"], scale: ["sigma"], location: ["theta"] },
  "inverse-gamma": { shape: ["alpha"], scale: ["beta"] },
  t: { df: ["nu"] },
  ncx2: { df: ["nu"], ncp: ["xi", "lambda"] },
  parzen: { bandwidth: ["h"] },
  "filtered-cos": { order: ["p", "p_f"] },
  haar: { "chosen from the scale": ["r"] },
  "haar-adaptive": { tolerance: ["epsilon", "eps"], "chosen from the scale": ["r"] },
  swift: { tolerance: ["epsilon", "epsilon_m", "eps", "eps_m"], "chosen from the scale": ["j"] },
  "two-step": QUADRATURE,
  minimise: QUADRATURE,
  hybrid: QUADRATURE,
  euler: STEPS,
  rk4: STEPS,
};

const LETTERS: Readonly<Record<string, string>> = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  ε: "epsilon",
  η: "eta",
  θ: "theta",
  κ: "kappa",
  λ: "lambda",
  μ: "mu",
  ν: "nu",
  ξ: "xi",
  ρ: "rho",
  σ: "sigma",
};

/** Greek letters are spelled out, and subscripts brought onto the line. */
function symbolKey(symbol: string): string {
  return wordKey(symbol.normalize("NFKC")).replace(/[α-ω]/g, (letter) => LETTERS[letter] ?? letter);
}

/** Our name for what a paper calls `symbol` in this spec, whose parameters are `ours`. */
export function ourNameFor(spec: string, ours: readonly string[], symbol: string): string | undefined {
  const key = symbolKey(symbol);
  const [name] = Object.entries(PAPER_NAMES[spec] ?? {}).find(
    ([meaning, symbols]) => ours.some((each) => meaning.endsWith(each)) && symbols.map(wordKey).includes(key),
  ) ?? [ours.find((each) => wordKey(each) === key)];
  return name;
}
