import type { SpecEntry } from "../../spec";
import { DELTA_GAMMA } from "./delta-gamma";
import { GBM } from "./gbm";
import { HESTON } from "./heston";
import { KOU } from "./kou";
import { MERTON } from "./merton";
import type { Model } from "./model";
import { BINOMIAL, NORMAL } from "./plain-losses";
import { REGIMES } from "./regimes";
import { VARIANCE_GAMMA } from "./variance-gamma";

export const MODELS: readonly SpecEntry<Model>[] = [
  GBM,
  MERTON,
  KOU,
  VARIANCE_GAMMA,
  HESTON,
  REGIMES,
  DELTA_GAMMA,
  NORMAL,
  BINOMIAL,
];
