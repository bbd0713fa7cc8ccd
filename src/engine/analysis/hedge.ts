import { attempt } from "../attempt";
import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import { type PreparedBook, prepareBook } from "../losses/books/delta-gamma";
import { typicalTime } from "../losses/horizons/horizon";
import { bulkWidth } from "../losses/spread";
import { boxMinimum, type BoxPoint, type BoxSearch } from "../math/solvers/box-minimum";
import { clamp } from "../math/interval";
import { rowOf } from "../math/matrix";
import { Random } from "../math/random";
import { autoFigure } from "../methods/pointwise/figure";
import { reportProgress, watchProgress } from "../progress";
import { blurredBook } from "./blur";
import { hedgedBook, type Instrument, leastVariance, pnlCovariances } from "./instruments";
import { requireRealGain } from "./phantom-hedge";
import { measureOf, type RiskQuestion } from "./risk-question";

/** An unbounded quantity that adds this many times the book's own risk has run away. */
const RUNAWAY = 1e5;
/** How far out, in the same units, a search looks for a direction in which the measure falls for ever. */
const FAR = 1e3;
/** Scattered points at which VaR is tried, and how many of the best of them start a search. */
const SCATTER = { points: 200, searches: 4 };
const SEED = 1;
/** A hedge that leaves less than this share of the risk that it trades may have stopped on the kink at no risk. */
const NEARLY_RISKLESS = 0.01;
/** The risks, as shares of that traded, which are added in turn to round the kink off. */
const BLURS = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/** A blurred search only has to lead to the next, so it ends at gains of this share of the blur. */
const BLUR_TOLERANCE = 1e-5;

export interface Hedge {
  readonly quantities: Float64Array;
  readonly before: number;
  readonly after: number;
}

/**
 * The quantities within their bounds that minimise the measure. ES is convex in them, so one search finds its minimum.
 * VaR is not, so it is searched from no hedge, from the hedges of least variance and least ES, and from the best of
 * many scattered points, corners included.
 */
export function bestHedge(book: Book, instruments: readonly Instrument[], question: RiskQuestion): Hedge {
  const prepared = prepareBook(book);
  const loss = prepared.loss(question.horizon);
  const before = measureOf(prepared, question);
  const time = typicalTime(question.horizon);

  // One unit of a coordinate is the quantity whose P&L varies as much as the book's.
  const money = bulkWidth(loss) || Math.abs(before) || 1;
  const { among, withBook } = pnlCovariances(book, instruments, prepared.covariance, time);
  const units = withBook.map(
    (_, k) => money / (Math.sqrt(rowOf(among, k)[k]) || Math.abs(instruments[k].theta * time) || 1),
  );
  const quantitiesAt = (x: Float64Array): Float64Array => x.map((value, k) => value * units[k]);
  const bookAt = (x: Float64Array, blur: number): PreparedBook => {
    const hedged = hedgedBook(book, instruments, quantitiesAt(x));
    return prepareBook(blur === 0 ? hedged : blurredBook(hedged, prepared, (blur * money) / Math.sqrt(time)));
  };
  const riskAt = (x: Float64Array, blur = 0): number => bulkWidth(bookAt(x, blur).loss(time)) / money;
  const objective =
    (asked: RiskQuestion, blur = 0) =>
    (x: Float64Array): number => {
      const value = attempt(() => watchProgress(undefined, () => measureOf(bookAt(x, blur), asked)));
      return value instanceof Error ? Infinity : value / money;
    };
  const box = instruments.map(({ bounds }, k) => ({ low: bounds.low / units[k], high: bounds.high / units[k] }));
  const noise = 1e-3 * autoFigure(loss);
  const stepsFor = (blur: number) => (x: Float64Array) => Math.cbrt(noise) * Math.max(1e-6, riskAt(x, blur));
  const search: BoxSearch = {
    box,
    differenceStep: stepsFor(0),
    tolerance: noise,
    farthest:
      RUNAWAY * Math.max(1, ...box.flatMap(({ low, high }) => [low, high].filter(Number.isFinite).map(Math.abs))),
  };

  const scaledAmong = {
    ...among,
    values: among.values.map((value, at) => value * units[at % units.length] * units[Math.floor(at / units.length)]),
  };
  const calmest = leastVariance(
    scaledAmong,
    withBook.map((value, k) => value * units[k]),
  );
  const starts = [calmest, new Float64Array(units.length)];
  const f = objective(question);
  const isConvex = question.measure === "es" && (book.law.name === "normal" || book.law.name === "t");
  if (!isConvex)
    starts.push(
      boxMinimum(objective({ ...question, measure: "es" }), calmest, search).x,
      ...scatteredStarts(f, calmest, search),
    );

  let best: BoxPoint = { x: calmest, value: Infinity };
  const searchFrom = (start: Float64Array): void => {
    const found = boxMinimum(f, start, search);
    // Of hedges that are equally good, the earlier start's is the plainer.
    if (found.value < best.value - 100 * noise * sizeOf(found.x)) best = found;
  };
  starts.forEach((start, i) => {
    reportProgress(i / starts.length);
    searchFrom(start);
  });
  if (best.value === Infinity) throw new NoValueError("hedges: no quantities within the bounds give a finite measure.");
  // Where no risk is left the measure has a kink, along which carry can still be earned but no slope leads.
  const size = sizeOf(best.x);
  const hasCarry =
    prepared.mean ||
    instruments.some(({ gamma, crossGamma, theta }) => theta !== 0 || gamma.some(Boolean) || crossGamma?.length);
  if (hasCarry && size < search.farthest && riskAt(best.x) < NEARLY_RISKLESS * size) {
    const follow = (start: Float64Array, blur: number): Float64Array => {
      const rough = { ...search, differenceStep: stepsFor(blur), tolerance: Math.max(noise, BLUR_TOLERANCE * blur) };
      return boxMinimum(objective({ ...question, horizon: time }, blur), start, rough).x;
    };
    searchFrom(BLURS.map((share) => share * size).reduce(follow, best.x));
  }
  requireMinimum(best, calmest, f, search, instruments);
  const quantities = quantitiesAt(best.x).map((quantity, k) => {
    const { bounds } = instruments[k];
    return best.x[k] <= box[k].low ? bounds.low : best.x[k] >= box[k].high ? bounds.high : clamp(quantity, bounds);
  });
  const hedged = hedgedBook(book, instruments, quantities);
  requireRealGain(book, hedged, question);
  return { quantities, before, after: measureOf(prepareBook(hedged), question) };
}

function sizeOf(x: Float64Array): number {
  return Math.max(1, ...x.map(Math.abs));
}

/** The best of many points at all distances from the centre, and the best far point if the box is open. */
function scatteredStarts(f: (x: Float64Array) => number, centre: Float64Array, { box }: BoxSearch): Float64Array[] {
  const random = new Random(SEED);
  const bestOf = (points: number, kept: number, reach: () => number): Float64Array[] =>
    Array.from({ length: points }, () => {
      const distance = reach();
      const x = centre.map((value, k) => clamp(clamp(value, box[k]) + distance * random.normal(), box[k]));
      return { x, value: f(x) };
    })
      .sort((a, b) => a.value - b.value || 0)
      .filter(({ x }, i, sorted) => i === 0 || String(x) !== String(sorted[i - 1].x))
      .slice(0, kept)
      .map(({ x }) => x);
  const points = Math.min(SCATTER.points, 25 * box.length);
  return [
    ...bestOf(points, SCATTER.searches, () => 0.3 * 30 ** random.uniform()),
    ...bestOf(Math.ceil(points / 4), 1, () => FAR),
  ];
}

/** Refuses a search that ran away, or that stopped on a slope which falls ever more slowly without end. */
function requireMinimum(
  best: BoxPoint,
  centre: Float64Array,
  f: (x: Float64Array) => number,
  search: BoxSearch,
  instruments: readonly Instrument[],
): void {
  const isOpen = (k: number): boolean => !Number.isFinite(best.x[k] > 0 ? search.box[k].high : search.box[k].low);
  const far = instruments.filter((_, k) => isOpen(k) && Math.abs(best.x[k]) > FAR / 10);
  if (far.length === 0) return;
  const risesBeyond = (origin: Float64Array): boolean =>
    f(best.x.map((value, k) => (isOpen(k) ? 2 * value - origin[k] : value))) > best.value;
  if (sizeOf(best.x) < search.farthest && [centre.map(() => 0), centre].every(risesBeyond)) return;
  throw new NoValueError(
    `hedges: there is no minimum, since the measure keeps falling with more of ${far.map(({ name }) => name).join(" and ")}. ` +
      "Give bounds in the columns min and max.",
  );
}
