import { NoValueError } from "../errors";

/** 1 − 0.99 is not quite 0.01, and must still pick the tenth largest of a thousand. */
export const TAIL_ROUNDING = 1e-13;
const RANK_ROUNDING = 1e-9;

/** How a list of scenarios is read. */
export interface Ranking {
  /**
   * `filtered` interpolates at rank (n + 1)(1 − confidence) from the top, as PERCENTILE.EXC does: a further draw then
   * exceeds VaR as often as it should. `historical` takes the smallest loss that 1 − confidence of the weight exceeds.
   */
  readonly rule: "filtered" | "historical";
  readonly count: number;
  /** They sum to 1; absent if they are equal. */
  readonly weights?: Float64Array;
  /** The n of the rules, if it is not `count`: at a discrete horizon each period gives a scenario for each time. */
  readonly periods?: number;
}

/** The fewest losses that put one on either side of the quantile. */
export function countToReach(confidence: number): number {
  return Math.ceil(1 / (Math.min(confidence, 1 - confidence) + TAIL_ROUNDING));
}

/** How many periods of average weight ES is the mean of. A confidence that they cannot reach is refused. */
export function tailSize({ rule, count, periods = count }: Ranking, confidence: number): number {
  const isFiltered = rule === "filtered";
  const needed = isFiltered
    ? Math.ceil((1 - RANK_ROUNDING) / Math.min(confidence, 1 - confidence)) - 1
    : countToReach(confidence);
  if (periods < needed) {
    throw new NoValueError(
      `confidence: a history of ${periods} periods cannot reach ${confidence}, which takes at least ${needed}` +
        (isFiltered
          ? " rows. Use a longer history, or the factors normal or t."
          : ". Use a longer history, or another method."),
    );
  }
  return isFiltered ? Math.min(periods, Math.max(1, (periods + 1) * (1 - confidence))) : periods * (1 - confidence);
}

/** VaR or ES of one vector of losses after another, each as a weighted mean of its largest. */
export class ScenarioTail {
  readonly size: number;
  /** After `of`: the first `length` of these are the worst scenarios, worst first... */
  readonly worst: Int32Array;
  /** ...and the share of each in the measure. The shares sum to 1. */
  readonly shares: Float64Array;
  length = 0;
  /** Each scenario's weight, where that of an average period is 1. */
  readonly masses: Float64Array;
  /** The worst scenarios are kept until their mass exceeds this. */
  private readonly reach: number;
  /** Filled in for those scenarios alone that may be among the worst. */
  private readonly losses: Float64Array;

  constructor(
    readonly ranking: Ranking,
    readonly measure: "var" | "es",
    readonly confidence: number,
  ) {
    const { count, weights, periods = count } = ranking;
    this.size = tailSize(ranking, confidence);
    this.reach = this.size + (ranking.rule === "historical" ? TAIL_ROUNDING * count : 0);
    this.masses = weights ? weights.map((weight) => weight * periods) : new Float64Array(count).fill(1);
    const room = weights ? count : Math.min(count, Math.ceil(this.reach) + 2);
    this.worst = new Int32Array(room);
    this.losses = new Float64Array(count);
    this.shares = new Float64Array(room);
  }

  of(losses: Float64Array): number {
    return this.ofSum(losses, 0, losses);
  }

  /** The measure of base + amount·unit. All must be finite. */
  ofSum(base: Float64Array, amount: number, unit: Float64Array): number {
    this.findWorst(base, amount, unit);
    const { worst, shares, masses, size, losses } = this;
    const last = this.length - 1;
    let rest = 1;
    let beyond = 0;
    for (let rank = 0, above = 0; rank < last; rank++) {
      const mass = masses[worst[rank]];
      above += mass;
      // To interpolate at rank k is to take the mean from rank k − 1 to k, which has a meaning for any weights.
      const interpolated = this.ranking.rule === "filtered" ? Math.max(0, Math.min(mass, above + 1 - size)) : 0;
      shares[rank] = this.measure === "es" ? mass / size : interpolated;
      rest -= shares[rank];
      beyond += shares[rank] * (losses[worst[rank]] - losses[worst[last]]);
    }
    shares[last] = rest;
    return losses[worst[last]] + beyond;
  }

  /**
   * One pass, with the worst so far in a heap whose root is the least of them. The last vector's worst scenarios
   * already outweigh the tail, so nothing below the least of their new losses matters: after a small trade that
   * leaves a dozen scenarios in a thousand. Of equal losses the earlier counts as the worse.
   */
  private findWorst(base: Float64Array, amount: number, unit: Float64Array): void {
    const { worst, masses, reach, losses } = this;
    let floor = this.length > 0 ? Infinity : -Infinity;
    for (let rank = 0; rank < this.length; rank++)
      floor = Math.min(floor, base[worst[rank]] + amount * unit[worst[rank]]);
    let length = 0;
    let mass = 0;
    for (let i = 0; i < base.length; i++) {
      i = nextReaching(floor, i, base, amount, unit);
      if (i === base.length) break;
      losses[i] = base[i] + amount * unit[i];
      let place = length++;
      for (; place > 0 && losses[worst[(place - 1) >> 1]] >= losses[i]; place = (place - 1) >> 1) {
        worst[place] = worst[(place - 1) >> 1];
      }
      worst[place] = i;
      mass += masses[i];
      while (mass - masses[worst[0]] > reach) mass -= masses[removeLeast(worst, length--, losses)];
      if (mass > reach) floor = losses[worst[0]];
    }
    this.length = length;
    for (; length > 1; length--) worst[length - 1] = removeLeast(worst, length, losses);
  }
}

/** Apart from the heap's code, this loop keeps its few numbers in registers. */
function nextReaching(floor: number, from: number, base: Float64Array, amount: number, unit: Float64Array): number {
  const count = base.length;
  let i = from;
  while (i < count && base[i] + amount * unit[i] < floor) i++;
  return i;
}

function removeLeast(heap: Int32Array, length: number, losses: Float64Array): number {
  const least = heap[0];
  const moved = heap[length - 1];
  let place = 0;
  for (let child = 1; child < length - 1; child = 2 * place + 1) {
    if (child + 2 < length && isMilder(heap[child + 1], heap[child], losses)) child++;
    if (!isMilder(heap[child], moved, losses)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = moved;
  return least;
}

function isMilder(i: number, j: number, losses: Float64Array): boolean {
  return losses[i] < losses[j] || (losses[i] === losses[j] && i > j);
}
