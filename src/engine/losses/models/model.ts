import type { Horizon } from "../horizons/horizon";
import type { Loss } from "../loss";
import type { Position } from "../prices/position";

/** What a `model` spec stands for. A model ignores an argument that it does not take, so callers refuse it first. */
export interface Model {
  readonly name: string;
  readonly takesHorizon: boolean;
  readonly takesPosition: boolean;
  readonly notes?: readonly string[];
  loss(horizon: Horizon, position: Position): Loss;
}
