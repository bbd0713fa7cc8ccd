import { NoValueError } from "../../errors";
import { LIMITS } from "../../limits";
import { Random } from "../../math/random";
import { reportProgress } from "../../progress";
import type { Parameter } from "../../spec";
import type { Distribution, Estimate, Measure } from "../method";
import { requireFiniteShortfall } from "../shortfall";
import { Largest } from "./largest";
import { countToReach, RankedSample, ranksNeeded } from "./ranked-sample";

/** Anything that can be drawn from. Every `Loss` is one. */
export interface Simulable {
  sampler(random: Random): () => number;
  readonly infiniteShortfall?: string;
}

export interface SimulationSettings {
  readonly paths: number;
  readonly seed: number;
}

export const SIMULATION_PARAMETERS: readonly Parameter[] = [
  {
    name: "paths",
    aliases: ["n", "samples", "simulations"],
    help: "The number of simulated losses. Four times as many halve the standard error.",
    kind: "integer",
    default: 100_000,
    min: 10,
    max: LIMITS.paths,
  },
  { name: "seed", help: "The same seed gives the same result.", kind: "integer", default: 1, min: 0, max: 2 ** 53 },
];

const PATHS_PER_REPORT = 1024;
/** A first run also serves every confidence above this one, if that takes no more than a megabyte. */
const USUAL_LOWEST_CONFIDENCE = 0.95;
const SPARE_RANKS = 2 ** 17;

/** Seeded Monte Carlo. Every run draws the same losses, so an answer never depends on what was asked before it. */
export function simulate(source: Simulable, settings: SimulationSettings): Distribution {
  const { paths, seed } = settings;
  let sample: RankedSample | undefined;
  let hasCounted = false;

  /** Each further run keeps at least four times as many, so that a column of confidences needs only a few. */
  function largest(needed: number): RankedSample {
    if (sample && sample.losses.length >= needed) return sample;
    const spare = sample
      ? 4 * sample.losses.length
      : Math.min(SPARE_RANKS, ranksNeeded(USUAL_LOWEST_CONFIDENCE, paths));
    const kept = new Largest(Math.min(paths, Math.max(needed, spare)), paths);
    run(source, settings, (loss) => kept.add(loss));
    return (sample = RankedSample.ofLargest(kept.ascending(), paths));
  }

  function measure(measure: Measure, confidence: number): Estimate {
    if (measure === "es") requireFiniteShortfall(source);
    if (paths < countToReach(confidence)) {
      throw new NoValueError(
        `method: ${paths} paths cannot reach a confidence of ${confidence}. It takes at least ` +
          `${countToReach(confidence)}, and a hundred times as many for a usable figure.`,
      );
    }
    const estimate = largest(ranksNeeded(confidence, paths)).measure(measure, confidence);
    if (!Number.isFinite(estimate.value)) throw overflow();
    return { ...estimate, settings: `paths=${paths}, seed=${seed}` };
  }

  /** One point is counted as the losses go by. Only a second one is worth the memory for the whole sample. */
  function probability(loss: number, upper: boolean): number {
    if (hasCounted || sample?.losses.length === paths) return largest(paths).probability(loss, upper);
    hasCounted = true;
    let above = 0;
    run(source, settings, (drawn) => (above += drawn > loss ? 1 : 0));
    return upper ? above / paths : 1 - above / paths;
  }

  function stopLoss(loss: number): number {
    requireFiniteShortfall(source);
    return largest(paths).stopLoss(loss);
  }

  return { measure, probability, density: (loss) => largest(paths).density(loss), stopLoss };
}

function run(source: Simulable, { paths, seed }: SimulationSettings, take: (loss: number) => void): void {
  const draw = source.sampler(new Random(seed));
  for (let path = 0; path < paths; path++) {
    if (path % PATHS_PER_REPORT === 0) reportProgress(path / paths);
    const loss = draw();
    if (Number.isNaN(loss)) throw overflow();
    take(loss);
  }
}

function overflow(): NoValueError {
  return new NoValueError("method: some simulated losses are too large for a number. Use the auto method.");
}
