import type { FixedLoss, Quadratic } from "../../../losses/loss";
import { pathsFor } from "./hyperbola";
import { Nodes } from "./nodes";
import { type QuadraticRisk, riskAlong } from "./risk";
import { Saddle } from "./saddle";
import { Terms } from "./terms";

const terms = new Terms();
const saddle = new Saddle();
const nodes = new Nodes();

/** A book at a fixed horizon on normal factors, for which `df` is infinite, or on t factors. */
export interface EllipticalBook {
  readonly quadratic: Quadratic;
  readonly df: number;
}

export function ellipticalBook(loss: FixedLoss): EllipticalBook | undefined {
  if (loss.kind === "student") return loss;
  return loss.kind === "transform" && loss.quadratic ? { quadratic: loss.quadratic, df: Infinity } : undefined;
}

/** VaR and ES at an upper tail probability of at most a half; `undefined` unless the error estimate holds. */
export function quadraticRisk(quadratic: Quadratic, tail: number, df: number = Infinity): QuadraticRisk | undefined {
  terms.load(quadratic, df);
  if (!saddle.findForTail(terms, tail)) return undefined;
  const { deviation, vertex, fatness } = terms;
  const scale = { constant: quadratic.constant, unit: deviation, vertex, deviation, fatness };
  for (const path of pathsFor(df)) {
    const risk = nodes.lay(terms, path, saddle) && riskAlong(nodes, scale, tail, saddle.x);
    if (risk) return risk;
  }
  return undefined;
}
