import { NoValueError } from "../../errors";
import type { Loss } from "../../losses/loss";
import { powerOfTwoAbove } from "../../math/fft";
import { specEntry, type SpecEntry } from "../../spec";
import type { Method } from "../method";
import { refined } from "../refine";
import { approximate, type Located } from "../transform/approximate";
import { gridInversion } from "./grid";
import { MAX_SIZE, sizedMethod } from "../transform/ladder";
import { foldedInversion, quadratureInversion } from "./quadrature";
import { findQuantile, minimiseShortfall, type Search } from "../transform/search";
import { shapeOf } from "../transform/shape";

const QUADRATURE_FIGURE = 1e-6;
const GRID_FIGURE = 1e-3;
/** The tolerance of the integrals on each rung, and the level of the rule over a random horizon. */
const QUADRATURE_RUNGS = [
  { tolerance: 1e-10, horizonLevel: 1 },
  { tolerance: 1e-12, horizonLevel: 2 },
  { tolerance: 1e-14, horizonLevel: 3 },
  { tolerance: 1e-15, horizonLevel: 4 },
];
/** The hybrid starts from the fractional FFT of Ramponi's tables. */
const OPENING = { invert: gridInversion(1024, true), search: minimiseShortfall, horizonLevel: 1 };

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

function quadratureMethod(name: string, help: string, search: Search, opening?: typeof OPENING): SpecEntry<Method> {
  const solve: Method["solve"] = (loss) => {
    const shape = shapeOf(loss, name, true);
    const inversion = isOnWholeNumbers(loss) ? foldedInversion : quadratureInversion;
    let coarser: Located | undefined = opening && approximate(shape, opening);
    return refined(loss, {
      name,
      figure: QUADRATURE_FIGURE,
      rungs: QUADRATURE_RUNGS.length,
      at(rung) {
        const { tolerance, horizonLevel } = QUADRATURE_RUNGS[rung];
        return (coarser = approximate(shape, { invert: inversion(tolerance), search, horizonLevel, coarser }));
      },
    });
  };
  return {
    name,
    help,
    parameters: [],
    create: () => (search === findQuantile ? { name, solve } : needingShortfall({ name, solve }, true)),
  };
}

function gridMethod(name: string, help: string, fractional: boolean): SpecEntry<Method> {
  // The fractional transform convolves vectors of twice its length.
  const max = fractional ? MAX_SIZE / 4 : MAX_SIZE;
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
          invert: (size) => gridInversion(size, fractional),
          conditionalNote: "This loss has no single transform, so the N-point rule was summed directly at each loss.",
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
