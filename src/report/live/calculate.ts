import { tokenize, type Token } from "../../workbook/tokens";

/** A cell's value, or a range's. NaN is an error, and 1 and 0 are TRUE and FALSE. */
export type Value = number | string | readonly number[];

/** A formula made ready to run on the values of the names in it. */
export type Calculator = (valueOf: (name: string) => Value) => Value;

/** Loosest first. In Excel all of them group to the left, and a sign binds tighter than `^`: -2^2 is 4. */
const OPERATORS: readonly Record<string, (a: number, b: number) => number>[] = [
  {
    "=": (a, b) => Number(a === b),
    "<>": (a, b) => Number(a !== b),
    "<": (a, b) => Number(a < b),
    "<=": (a, b) => Number(a <= b),
    ">": (a, b) => Number(a > b),
    ">=": (a, b) => Number(a >= b),
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
  { "^": (a, b) => a ** b },
];

const ELEMENTWISE: Record<string, (a: number, b: number) => number> = {
  ABS: Math.abs,
  ATAN2: (x, y) => Math.atan2(y, x),
  COS: Math.cos,
  EXP: Math.exp,
  INT: Math.floor,
  LN: Math.log,
  SQRT: Math.sqrt,
};

const listOf = (value: Value): readonly number[] => (typeof value === "object" ? value : [numberOf(value)]);
const numberOf = (value: Value): number => (typeof value === "number" && Number.isFinite(value) ? value : NaN);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const all = (args: readonly Value[]): number[] => args.flatMap(listOf);

const FUNCTIONS: Record<string, (...args: Value[]) => number> = {
  AND: (...args) => Math.min(...all(args).map((test) => Math.abs(Math.sign(test)))),
  COUNT: (...args) => all(args).filter(Number.isFinite).length,
  INDEX: (range, position) => listOf(range)[numberOf(position) - 1] ?? NaN,
  ISNUMBER: (value) => Number(Number.isFinite(value)),
  LARGE: (range, rank) => [...listOf(range)].sort((a, b) => b - a)[numberOf(rank) - 1] ?? NaN,
  MAX: (...args) => Math.max(...all(args)),
  MIN: (...args) => Math.min(...all(args)),
  PI: () => Math.PI,
  SUM: (...args) => sum(all(args)),
  SUMPRODUCT: (...args) => sum(listOf(args.reduce((product, next) => broadcast(OPERATORS[2]["*"], product, next)))),
  SUMSQ: (...args) => sum(all(args).map((value) => value * value)),
};

function broadcast(operation: (a: number, b: number) => number, left: Value, right: Value = 0): Value {
  const apply = (a: number, b: number): number => (Number.isNaN(a + b) ? NaN : numberOf(operation(a, b)));
  if (typeof left === "object")
    return left.map((a, i) => apply(a, typeof right === "object" ? right[i] : numberOf(right)));
  return typeof right === "object"
    ? right.map((b) => apply(numberOf(left), b))
    : apply(numberOf(left), numberOf(right));
}

function callOf(name: string, args: readonly Calculator[]): Calculator {
  const [first, second, third] = args;
  if (name === "IF") {
    return (valueOf) => {
      const test = numberOf(first(valueOf));
      return Number.isNaN(test) ? NaN : (test ? second : third)(valueOf);
    };
  }
  if (name === "IFERROR") {
    return (valueOf) => {
      const value = first(valueOf);
      return Number.isNaN(value) ? second(valueOf) : value;
    };
  }
  if (name in ELEMENTWISE) return (valueOf) => broadcast(ELEMENTWISE[name], first(valueOf), second?.(valueOf));
  if (name in FUNCTIONS) return (valueOf) => numberOf(FUNCTIONS[name](...args.map((arg) => arg(valueOf))));
  throw new Error(`The live sheet has no function ${name}.`);
}

/**
 * Calculates the live sheet's own formulas as a spreadsheet would. A file can then store their results, and the sheet
 * is checked against the add-in before anyone sees it.
 */
export function compile(formula: string): Calculator {
  const tokens = tokenize(formula).filter(({ kind }) => kind !== "space");
  const take = (text: string): Token | undefined => (tokens[0]?.text === text ? tokens.shift() : undefined);
  const malformed = (): Error => new Error(`The live sheet's formula ${formula} is malformed.`);

  function binary(level: number): Calculator {
    if (level === OPERATORS.length) return primary();
    let result = binary(level + 1);
    while (tokens.length > 0 && Object.hasOwn(OPERATORS[level], tokens[0].text)) {
      const [left, operation, right] = [result, OPERATORS[level][tokens.shift()!.text], binary(level + 1)];
      result = (valueOf) => broadcast(operation, left(valueOf), right(valueOf));
    }
    return result;
  }

  function list(): Calculator[] {
    const items: Calculator[] = [];
    while (!take(")")) {
      if (items.length > 0 && !take(",")) throw malformed();
      items.push(binary(0));
    }
    return items;
  }

  function primary(): Calculator {
    const { kind, text } = tokens.shift() ?? {};
    if (kind === "number") return () => Number(text);
    if (kind === "text") return () => text!.slice(1, -1).replaceAll('""', '"');
    if (kind === "reference") return (valueOf) => valueOf(text!);
    if (kind === "function" && take("(")) return callOf(text!, list());
    if (text === "(") return list()[0];
    if (text !== "-") throw malformed();
    const operand = primary();
    return (valueOf) => broadcast((a) => 0 - a, operand(valueOf));
  }

  const whole = binary(0);
  if (tokens.length > 0) throw malformed();
  return whole;
}
