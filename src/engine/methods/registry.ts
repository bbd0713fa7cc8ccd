import type { SpecEntry } from "../spec";
import { AUTO_METHOD } from "./auto";
import { BASELINE_METHODS } from "./baseline";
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

export const METHODS: readonly SpecEntry<Method>[] = [
  AUTO_METHOD,
  NCX2_METHOD,
  ...TRANSFORM_METHODS,
  ...FITTED_METHODS,
  ...BASELINE_METHODS,
];
