import type { Loss } from "../../losses/loss";
import type { Method } from "../method";
import { simulate, type SimulationSettings } from "./simulation";

const NO_VARIANCE =
  "The loss has no finite variance, so the standard error of a simulated ES means little: most runs come out too low.";

function hasWildTail(loss: Loss): boolean {
  return loss.support.high === Infinity && !Number.isFinite(loss.moments().standardDeviation);
}

export function monteCarlo(settings: SimulationSettings): Method {
  return {
    name: "mc",
    solve(loss) {
      const simulation = simulate(loss, settings);
      return {
        ...simulation,
        measure(measure, confidence) {
          const estimate = simulation.measure(measure, confidence);
          if (measure === "var" || !hasWildTail(loss)) return estimate;
          return { ...estimate, notes: [...(estimate.notes ?? []), NO_VARIANCE] };
        },
      };
    },
  };
}
