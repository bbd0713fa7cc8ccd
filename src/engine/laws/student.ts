import betainc from "@stdlib/math-base-special-betainc";
import gammaln from "@stdlib/math-base-special-gammaln";

/** Student's t law with unit scale, for any df > 0. */
export class Student {
  private readonly logPeak: number;

  constructor(readonly df: number) {
    // Γ((df + 1)/2) / (Γ(df/2) √(π·df)). For a large df the two log-gammas cancel, and Stirling's series takes over.
    const s = 1 / (df * df);
    this.logPeak =
      df < 60
        ? gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(Math.PI * df) / 2
        : -Math.log(2 * Math.PI) / 2 - (1 / 4 - s * (1 / 24 - s * (1 / 20 - (17 / 112) * s))) / df;
  }

  /** Medina Leva (18). */
  logDensity(x: number): number {
    const ratio = (x * x) / this.df;
    const logBase = ratio < Infinity ? Math.log1p(ratio) : 2 * Math.log(Math.abs(x)) - Math.log(this.df);
    return this.logPeak - ((this.df + 1) / 2) * logBase;
  }

  /** P(X ≤ x), to full relative accuracy in the lower tail; the upper tail is the same at −x. */
  cdf(x: number): number {
    if (x > 0) return 1 - this.cdf(-x);
    const { df } = this;
    const square = x * x;
    if (x === -Infinity) return 0;
    if (square > 1e20 * df * df + 1e20) return Math.exp(this.logDensity(x) + Math.log(-x) - Math.log(df));
    return square < df
      ? betainc(square / (df + square), 0.5, df / 2, true, true) / 2
      : betainc(df / (df + square), df / 2, 0.5) / 2;
  }
}
