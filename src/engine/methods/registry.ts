import { InputError } from "../errors";
import type { SpecEntry } from "../spec";
import { AUTO_METHOD } from "./auto";
import { BASELINE_METHODS, SADDLEPOINT_METHOD } from "./baseline";
import { FITTED_METHODS } from "./convolution";
import { COS, FILTERED_COS } from "./cos-haar/cos";
import { HAAR } from "./cos-haar/haar";
import { HAAR_ADAPTIVE } from "./cos-haar/haar-adaptive";
import type { Method } from "./method";
import { NCX2_METHOD } from "./ncx2";
import { RAMPONI_METHODS } from "./ramponi/ramponi";
import { SWIFT } from "./swift/swift";

export const TRANSFORM_METHODS: readonly SpecEntry<Method>[] = [
  COS,
  FILTERED_COS,
  HAAR,
  HAAR_ADAPTIVE,
  SWIFT,
  ...RAMPONI_METHODS,
];

/** Makes a method that works on a law's formula refuse a loss that is only a list of scenarios. */
function needingFormula(entry: SpecEntry<Method>): SpecEntry<Method> {
  return {
    ...entry,
    create(values) {
      const method = entry.create(values);
      const solve: Method["solve"] = (loss) => {
        if (loss.kind !== "atomic" || !loss.filtered) return method.solve(loss);
        throw new InputError(
          `method: ${entry.name} needs a law with a formula, and filtered is a set of scenarios. ` +
            "Leave method blank, or choose a law such as normal or t as factors.",
        );
      };
      return { ...method, solve };
    },
  };
}

export const METHODS: readonly SpecEntry<Method>[] = [
  AUTO_METHOD,
  ...[NCX2_METHOD, ...TRANSFORM_METHODS, ...FITTED_METHODS].map(needingFormula),
  ...BASELINE_METHODS,
  needingFormula(SADDLEPOINT_METHOD),
];
