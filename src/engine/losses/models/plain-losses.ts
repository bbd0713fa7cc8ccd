import { affine, exp, expm1, log, log1p } from "../../math/complex";
import { specEntry } from "../../spec";
import { atomicLoss, certainLoss } from "../atomic";
import type { AtomicLoss, Loss, Variable } from "../loss";
import type { Model } from "./model";
import { quadraticLoss } from "../books/quadratic";

function lossItself(name: string, loss: Loss): Model {
  return { name, takesHorizon: false, takesPosition: false, loss: () => loss };
}

function normalLoss(mean: number, sd: number): Loss {
  if (sd === 0) return certainLoss(mean);
  return quadraticLoss({ constant: mean, linear: Float64Array.of(sd), curvature: Float64Array.of(0) });
}

function binomialLoss(n: number, p: number): AtomicLoss {
  if (p === 0 || p === 1) return certainLoss(n * p);
  // Outward from the mode by ratios, so that nothing overflows and neighbours keep their relative accuracy.
  const weights = new Float64Array(n + 1);
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const odds = p / (1 - p);
  weights[mode] = 1;
  for (let k = mode; k < n; k++) weights[k + 1] = (weights[k] * odds * (n - k)) / (k + 1);
  for (let k = mode; k > 0; k--) weights[k - 1] = (weights[k] * k) / (odds * (n - k + 1));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const loss = atomicLoss(
    weights.map((_, k) => k),
    weights.map((weight) => weight / total),
  );

  const cumulant: Variable["cumulant"] = (s) => {
    if (s.re < 1) return affine(log1p(affine(expm1(s), p)), n);
    const rest = log(affine(exp(affine(s, -1)), 1 - p, p));
    return { re: n * (s.re + rest.re), im: n * (s.im + rest.im) };
  };
  return { ...loss, variable: { ...loss.variable, cumulant } };
}

export const NORMAL = specEntry({
  name: "normal",
  help: "A normal loss. It takes no horizon or position.",
  parameters: [
    { name: "mean", kind: "number", default: 0, help: "The mean loss." },
    { name: "sd", kind: "number", required: true, min: 0, example: "1", help: "The standard deviation of the loss." },
  ],
  create: ({ mean, sd }: Record<"mean" | "sd", number>) => lossItself("normal", normalLoss(mean, sd)),
});

export const BINOMIAL = specEntry({
  name: "binomial",
  help: "A loss of 1 for each of n independent events. It takes no horizon or position.",
  parameters: [
    { name: "n", kind: "integer", required: true, min: 1, max: 1_000_000, example: "5", help: "The number of trials." },
    {
      name: "p",
      kind: "number",
      required: true,
      min: 0,
      max: 1,
      example: "0.1",
      help: "The probability of each loss.",
    },
  ],
  create: ({ n, p }: Record<"n" | "p", number>) => lossItself("binomial", binomialLoss(n, p)),
});
