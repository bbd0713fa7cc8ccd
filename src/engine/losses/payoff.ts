/**
 * The loss as an increasing function of a variable Y: offset + scale·(e^(growth·Y) − 1)/growth, with scale > 0.
 * Growth 0 is the linear limit; 1 is a short price position, Y the log-return; −1 a long one, Y minus the log-return.
 *
 * One formula then serves all three. With y the level at which the loss is x, and Re s above 0 and `growth`,
 * E(L − x)⁺ = slope(y) · (1/2πi) ∫ exp(K(s) − sy) ds / (s(s − growth)).
 */
export interface Payoff {
  readonly offset: number;
  readonly scale: number;
  readonly growth: -1 | 0 | 1;
}

export const IDENTITY_PAYOFF: Payoff = { offset: 0, scale: 1, growth: 0 };

export function lossAtLevel({ offset, scale, growth }: Payoff, level: number): number {
  return offset + scale * (growth === 0 ? level : growth * Math.expm1(growth * level));
}

/** The inverse of `lossAtLevel`; infinite for a loss beyond the payoff's range. */
export function levelAtLoss({ offset, scale, growth }: Payoff, loss: number): number {
  const move = (loss - offset) / scale;
  return growth === 0 ? move : growth * Math.log1p(Math.max(-1, growth * move));
}

/** The derivative of the loss with respect to the level. */
export function slopeAtLevel({ scale, growth }: Payoff, level: number): number {
  return growth === 0 ? scale : scale * Math.exp(growth * level);
}
