import type { Payoff } from "../../losses/payoff";
import type { Spectrum } from "./spectrum";

export type Growth = Payoff["growth"];

/** The law of a variable Y, as a method recovers it from the transform. */
export interface Curve {
  /** P(Y > level). */
  upper(level: number): number;
  density(level: number): number;
  /** E gain(Y − level)⁺: the stop-loss over the slope of the payoff. */
  stopLoss(level: number): number;
  /** The method's own rule for VaR, where that is a point of its grid. */
  quantile?(confidence: number): number;
  /** `stopLoss` at such a point, where that needs no interpolation. */
  stopLossAtQuantile?(level: number): number;
  /** The width of the cells on which the density is constant, if it is. */
  cell?(): number;
  /** The settings that give this curve, as spec text. */
  readonly settings?: string;
}

/** A method at one resolution. */
export type Inversion = (spectrum: Spectrum, growth: Growth) => Curve;

/** The payoff's shape, (e^(growth·move) − 1)/growth. */
export function gain(growth: Growth, move: number): number {
  return growth === 0 ? move : growth * Math.expm1(growth * move);
}
