import type { Loss } from "../../losses/loss";
import { specEntry } from "../../spec";
import { filteredDistribution } from "../baseline/historical";
import { convolutionDistribution } from "../convolution/distribution";
import type { Distribution, Method } from "../method";
import { autoFigure } from "../pointwise/figure";
import { roundingError, tailDistribution } from "../pointwise/tail-distribution";
import { exactTails } from "./exact-tails";
import { bookRisk } from "./quadratic";

function solve(loss: Loss): Distribution {
  if (loss.kind === "fitted") return convolutionDistribution(loss);
  if (loss.kind === "atomic" && loss.filtered) return filteredDistribution(loss.filtered);
  let distribution: ReturnType<typeof tailDistribution> | undefined;
  const general = (): ReturnType<typeof tailDistribution> =>
    (distribution ??= tailDistribution("auto", loss, exactTails(loss), autoFigure(loss)));
  return {
    measure(measure, confidence) {
      const risk = bookRisk(loss, confidence);
      if (!risk) return general().measure(measure, confidence);
      const value = measure === "var" ? risk.valueAtRisk : risk.shortfall;
      const error = measure === "var" ? risk.valueAtRiskError : risk.shortfallError;
      return { value, error: error + roundingError(loss, value, risk.deviation) };
    },
    probability: (x, upper) => general().probability(x, upper),
    density: (x) => general().density(x),
    stopLoss: (x) => general().stopLoss(x),
  };
}

export const AUTO: Method = { name: "auto", solve };

export const AUTO_METHOD = specEntry({
  name: "auto",
  aliases: ["exact"],
  help: "Exact inversion along a bent contour, with an error estimate. It refuses what it cannot reach.",
  parameters: [],
  create: () => AUTO,
});
