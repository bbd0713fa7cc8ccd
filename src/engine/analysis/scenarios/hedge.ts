import { NoValueError } from "../../errors";
import type { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import { clamp, type Interval } from "../../math/interval";
import { Random } from "../../math/random";
import { reportProgress } from "../../progress";
import { type Candidate, searchBox } from "./box-search";
import { leastTailMean, type ShareBounds } from "./least-tail";
import { lossesWith, sizeOfLosses, type Trades, TRADING_COST } from "./trades";

/** A quantity without a bound that adds this many times the book's own risk has run away. */
const RUNAWAY = 1e5;
/** VaR is searched from the hedges of least ES over tails of these multiples of its own, and from no hedge. */
const START_TAILS = [1, 2, 4, 10];
/** With more instruments than this a search takes seconds, and only the first is made. */
const MOST_FOR_ALL_STARTS = 25;
/** Then from the best of so many points around the best hedge so far, so many times. */
const SCATTER = { points: 50, rounds: 12, seed: 1 };
const MOST_DESCENTS = 20;
/** Up to this many instruments, all quantities are searched for a VaR that is lower by this share of the book's risk. */
const WHOLE_SEARCH = { instruments: 3, tolerance: 1e-5 };
/** A hedge counts as overfitted until its tail holds this many scenarios, and so many more for each instrument. */
const ENOUGH_SCENARIOS = { least: 40, each: 10 };
const ROUNDING = 1e-9;

export interface ScenarioInstrument {
  readonly name: string;
  /** The loss of one unit in each scenario. */
  readonly losses: Float64Array;
  readonly bounds: Interval;
}

export interface ScenarioHedge {
  readonly quantities: Float64Array;
  readonly before: number;
  readonly after: number;
  readonly notes: readonly string[];
}

/**
 * The quantities within their bounds that minimise the tail's measure of a book with the losses `base`. ES is convex
 * and piecewise linear in them, and its minimum is exact. VaR is not convex, and a note says if its minimum may be local.
 */
export function scenarioHedge(
  tail: ScenarioTail,
  base: Float64Array,
  instruments: readonly ScenarioInstrument[],
): ScenarioHedge {
  const given = { base, units: instruments.map(({ losses }) => losses) };
  [base, ...given.units].forEach(requireFiniteLosses);
  // One unit of a trade is the quantity whose losses are as large as the book's.
  const money = sizeOfLosses(base) || 1;
  const lots = given.units.map((losses) => money / (sizeOfLosses(losses) || money));
  const trades: Trades = {
    base: base.map((loss) => loss / money),
    units: given.units.map((losses, k) => losses.map((loss) => (loss * lots[k]) / money)),
    box: closed(instruments.map(({ bounds }, k) => ({ low: bounds.low / lots[k], high: bounds.high / lots[k] }))),
  };
  const none = Float64Array.from(trades.box, (range) => clamp(0, range));
  const { amounts, isGlobal } =
    tail.measure === "es"
      ? { amounts: leastTailMean(trades, shortfallShares(tail, 1), none), isGlobal: true }
      : leastValueAtRisk(tail, trades, none);

  const quantities = amounts.map((amount, k) => {
    const side = (["low", "high"] as const).find(
      (end) => Math.abs(amount - trades.box[k][end]) <= ROUNDING * Math.abs(amount),
    );
    if (side) return instruments[k].bounds[side];
    return clamp(Math.abs(amount) < ROUNDING ** 1.5 ? 0 : amount * lots[k], instruments[k].bounds);
  });
  const endless = instruments.filter((_, k) => !Number.isFinite(quantities[k])).map(({ name }) => name);
  if (endless.length > 0) {
    throw new NoValueError(
      `hedges: there is no minimum, since on these scenarios the measure keeps falling with more of ` +
        `${endless.slice(0, 5).join(" and ")}. Give bounds in the columns min and max.`,
    );
  }
  const hedged = lossesWith(given, quantities);
  const isRiskless = hedged.every((loss) => Math.abs(loss - hedged[0]) <= ROUNDING * money);
  const traded = quantities.filter((quantity) => quantity !== 0).length;
  const notes = isRiskless ? [] : [...localNote(isGlobal), ...overfittingNote(tail, traded)];
  return { quantities, before: tail.of(base), after: tail.of(hedged), notes };
}

/** An open side ends where the amount has run away. */
function closed(box: readonly Interval[]): Interval[] {
  const far = RUNAWAY * Math.max(1, ...box.map((range) => Math.abs(clamp(0, range))));
  return box.map(({ low, high }) => ({ low: low > -Infinity ? low : -far, high: high < Infinity ? high : far }));
}

/** ES over a tail of this multiple of the given one, but of at most half the scenarios. */
function shortfallShares({ masses, size, ranking }: ScenarioTail, multiple: number): ShareBounds {
  const scenarios = Math.max(size, Math.min(multiple * size, (ranking.periods ?? ranking.count) / 2));
  return { least: new Float64Array(masses.length), most: masses.map((mass) => mass / scenarios) };
}

function leastValueAtRisk(tail: ScenarioTail, trades: Trades, none: Float64Array): Candidate & { isGlobal: boolean } {
  const count = trades.units.length;
  const multiples = count > MOST_FOR_ALL_STARTS ? [1] : START_TAILS;
  let best = count > MOST_FOR_ALL_STARTS ? candidateAt(tail, trades, none) : descend(tail, trades, none);
  multiples.forEach((multiple, done) => {
    reportProgress(done / multiples.length);
    const found = descend(tail, trades, leastTailMean(trades, shortfallShares(tail, multiple), none));
    if (found.value < best.value) best = found;
  });
  const random = new Random(SCATTER.seed);
  for (let round = 0; round < SCATTER.rounds && count <= MOST_FOR_ALL_STARTS; round++) {
    const found = descend(tail, trades, scatteredStart(tail, trades, best.amounts, random));
    if (found.value < best.value) best = found;
  }
  if (count > WHOLE_SEARCH.instruments) return { ...best, isGlobal: false };
  const { amounts, isGlobal } = searchBox(tail, trades, best, WHOLE_SEARCH.tolerance);
  return { ...descend(tail, trades, amounts), isGlobal };
}

/** The best of many points around `centre`, at one distance between a tenth of the book's risk and ten times it. */
function scatteredStart(tail: ScenarioTail, trades: Trades, centre: Float64Array, random: Random): Float64Array {
  const distance = 10 ** (2 * random.uniform() - 1) / Math.sqrt(centre.length);
  const around = (): Float64Array =>
    centre.map((amount, k) => clamp(amount + distance * random.normal(), trades.box[k]));
  const points = Array.from({ length: SCATTER.points }, () => candidateAt(tail, trades, around()));
  return points.reduce((best, point) => (point.value < best.value ? point : best)).amounts;
}

function candidateAt(tail: ScenarioTail, trades: Trades, amounts: Float64Array): Candidate {
  const cost = amounts.reduce((sum, amount) => sum + TRADING_COST * Math.abs(amount), 0);
  return { amounts, value: tail.of(lossesWith(trades, amounts)) + cost };
}

/**
 * Gives up the scenarios beyond VaR, minimises the worst of the others, and repeats while that helps (after Larsen,
 * Mausser and Uryasev). Where VaR lies between two ranks it is a mean of the worst two, if the worse has the larger
 * share; otherwise the worse keeps its share, whatever becomes of its rank.
 */
function descend(tail: ScenarioTail, trades: Trades, start: Float64Array): Candidate {
  let best = candidateAt(tail, trades, start);
  for (let round = 0; round < MOST_DESCENTS; round++) {
    const { worst, shares, length } = tail;
    const isMeanOfTwo = !tail.ranking.weights && shares[length - 1] <= 0.5;
    const least = new Float64Array(trades.base.length);
    const most = least.map(() => (isMeanOfTwo ? shares[length - 2] : 1));
    for (let rank = 0; rank < length - (isMeanOfTwo ? 2 : 1); rank++) {
      least[worst[rank]] = most[worst[rank]] = shares[rank];
    }
    const next = candidateAt(tail, trades, leastTailMean(trades, { least, most }, best.amounts));
    if (!(next.value < best.value - ROUNDING ** 1.5)) break;
    best = next;
  }
  return best;
}

function localNote(isGlobal: boolean): string[] {
  if (isGlobal) return [];
  return [
    "VaR on scenarios is not convex, so this minimum may be only local: other quantities may give a lower one. " +
      "The minimum of ES is exact.",
  ];
}

function overfittingNote({ size, ranking, measure }: ScenarioTail, traded: number): string[] {
  if (traded === 0 || size >= ENOUGH_SCENARIOS.least + ENOUGH_SCENARIOS.each * traded) return [];
  return [
    `The hedge is overfitted: it is tuned to the worst ${Math.round(size)} of ${ranking.periods ?? ranking.count} scenarios, so After ` +
      `understates the risk that will remain.${measure === "var" ? " Losses beyond VaR may even have grown." : ""} ` +
      "Compare it with the hedge at a lower confidence, or under t.",
  ];
}
