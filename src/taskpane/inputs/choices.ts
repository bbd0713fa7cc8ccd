import type { ArgumentName } from "./signatures";
import { lawOf, type Problem } from "./problem";
import type { Registry } from "./spec-draft";

/** Plain names of specs, under the purpose that they serve. */
type Purposes = Readonly<Record<string, Readonly<Record<string, string>>>>;

export const TO_RECONCILE = "To reconcile with other systems";
const BY_TRANSFORM = "To check by a published transform";

const METHODS: Purposes = {
  "For daily use": {
    auto: "Most accurate",
    historical: "Replay the history as it was",
    "full-mc": "Monte Carlo, repriced in full",
  },
  "To check by another route": {
    mc: "Monte Carlo",
    ncx2: "Closed form for one factor",
    convolution: "Convolution",
    bisection: "Bisection",
    brent: "Brent's root finder",
    euler: "Quantile ODE, Euler",
    rk4: "Quantile ODE, Runge-Kutta",
    rk45: "Quantile ODE, adaptive",
  },
  [TO_RECONCILE]: {
    "delta-normal": "Delta only, as a normal",
    "delta-gamma-normal": "Two moments, as a normal",
    "cornish-fisher": "Four moments",
    saddlepoint: "Can be far off",
    sankaran: "Sankaran's approximation",
    pearson: "Pearson's approximation",
  },
  [BY_TRANSFORM]: {
    cos: "Cosine series",
    "filtered-cos": "Smoothed cosine series",
    haar: "Haar wavelets",
    "haar-adaptive": "Adaptive Haar wavelets",
    swift: "Shannon wavelets",
    "two-step": "Fourier, VaR then ES",
    minimise: "Fourier, by minimising",
    hybrid: "Fourier, hybrid",
    fft: "Fast Fourier grid",
    frft: "Fractional Fourier grid",
  },
};

const LAWS: Purposes = {
  "To set limits": { filtered: "Past moves at today's volatility" },
  "For a smooth, exact answer": { normal: "Normal", t: "Student t, with fat tails" },
  "To study the tails": { "asymmetric-t": "Skewed t, fitted", parzen: "Kernel density, fitted" },
};

const PURPOSES: Partial<Record<ArgumentName, Purposes>> = { method: METHODS, factors: LAWS };

export interface ChoiceGroup {
  /** The purpose of its specs, or why they do not apply. Empty for specs that need no heading. */
  readonly label: string;
  readonly applies: boolean;
  readonly choices: readonly { readonly name: string; readonly label: string }[];
}

export function purposeOf(method: string): string | undefined {
  return Object.keys(METHODS).find((purpose) => Object.hasOwn(METHODS[purpose], method));
}

/** A field's specs by purpose, and last those that cannot work on the inputs that have been read, by the reason. */
export function choicesFor(field: ArgumentName, registry: Registry, problem?: Problem): ChoiceGroup[] {
  const purposes = Object.entries(PURPOSES[field] ?? {});
  const groups = new Map<string, ChoiceGroup>(
    purposes.map(([label]) => [label, { label, applies: true, choices: [] }]),
  );
  for (const { name } of registry) {
    const [purpose = "", names = {}] = purposes.find(([, each]) => Object.hasOwn(each, name)) ?? [];
    const obstacle = problem && (field === "method" ? methodObstacle : lawObstacle)(name, problem);
    const label = purpose && obstacle ? `Not here: ${obstacle}` : purpose;
    const choice = {
      name,
      label: !purpose ? name : names[name].toLowerCase() === name ? names[name] : `${names[name]} (${name})`,
    };
    groups.set(label, { label, applies: label === purpose, choices: [...(groups.get(label)?.choices ?? []), choice] });
  }
  return [...groups.values()]
    .filter(({ choices }) => choices.length > 0)
    .sort((a, b) => Number(b.applies) - Number(a.applies));
}

const NEEDS_HISTORY = "needs a history";

function lawObstacle(law: string, { hasHistory }: Problem): string | undefined {
  return !hasHistory && law !== "normal" && law !== "t" ? NEEDS_HISTORY : undefined;
}

/** Only what is certain without computing. The function itself gives the reason for any other refusal. */
function methodObstacle(method: string, problem: Problem): string | undefined {
  if (method === "historical" && !problem.hasHistory) return NEEDS_HISTORY;
  if (problem.kind !== "book" && problem.kind !== "positions") return undefined;
  const law = lawOf(problem).name;
  if (law === "normal") return undefined;
  if (method === "ncx2") return "needs the normal law";
  if (method === "convolution" && (law === "t" || law === "filtered")) return "needs independent shocks";
  const needsTransform = purposeOf(method) === BY_TRANSFORM || method === "saddlepoint";
  return needsTransform && law !== "t" ? "needs the normal or t law" : undefined;
}
