import type { SpecEntry } from "../../spec";
import type { Method } from "../method";
import { COS, FILTERED_COS } from "./cos";
import { HAAR } from "./haar";
import { HAAR_ADAPTIVE } from "./haar-adaptive";
import { RAMPONI_METHODS } from "./ramponi";
import { SWIFT } from "./swift";

export { swiftMethod } from "./swift";

export const TRANSFORM_METHODS: readonly SpecEntry<Method>[] = [
  COS,
  FILTERED_COS,
  HAAR,
  HAAR_ADAPTIVE,
  SWIFT,
  ...RAMPONI_METHODS,
];
