import type { SpecEntry } from "../spec";
import { AUTO_METHOD } from "./auto";
import { BASELINE_METHODS } from "./baseline";
import { FITTED_METHODS } from "./convolution";
import type { Method } from "./method";
import { NCX2_METHOD } from "./ncx2";
import { TRANSFORM_METHODS } from "./transform";

export const METHODS: readonly SpecEntry<Method>[] = [
  AUTO_METHOD,
  NCX2_METHOD,
  ...TRANSFORM_METHODS,
  ...FITTED_METHODS,
  ...BASELINE_METHODS,
];
