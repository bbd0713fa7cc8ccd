import type { Loss } from "../../losses/loss";
import { convolutionTails } from "../convolution/tails";
import type { Tails } from "../tails";
import { atomicTails } from "../pointwise/atomic-tails";
import { autoFigure } from "../pointwise/figure";
import { studentTails, transformTails } from "./fixed-tails";
import { mixedTails } from "../pointwise/mixed-tails";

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
