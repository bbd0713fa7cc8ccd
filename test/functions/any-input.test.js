import vm from "node:vm";
import fc from "fast-check";
import { readDocComments } from "../../scripts/build/doc-comments";
import { InputError, NoValueError } from "../../src/engine/errors";
import { FACTOR_LAWS } from "../../src/engine/losses/books/factor-laws";
import { HORIZONS } from "../../src/engine/losses/horizons/registry";
import { MODELS } from "../../src/engine/losses/models/registry";
import { POSITIONS } from "../../src/engine/losses/prices/position";
import { METHODS } from "../../src/engine/methods/registry";
import { evaluate } from "../../src/functions/runtime/evaluate";
import { parseExpression } from "../../src/workbook/expression";
import { evaluateExpression } from "../support/formula";

/** For a longer search: FUZZ_SEED=2 FUZZ_TIMES=50 npx jest test/functions/any-input */
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TIMES = Number(process.env.FUZZ_TIMES ?? 1);

/** A call that takes this many milliseconds is stopped, so that a hang fails with its arguments. */
const HANG = Number(process.env.FUZZ_HANG ?? 60_000);
const WATCHED = vm.createContext();

const EXTREMES = [0, -1, 1e-300, 5e-324, 1e-12, 1 - 2 ** -53, 1e9, 1e155, -1e155, 1.7e308, -1.7e308];
const number = fc.oneof(
  fc.constantFrom(...EXTREMES),
  fc.constantFrom(0.01, 0.2, 0.5, 0.99, 1, 2, 3, 10, 250, 45322),
  fc.integer({ min: -300, max: 300 }).map((k) => k / 100),
);
const WORDS = [
  "Gold",
  "Date",
  "Total",
  "n/a",
  "1,234",
  "(5)",
  "12%",
  "2024-01-31",
  "01/02/2024",
  "call",
  "es",
  "=1+1",
  "constructor",
];
const OBJECTS = [
  { type: "Error", basicValue: "#N/A" },
  { type: "FormattedNumber", basicValue: 0.5 },
  { type: "Entity", text: "Gold" },
  {},
];
const cell = fc.oneof(
  { arbitrary: number, weight: 4 },
  fc.constantFrom(0, null, "", true, "#N/A", NaN, Infinity, ...OBJECTS),
  fc.constantFrom(...WORDS),
  fc.string({ maxLength: 6 }),
);
const rangeOf = (each) =>
  fc
    .tuple(fc.constantFrom(1, 1, 1, 2, 3, 4, 22), fc.constantFrom(1, 1, 2, 3, 4))
    .chain(([rows, width]) =>
      fc.array(fc.array(each, { minLength: width, maxLength: width }), { minLength: rows, maxLength: rows }),
    );
const anyArgument = fc.oneof(rangeOf(cell), rangeOf(number), fc.constantFrom(null, [], [[]]));

/** A registry's specs, with parameters that are mostly plausible and sometimes extreme or absent. */
function specsOf(registry) {
  const valueOf = ({ kind, example, words = [], min = 0 }) => {
    // Whole numbers are resolutions, and the largest that are allowed take seconds.
    const wild = kind === "integer" ? fc.constantFrom(min, min + 1, 1e300) : number;
    const usual = fc.constantFrom(example ?? "", ...words);
    return fc.oneof({ arbitrary: usual, weight: 3 }, wild);
  };
  const specOf = ({ name, parameters }) =>
    fc
      .tuple(...parameters.map(valueOf))
      .map((values) => [[`${name}(${parameters.map((each, k) => `${each.name}=${values[k]}`).join(", ")})`]]);
  return fc.oneof(...registry.map(specOf));
}
const SPECS = { model: MODELS, horizon: HORIZONS, position: POSITIONS, method: METHODS, factors: FACTOR_LAWS };

/** Each changes a range in one way, given a cell and two numbers that choose a place. */
const MUTATIONS = [
  (rows, each, i, j) =>
    rows.map((row, k) => row.map((old, l) => (k === i % rows.length && l === j % row.length ? each : old))),
  (rows, each, _, j) => rows.map((row, k) => row.map((old, l) => (k > 0 && l === j % row.length ? each : old))),
  (rows, each) =>
    rows.map((row) => row.map((old) => (typeof old === "number" && typeof each === "number" ? old * each : old))),
  (rows, _, i) => rows.filter((__, k) => k !== i % rows.length),
  (rows, _, __, j) => rows.map((row) => row.filter((___, l) => l !== j % row.length)),
  (rows, _, i) => [...rows, rows[i % rows.length]],
  (rows, each) => [rows[0].map(() => each), ...rows],
  (rows, each) => rows.map((row) => [each, ...row]),
  (rows) => rows[0].map((_, j) => rows.map((row) => row[j])),
  (rows) => [...rows].reverse(),
];

/** The example's arguments with one or two of them changed. */
function variationsOf({ parameters, example }) {
  const given = parseExpression(example.formula).args.map((each) => each && evaluateExpression(each));
  const changeOf = ({ name }, k) => {
    const mutated = fc
      .tuple(fc.constantFrom(...MUTATIONS), cell, fc.nat(50), fc.nat(50))
      .map(([mutate, ...how]) => mutate(given[k] ?? [[1]], ...how));
    const specs = SPECS[name] ? [{ arbitrary: specsOf(SPECS[name]), weight: 5 }] : [];
    return fc.tuple(
      fc.constant(k),
      fc.oneof(
        { arbitrary: mutated, weight: 3 },
        number.map((x) => [[x]]),
        anyArgument,
        ...specs,
      ),
    );
  };
  return fc.array(fc.oneof(...parameters.map(changeOf)), { minLength: 1, maxLength: 2 }).map((changes) =>
    Object.assign(
      parameters.map((_, k) => given[k] ?? null),
      Object.fromEntries(changes),
    ),
  );
}

function expectRefusal(error) {
  if (!(error instanceof InputError || error instanceof NoValueError)) throw error;
  expect(error.message).toMatch(/\w+ \w+.*\.$/s);
  expect(error.message).not.toMatch(/\bNaN\b|undefined|\[object /);
}

function expectTableOrRefusal(name, args) {
  let table;
  try {
    WATCHED.work = () => evaluate(name, args);
    table = vm.runInContext("work()", WATCHED, { timeout: HANG });
  } catch (error) {
    return expectRefusal(error);
  }
  expect(table[0].length).toBeGreaterThan(0);
  expect(table.filter((row) => !Array.isArray(row) || row.length !== table[0].length)).toEqual([]);
  for (const each of table.flat()) {
    if (each instanceof Error) expectRefusal(each);
    else if (typeof each === "string") expect(each).not.toMatch(/\bNaN\b|\[object /);
    else if (!Number.isFinite(each)) expect(typeof each).toBe("boolean");
  }
}

describe.each(readDocComments().map((each) => [each.name, each]))(
  "%s gives a finite table or a reason",
  (name, documented) => {
    const holdsFor = (calls, runs) =>
      fc.assert(
        fc.property(calls, (args) => expectTableOrRefusal(name, args)),
        { seed: SEED, numRuns: runs * TIMES, endOnFailure: true },
      );
    /** These run every method, or a search, in each call. */
    const isSlow = /_COMPARE|MODEL_FIT/.test(name);

    test("for arbitrary cells", () => holdsFor(fc.tuple(...documented.parameters.map(() => anyArgument)), 40));

    test("for variations of its example", () => holdsFor(variationsOf(documented), isSlow ? 10 : 60));
  },
);
