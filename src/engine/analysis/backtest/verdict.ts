import type { Backtest } from ".";

const SIGNIFICANCE = 0.05;
/** With fewer breaches than this to expect, a VaR that is breached twice too often usually passes. */
const FEW_EXPECTED = 5;

/** One sentence, from Kupiec's test and that of conditional coverage. */
export function verdictOn({ breaches, expected, kupiec, conditionalCoverage }: Backtest): string {
  const count = `${breaches} ${breaches === 1 ? "breach" : "breaches"} against ${Number(expected.toFixed(1))} expected`;
  if (kupiec.pValue < SIGNIFICANCE) {
    return `Rejected at the 5% level: VaR is too ${breaches > expected ? "low" : "high"}, with ${count}.`;
  }
  if (conditionalCoverage.pValue < SIGNIFICANCE) {
    return `Rejected at the 5% level: ${count} is plausible, but not with their timing, as when breaches come in clusters.`;
  }
  const caveat = expected < FEW_EXPECTED ? ", though so short a record can show little" : "";
  return `VaR passes at the 5% level: ${count}, and conditional coverage holds${caveat}.`;
}
