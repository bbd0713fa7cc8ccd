import { typicalLoss } from "../../losses/horizons/mixture";
import type { Loss } from "../../losses/loss";

/** The accuracy that `auto` promises, relative to the larger of the result and the loss's spread. */
export function autoFigure(loss: Loss): number {
  if (loss.kind === "mixed") return Math.max(1e-8, autoFigure(typicalLoss(loss)));
  if (loss.kind === "fitted") return 1e-4;
  return loss.kind === "transform" && loss.quadratic ? 1e-10 : 1e-8;
}
