import { normalCdf, normalDensity } from "../../math/normal";
import { chebyshevPoint, chebyshevSeries, chebyshevValue } from "./chebyshev";
import { exerciseBoundary, type Resolution, type UnitPut } from "./exercise-boundary";
import { gradesFor, timeRule } from "./time-rule";

/** Standard deviations above the boundary, beyond which the premium is lost in rounding. */
const REACH = 5.5;
const TABLE = { firstOrder: 12, lastOrder: 192, tolerance: 1e-6 };

/** What the right to exercise early adds to a put of strike 1 with a given life. Arguments are logs of the spot. */
export interface Premium {
  /** At or below this the put is exercised, and the functions below do not apply. */
  readonly level: number;
  at(x: number): number;
  /** The first and second derivatives in x. */
  slopes(x: number): readonly [number, number];
  /** `at` as a polynomial, which costs some twenty values to make and a twentieth of one to use. */
  tabulated(): (x: number) => number;
}

/**
 * Kim (1990): the premium is the interest on the strike, less the dividends, earned while the spot is below the
 * boundary B: ∫ r e^(−rt) Φ(−d₋) − q S e^(−qt) Φ(−d₊) dt, with d± = d±(t, S/B(life − t)). The boundary depends on the
 * life alone, so one solution serves every spot and every later day.
 */
export function exercisePremium(put: UnitPut, resolution: Resolution): (life: number) => Premium {
  const { maturity, vol, rate, dividend } = put;
  const boundary = exerciseBoundary(put, resolution);
  const panels = resolution.panels + 1;

  return (life) => {
    const rootShare = Math.sqrt(life / maturity);
    const level = boundary(rootShare);
    const spread = vol * Math.sqrt(life);
    const drift = (rate - dividend) * life;
    const nodesFor = (grades: number): Node[] => {
      const { rootTime, rootLeft, weight } = timeRule(panels, grades);
      return Array.from(weight, (each, k) => {
        const [share, width] = [rootTime[k] ** 2, spread * rootTime[k]];
        return {
          width,
          offset: drift * share - boundary(rootShare * rootLeft[k]) + width ** 2 / 2,
          cash: each * rate * life * Math.exp(-rate * life * share),
          asset: each * dividend * life * Math.exp(-dividend * life * share),
        };
      });
    };
    const nodes = nodesFor(resolution.grades + 1);
    const at = (x: number): number => premiumAt(nodes, x);
    const reach = boundary(0) - level + REACH * spread + Math.max(0, spread ** 2 / 2 - drift);
    return {
      level,
      at,
      // Gamma comes from the times at which the spot can first reach the boundary, however soon that is.
      slopes: (x) =>
        slopesAt(nodesFor(Math.max(resolution.grades + 1, gradesFor(panels, (x - level) / spread / 8))), x),
      tabulated: () => tabulate(at, level, reach),
    };
  };
}

/** One time in the integral, at which d₊ = (x + offset)/width. */
interface Node {
  readonly width: number;
  readonly offset: number;
  readonly cash: number;
  readonly asset: number;
}

function premiumAt(nodes: readonly Node[], x: number): number {
  const spot = Math.exp(x);
  let sum = 0;
  for (const { width, offset, cash, asset } of nodes) {
    const d = (x + offset) / width;
    if (d - width > 7) continue;
    sum += cash * normalCdf(width - d);
    if (asset !== 0) sum -= asset * spot * normalCdf(-d);
  }
  return sum;
}

function slopesAt(nodes: readonly Node[], x: number): [number, number] {
  const spot = Math.exp(x);
  let [first, second] = [0, 0];
  for (const { width, offset, cash, asset } of nodes) {
    const d = (x + offset) / width;
    const cashDensity = (cash * normalDensity(d - width)) / width;
    const assetDensity = (asset * spot * normalDensity(d)) / width;
    const dividends = asset * spot * normalCdf(-d);
    first += assetDensity - cashDensity - dividends;
    second += (cashDensity * (d - width) - assetDensity * d) / width + 2 * assetDensity - dividends;
  }
  return [first, second];
}

/** A polynomial in √(x − level), since the premium bends most near the boundary. Its order doubles until it fits. */
function tabulate(at: (x: number) => number, level: number, reach: number): (x: number) => number {
  const sample = (i: number, order: number): number => at(level + reach * chebyshevPoint(i, order) ** 2);
  const tolerance = TABLE.tolerance * Math.max(0.01, Math.exp(level));
  let values = new Float64Array(TABLE.firstOrder + 1).map((_, i) => sample(i, TABLE.firstOrder));
  for (let order = TABLE.firstOrder; order <= TABLE.lastOrder; order *= 2) {
    const series = chebyshevSeries(values);
    if (series.subarray(-3).every((term) => Math.abs(term) <= tolerance)) {
      return (x) => (x >= level + reach ? 0 : chebyshevValue(series, Math.sqrt((x - level) / reach)));
    }
    const coarse = values;
    values = new Float64Array(2 * order + 1).map((_, i) => (i % 2 === 0 ? coarse[i / 2] : sample(i, 2 * order)));
  }
  return at;
}
