import fc from "fast-check";
import { readSpec } from "../../../src/cells/spec";
import { InputError } from "../../../src/engine/errors";

const plain = (value) =>
  value?.rows ? [value.rows, ...value.values] : value instanceof Float64Array ? [...value] : value;
const create = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, plain(value)]));
const REGISTRY = [
  {
    name: "jump-model",
    aliases: ["merton"],
    parameters: [
      { name: "mu", kind: "number", default: 0 },
      { name: "jump_sd", kind: "number", required: true, above: 0, example: "0.1" },
      { name: "paths", kind: "integer", min: 1, max: 1e7 },
      { name: "variant", kind: "word", words: ["cdf", "pdf"] },
      { name: "fast", kind: "flag" },
    ],
    create,
  },
  {
    name: "states",
    parameters: [
      { name: "sigma", kind: "list", words: ["sample"] },
      { name: "lambda", kind: "list" },
      { name: "generator", kind: "matrix" },
    ],
    create,
  },
];
const read = (spec) => readSpec("model", typeof spec === "string" ? [[spec]] : spec, REGISTRY);

test.each([
  "jump-model(mu=0.5, jump_sd=0.2)",
  " JUMP_MODEL ( Jump SD = 20% , MU = 1/2 ) ",
  "merton(0.5, 0.2)",
  "merton(0.5,0.2)",
  "merton(0.5, jump-sd=0.2,)",
  "merton(mu=0,5; jump_sd=0,2)",
  "merton(0,5;0,2)",
  "merton(mu=0,5, jump_sd=0,2)",
])("%s is read", (text) => {
  expect(read(text)).toEqual({ mu: 0.5, jump_sd: 0.2 });
});

test("defaults, words and flags are filled in", () => {
  expect(read("merton(jump_sd=1, variant=PDF, fast)")).toEqual({ mu: 0, jump_sd: 1, variant: "pdf", fast: true });
  expect(read("states(sigma=Sample)")).toEqual({ sigma: "sample" });
});

test("lists and matrices are read with either separator, and a number is a list of one", () => {
  const wanted = { sigma: [0.1, 0.3], lambda: [2], generator: [2, -1.5, 1.5, 2, -2] };
  expect(read("states(sigma=[0.1,0.3], lambda=2, generator=[[-1.5,1.5],[2,-2]])")).toEqual(wanted);
  expect(read("states(sigma=[0,1; 0,3]; lambda=2; generator=[[-1,5; 1,5]; [2; -2]])")).toEqual(wanted);
  expect(read("states(sigma=[0.1,0.3]; lambda=2; generator=[[-1.5, 1.5], [2, -2]])")).toEqual(wanted);
});

describe.each([0, null, ""])("a block padded with %p", (_) => {
  test("is read with or without its label, under a title, and with remarks beside it", () => {
    const wanted = { mu: 0, jump_sd: 0.2 };
    expect(
      read([
        ["Model", "Merton"],
        ["mu", 0],
        ["jump_sd", "20%"],
      ]),
    ).toEqual(wanted);
    expect(
      read([
        ["merton", _],
        ["jump_sd", 0.2],
        ["variant", _],
        [_, _],
      ]),
    ).toEqual(wanted);
    expect(
      read([
        ["My inputs", _, _, _],
        [_, _, _, _],
        [_, "model", "merton", _],
        [_, "jump_sd", 0.2, "a year"],
      ]),
    ).toEqual(wanted);
  });

  test("keeps the zeros that end a list or a matrix's row, and drops the padding", () => {
    const block = [
      ["states", _, _, _],
      ["sigma", 0.1, 0.3, _],
      ["lambda", 1, 0, _],
      ["generator", -1, 1, _],
      ["generator", 0, 0, _],
    ];
    expect(read(block)).toEqual({ sigma: [0.1, 0.3], lambda: [1, 0], generator: [2, -1, 1, 0, 0] });
  });
});

test.each([
  ["mertno", /"mertno" is not known.*Choose from: jump-model, states/],
  ["stats", /Did you mean "states"/],
  ["merton(jump_ds=1)", /no parameter "jump_ds".*Did you mean "jump_sd".*mu, jump_sd, paths/],
  ["merton", /needs jump_sd. Give its value, as in jump_sd=0.1/],
  ["merton(jump_sd=0)", /jump_sd must be above 0, not 0/],
  ["merton(jump_sd=1, paths=2e7)", /at most 10,000,000/],
  ["merton(jump_sd=1, paths=1.5)", /whole number/],
  ["merton(jump_sd=1, paths=100,000)", /"100,000" is ambiguous/],
  ["merton(250,000)", /"250,000" is ambiguous/],
  [[["merton(jump_sd=1)", "mu", 0.2]], /0.2 stands beside jump-model/],
  [[["merton", "states"]], /"merton" stands beside states/],
  ["merton(jump_sd=1, jump_sd=2)", /given twice/],
  ["merton(jump_sd=1, 2)", /has no name/],
  ["merton(jump_sd=[1, 2])", /must be a number, not a list/],
  ["merton(jump_sd=1", /does not end with/],
  ["states(sigma=[1, 2)", /do not pair up/],
  ["states(generator=[[1, 2], [3]])", /differ in length/],
  ["states(generator=[[[1]]])", /the limit is 2 levels/],
  [
    [
      ["merton", 0, 0],
      ["jump_sd", 0.1, 0.2],
    ],
    /row 2, column 3: 0.2 is stray/,
  ],
  [
    [
      ["merton", 0],
      ["jump_sd", "#REF!"],
    ],
    /jump_sd must be a number, not the error #REF!/,
  ],
  [
    [
      ["states", 0, 0],
      ["sigma", 0.1, "n/a"],
    ],
    /"n\/a"/,
  ],
])("%j is refused with the cause", (spec, message) => {
  expect(() => read(spec)).toThrow(message);
  expect(() => read(spec)).toThrow(/^model/);
});

test("any text or block is a spec or is refused", () => {
  const words = ["merton", "states", "sigma", "generator", "jump_sd", "fast", "__proto__", "1", "0,5", "-2e3"];
  const piece = fc.constantFrom(...words, ..."()[]=,; /%");
  const text = fc.string({ unit: piece, maxLength: 14 });
  const call = fc.tuple(fc.constantFrom("merton", "states"), text).map(([name, inner]) => `${name}(${inner})`);
  const cell = fc.oneof(piece, text, fc.constantFrom(0, null, 1, true, "#N/A"));
  const block = fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { maxLength: 4 });
  const headed = block.map((rows) => [["states", 0, 0], ...rows]);
  const property = fc.property(fc.oneof(text, call, block, headed), (spec) => {
    try {
      return Object.values(read(spec))
        .flat()
        .every((value) => !Number.isNaN(value));
    } catch (error) {
      return error instanceof InputError && error.message.startsWith("model");
    }
  });
  fc.assert(property, { seed: 4, numRuns: 4000 });
});
