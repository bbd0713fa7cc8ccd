import { evaluate } from "../../src/functions/runtime/evaluate";

const TOKEN = /\s*("(?:[^"]|"")*"|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_$][\w.$:!#]*|\S)/giy;

/** Excel's binary operators, loosest first. All of them group to the left. */
const OPERATORS = [
  { "&": (a, b) => `${a}${b}` },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
  { "^": (a, b) => a ** b },
];

const asTable = (value) => (Array.isArray(value) ? value : [[value]]);
const mapCells = (table, change) => table.map((row) => row.map(change));

function combine(left, right, operator) {
  const at = (table, i, j) => table[table.length > 1 ? i : 0][table[0].length > 1 ? j : 0];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) =>
    Array.from({ length: Math.max(left[0].length, right[0].length) }, (_, j) =>
      operator(at(left, i, j), at(right, i, j)),
    ),
  );
}

const BUILT_INS = {
  SQRT: (table) => mapCells(table, Math.sqrt),
  EXP: (table) => mapCells(table, Math.exp),
  LN: (table) => mapCells(table, Math.log),
  TRANSPOSE: (table) => table[0].map((_, j) => table.map((row) => row[j])),
  INDEX: (table, [[row]], [[column]] = [[1]]) => [[table[row - 1][column - 1]]],
};

/**
 * The table that a formula gives, such as `=DG_VAR({1,2}, 0, {1,0;0,1}, 99%, 10/250)`. It knows array constants,
 * text, arithmetic, skipped arguments, nested calls and a few of Excel's own functions. `names` gives the values of
 * references and defined names. A worksheet function's error is thrown.
 */
export function evaluateFormula(formula, names = {}) {
  const tokens = Array.from(formula.replace(/^\s*=/, "").matchAll(TOKEN), (match) => match[1]);
  let position = 0;
  const accept = (token) => tokens[position] === token && ++position > 0;
  const refuse = (wanted) => {
    throw new SyntaxError(`Expected ${wanted} but found ${tokens[position] ?? "the end"} in ${formula}`);
  };
  const expect = (token) => accept(token) || refuse(token);

  function separated(separator, item) {
    const items = [item()];
    while (accept(separator)) items.push(item());
    return items;
  }

  /** Excel allows nothing but these inside an array constant. */
  function literal() {
    const sign = accept("-") ? -1 : 1;
    const token = tokens[position] ?? "";
    if (!/^("|\.?\d|(true|false)$)/i.test(token)) refuse("a number, text, a Boolean or a known name");
    position++;
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    return /^[tf]/i.test(token) ? /^t/i.test(token) : sign * Number(token);
  }

  function arrayConstant() {
    const rows = separated(";", () => separated(",", literal));
    if (rows.some((row) => row.length !== rows[0].length)) refuse("rows of equal length");
    expect("}");
    return rows;
  }

  function call(name) {
    const args = separated(",", () => ([",", ")"].includes(tokens[position]) ? null : expression()));
    expect(")");
    return name in BUILT_INS ? BUILT_INS[name](...args) : evaluate(name, args);
  }

  function primary() {
    if (accept("{")) return arrayConstant();
    if (accept("(")) {
      const value = expression();
      expect(")");
      return value;
    }
    const token = tokens[position];
    if (tokens[position + 1] === "(") {
      position += 2;
      return call(token.toUpperCase());
    }
    return Object.hasOwn(names, token) && accept(token) ? asTable(names[token]) : [[literal()]];
  }

  /** In Excel a minus sign binds tighter than a power. */
  function operand() {
    if (accept("-")) return mapCells(operand(), (value) => -value);
    const value = primary();
    return accept("%") ? mapCells(value, (percent) => percent / 100) : value;
  }

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let value = expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[position])) {
      const operator = OPERATORS[level][tokens[position++]];
      value = combine(value, expression(level + 1), operator);
    }
    return value;
  }

  const result = expression();
  if (position < tokens.length) refuse("the end");
  return result;
}

/** The first number in a table, reading row by row. */
export function firstNumber(table) {
  return table.flat().find((cell) => typeof cell === "number");
}
