import { typicalLoss } from "../../losses/horizons/mixture";
import type { Loss } from "../../losses/loss";
import { convolutionTails } from "../convolution/tails";
import type { Tails } from "../tails";
import { atomicTails, studentTails, transformTails } from "./fixed-tails";
import { mixedTails } from "./mixed-tails";

/** The accuracy that `auto` promises, relative to the larger of the result and the loss's spread. */
export function autoFigure(loss: Loss): number {
  if (loss.kind === "mixed") return Math.max(1e-8, autoFigure(typicalLoss(loss)));
  if (loss.kind === "fitted") return 1e-4;
  return loss.kind === "transform" && loss.quadratic ? 1e-10 : 1e-8;
}

export function exactTails(loss: Loss): Tails {
  switch (loss.kind) {
    case "transform":
      return transformTails(loss);
    case "student":
      return studentTails(loss);
    case "atomic":
      return atomicTails(loss);
    case "fitted":
      return convolutionTails(loss);
    case "mixed":
      return mixedTails(loss, exactTails, autoFigure(loss) / 20);
  }
}
