import { NoValueError } from "../../errors";
import { typicalLoss } from "../../losses/horizons/mixture";
import type { Loss } from "../../losses/loss";
import { powerOfTwoAbove } from "../../math/fft";
import { type Parameter, specEntry, type SpecEntry } from "../../spec";
import type { Distribution, Method } from "../method";
import { asSet, refined, type Rungs } from "../refine";
import { approximate, type Located, type Recipe } from "../transform/approximate";
import { hasKink } from "../transform/conditional";
import type { Inversion } from "../transform/curve";
import { settingsText } from "../transform/parameters";
import { steadily } from "../transform/taper";
import { cappedLine, chosenLines, givenLine, type Lines } from "./damping";
import { gridInversion, longestTransform } from "./grid";
import { sizedMethod } from "../transform/ladder";
import { foldedInversion, quadratureInversion } from "./quadrature";
import { findQuantile, minimiseShortfall, type Search } from "../transform/search";
import { type Shape, shapeOf } from "../transform/shape";

const QUADRATURE_FIGURE = 1e-6;
const GRID_FIGURE = 1e-3;
/**
 * On each rung: the tolerance of the integrals, the share of the damping, and the level of the rule over a random
 * horizon. Each has its own line and nodes, so that no error is common to two.
 */
const QUADRATURE_RUNGS = [
  { tolerance: 1e-9, share: 1, horizonLevel: 1.5 },
  { tolerance: 1e-10, share: 0.9, horizonLevel: 2.25 },
  { tolerance: 1e-12, share: 0.8, horizonLevel: 3 },
  { tolerance: 1e-14, share: 0.95, horizonLevel: 3.75 },
  { tolerance: 1e-15, share: 0.85, horizonLevel: 4.5 },
];
/** With a cutoff there is nothing to refine, and the integrals are taken as on this rung. */
const CUT_RUNG = 3;
/** Every node of a horizon keeps its tables, which bounds their size. */
const MOST_POINTS_A_NODE = 2 ** 12;
/** The errors of some tens of panels add up. */
const SLACK = 30;
const HORIZON_TOLERANCE = QUADRATURE_FIGURE / 64;
const CAPPED = "Each conditional law has its own strip, so the damping is lowered for any that it would not suit.";
/** The hybrid starts from the fractional FFT of Ramponi's tables. */
const OPENING = { invert: gridInversion(1024, true, false), search: minimiseShortfall, horizonLevel: 1 };

function isOnWholeNumbers(loss: Loss): boolean {
  return loss.kind === "atomic" && loss.values.every(Number.isInteger);
}

/** Over a random horizon an infinite ES leaves no G to minimise. For one variable, G is known but for a constant. */
function needingShortfall(method: Method, oneWave: boolean): Method {
  const { name } = method;
  const solve: Method["solve"] = (loss) => {
    const distribution = method.solve(loss);
    if (!loss.infiniteShortfall || shapeOf(loss, name, oneWave).kind === "single") return distribution;
    const measure = (): never => {
      throw new NoValueError(
        `method: ${name} finds VaR by minimising ES, which is infinite here: ${loss.infiniteShortfall}. ` +
          "For VaR, use two-step or auto.",
      );
    };
    return { ...distribution, measure };
  };
  return { name, solve };
}

interface QuadratureSettings {
  readonly damping?: number;
  readonly cutoff?: number;
}

function solveByQuadrature(
  name: string,
  loss: Loss,
  { damping, cutoff }: QuadratureSettings,
  search: Search,
  opening?: Recipe,
): Distribution {
  const shape = shapeOf(loss, name, true);
  const inversion: typeof quadratureInversion =
    isOnWholeNumbers(loss) && cutoff === undefined ? foldedInversion : quadratureInversion;
  const given = damping === undefined ? undefined : linesFor(shape, damping);
  const notes = given && shape.kind === "conditional" ? [CAPPED] : undefined;
  const settings = settingsText({ damping, cutoff });
  const rungsOf = (find: Search, lines?: Lines, start?: Located): Rungs => {
    let coarser = start;
    const at = (rung: number): Located => {
      const { tolerance, share, horizonLevel } = QUADRATURE_RUNGS[rung];
      const whole = inversion(tolerance, lines ?? chosenLines(share), cutoff);
      const invert: Inversion = (spectrum, growth) => ({ ...whole(spectrum, growth), settings });
      const tuning = { horizonLevel, horizonTolerance: HORIZON_TOLERANCE, isUnclamped: cutoff === undefined };
      return (coarser = approximate(shape, {
        invert,
        search: find,
        coarser,
        notes,
        slack: SLACK * tolerance,
        ...tuning,
      }));
    };
    return { rungs: QUADRATURE_RUNGS.length, gainsDigits: true, at };
  };
  const own = rungsOf(search, given, opening && approximate(shape, opening));
  if (cutoff !== undefined) return asSet(loss, name, () => own.at(CUT_RUNG));
  // G is flat at its minimum, so its values cannot say how far off a minimiser is. Its slope, the tail less 1 − α, can.
  const steady = search === findQuantile && !given ? undefined : rungsOf(findQuantile);
  return refined(loss, { name, figure: QUADRATURE_FIGURE, ...own, steady });
}

function linesFor(shape: Shape, nu: number): Lines {
  return shape.kind === "single" ? givenLine(nu, shape.spectrum, shape.payoff.growth) : cappedLine(nu);
}

const QUADRATURE_PARAMETERS: readonly Parameter[] = [
  {
    name: "damping",
    help: "Ramponi's ν: above 1 for a long price, below 0 for any other loss. Omitted, it is chosen inside the model's strip.",
    kind: "number",
    min: -1e6,
    max: 1e6,
  },
  {
    name: "cutoff",
    help: "The frequency at which the integrals are cut; the paper's is 100. Omitted, they run until the tail is spent.",
    kind: "number",
    above: 0,
    max: 1e9,
  },
];

function quadratureMethod(name: string, help: string, search: Search, opening?: Recipe): SpecEntry<Method> {
  return specEntry<Method, QuadratureSettings>({
    name,
    help,
    parameters: QUADRATURE_PARAMETERS,
    create(settings) {
      const method: Method = { name, solve: (loss) => solveByQuadrature(name, loss, settings, search, opening) };
      return search === findQuantile ? method : needingShortfall(method, true);
    },
  });
}

/** On t factors, and where a kink moves the nodes of a horizon with x, each transform serves one loss only. */
function isWorthATable({ kind, loss }: Shape, points: number): boolean {
  if (kind === "single") return true;
  return points <= MOST_POINTS_A_NODE && typicalLoss(loss).kind !== "student" && !hasKink(loss);
}

function gridMethod(name: string, help: string, fractional: boolean): SpecEntry<Method> {
  const max = longestTransform(fractional);
  const pointsHelp = "The length N of the transform, rounded up to a power of two. Omitted, it is chosen.";
  return specEntry<Method, { points?: number }>({
    name,
    help,
    parameters: [{ name: "points", aliases: ["n"], help: pointsHelp, kind: "integer", min: 8, max }],
    create: ({ points }) =>
      needingShortfall(
        sizedMethod({
          name,
          figure: GRID_FIGURE,
          size: points === undefined ? undefined : powerOfTwoAbove(points),
          maxSize: max,
          search: minimiseShortfall,
          invert: (size, shape) => gridInversion(size, fractional, isWorthATable(shape, size)),
          steady: (size, shape) => steadily(gridInversion(size, false, isWorthATable(shape, size))),
          conditionalNote: "This loss has no single transform, so G was minimised over the mean of the N-point rules.",
        }),
        false,
      ),
  });
}

export const RAMPONI_METHODS: readonly SpecEntry<Method>[] = [
  quadratureMethod(
    "two-step",
    "VaR as a root of the inverted distribution function, then the stop-loss there (Ramponi), to 1e-6.",
    findQuantile,
  ),
  {
    ...quadratureMethod(
      "minimise",
      "VaR and ES together, as the minimum of the Rockafellar-Uryasev function (Ramponi), to 1e-6.",
      minimiseShortfall,
    ),
    aliases: ["minimize"],
  },
  quadratureMethod(
    "hybrid",
    "A fractional FFT for a start, then a local minimisation (Ramponi), to 1e-6.",
    minimiseShortfall,
    OPENING,
  ),
  gridMethod("fft", "The least value of the Rockafellar-Uryasev function on an FFT's grid (Ramponi), to 1e-3.", false),
  gridMethod("frft", "The same on the finer grid of a fractional FFT (Ramponi), to 1e-3.", true),
];
