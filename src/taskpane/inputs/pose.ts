import { readConfidence, readFlag, readNumber } from "../../cells/readers/arguments";
import { readBook } from "../../functions/reading/greeks-book";
import type { Range } from "../../cells/values/cell";
import { readHorizon, readHorizons } from "../../cells/spec/horizons";
import { factorsOf, type Factor } from "./factors";
import { FIELDS } from "./fields";
import { argumentText, type Inputs, type Offset } from "./inputs";
import { changed, compute, formulaOf, type Problem, type Work } from "./problem";
import type { Named } from "./signatures";

const BROADCAST = ["confidence", "horizon", "p", "df", "ncp"] as const;

interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Narrows inputs that have been read to the one loss that the pane shows. */
export async function pose(inputs: Inputs, ranges: Named<Range>, work: Work): Promise<Problem> {
  const { kind, sheet, values, origin, offset = { row: 0, column: 0 } } = inputs;
  const texts = Object.fromEntries(FIELDS[kind].map((field) => [field.name, argumentText(field, values[field.name])]));
  const notes = origin?.isPart
    ? [`These figures are of ${origin.functionName} alone, without the rest of its formula.`]
    : [];
  const given: Problem = { kind, sheet, ranges, texts, confidence: NaN, factors: [], hasHistory: false, notes };
  const single = withSingleValues(given, offset);
  const problem = { ...single, confidence: confidenceOf(single) };
  if (kind === "positions") return withFactors(await withGreeks(problem, work), offset);
  return kind === "book" ? withFactors(problem, offset) : problem;
}

/** The deltas of a problem's factors as an argument, with their names if its own deltas have any. */
export function deltaRange({ ranges }: Problem, factors: readonly Factor[]): Range {
  const words = new Set(ranges.delta?.flat().map((cell) => String(cell).trim()));
  const areNamed = factors.every(({ name }) => words.has(name));
  return factors.map(({ name, delta }) => (areNamed ? [name, delta] : [delta]));
}

function indexIn({ rows, columns }: Size, { row, column }: Offset): [number, number] {
  return [Math.min(row, rows - 1), Math.min(column, columns - 1)];
}

function withSingleValues(given: Problem, offset: Offset): Problem {
  return BROADCAST.reduce((problem, name) => {
    const range = problem.ranges[name];
    if (!range) return problem;
    // A horizon's spec may take a block of cells and still be one horizon.
    const size = name === "horizon" ? readHorizons(range) : { rows: range.length, columns: range[0].length };
    const count = size.rows * size.columns;
    if (count === 1) return problem;
    const [i, j] = indexIn(size, offset);
    const note = `${name} holds ${count} values. The pane shows ${String(range[i][j])}.`;
    return { ...changed(problem, { [name]: [[range[i][j]]] }), notes: [...problem.notes, note] };
  }, given);
}

function confidenceOf({ kind, ranges }: Problem): number {
  if (kind !== "chi-square") return readConfidence(ranges.confidence);
  const p = readNumber("p", ranges.p);
  return readFlag("upper", ranges.upper) ? 1 - p : p;
}

/** Adds the delta-gamma book that positions amount to, for the plots and the what-ifs. */
async function withGreeks(given: Problem, work: Work): Promise<Problem> {
  const { ranges, texts } = given;
  let problem: Problem = {
    ...given,
    ranges: { ...ranges, table: ranges.positions },
    texts: { ...texts, table: texts.positions },
  };
  const sources = [
    ["delta", "BOOK_DELTA"],
    ["gamma", "BOOK_GAMMA"],
    ["theta", "BOOK_THETA"],
    ["market", "BOOK_COVARIANCE"],
  ] as const;
  for (const [argument, name] of sources) {
    problem = {
      ...problem,
      ranges: { ...problem.ranges, [argument]: await compute(work, name, problem) },
      texts: { ...problem.texts, [argument]: formulaOf(name, problem, problem.sheet).slice(1) },
    };
  }
  return problem;
}

function withFactors(given: Problem, offset: Offset): Problem {
  const { delta, gamma, market, theta, factors: law, horizon } = given.ranges;
  const { book, names, scenarios } = readBook(delta, gamma, market, theta, law);
  const [i, j] = indexIn(scenarios, offset);
  const time = readHorizon(horizon);
  const factors = factorsOf(book, names, scenarios.at(i, j), typeof time === "number" ? time : 1);
  const problem = { ...given, factors, hasHistory: book.market.kind === "history" };
  const count = scenarios.rows * scenarios.columns;
  if (count === 1) return problem;
  const note = `delta holds ${count} scenarios. The pane shows number ${i * scenarios.columns + j + 1}.`;
  return { ...changed(problem, { delta: deltaRange(problem, factors) }), notes: [...problem.notes, note] };
}
