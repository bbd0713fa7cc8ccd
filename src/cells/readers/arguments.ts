import { InputError } from "../../engine/errors";
import type { Measure } from "../../engine/methods/method";
import { Block, isOmitted, isOmittedOrZero } from "../table/block";
import { onlyValue, type Operand, singleOperand } from "../values/operand";
import { type Argument, type Cell, showCell } from "../values/cell";
import { suggestName, wordKey } from "../values/names";
import { withoutBlankEdges } from "../table/padding";
import { isWord } from "../values/words";

/** Says what is wrong with a number, and the cure; or nothing if it will do. */
export type NumberCheck = (value: number) => string | undefined;

/** Numbers that spill. A blank cell is 0, as in Excel's own functions. */
export function readNumbers(name: string, argument: Argument, check?: NumberCheck): Operand<number> {
  const block = Block.of(name, argument);
  const at = (i: number, j: number): number => {
    const value = block.number(i, j);
    const complaint = check?.(value);
    if (complaint) throw block.fault(i, j, complaint);
    return value;
  };
  return { name, rows: block.rows, columns: block.columns, at };
}

/** As `readNumbers`, with a value for when the argument is omitted. */
export function readOptionalNumbers(
  name: string,
  argument: Argument,
  fallback: number,
  check?: NumberCheck,
): Operand<number> {
  return isOmitted(name, argument) ? singleOperand(name, fallback) : readNumbers(name, argument, check);
}

/** One number. Without a `fallback` the argument is required. */
export function readNumber(name: string, argument: Argument, fallback?: number): number {
  return fallback !== undefined && isOmitted(name, argument) ? fallback : onlyValue(readNumbers(name, argument));
}

function checkConfidence(value: number): string | undefined {
  if ((value > 0 && value < 1) || (value >= 50 && value < 100)) return undefined;
  const shown = value === 0 ? "0 (or a blank)" : value;
  return `${shown} is not a confidence level. Use a number between 0 and 1, such as 0.99, or from 50 to below 100.`;
}

/** Confidence levels that spill. From 50 to below 100 is a percentage. */
export function readConfidences(argument: Argument): Operand<number> {
  const numbers = readNumbers("confidence", argument, checkConfidence);
  // Moving the decimal point, unlike dividing, makes 99.9 the same double as 0.999.
  const asFraction = (value: number): number => (value < 1 ? value : Number(`${value}e-2`));
  return { ...numbers, at: (i, j) => asFraction(numbers.at(i, j)) };
}

export function readConfidence(argument: Argument): number {
  return onlyValue(readConfidences(argument));
}

/** The cell of an argument that takes just one. */
export function readCell(name: string, argument: Argument): Cell {
  const block = Block.of(name, argument);
  return onlyValue({ name, rows: block.rows, columns: block.columns, at: () => block.at(0, 0) });
}

const FLAGS = new Map([
  ...["true", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "no", "0"].map((word) => [word, false] as const),
]);

/** TRUE or FALSE, also as text, as yes or no, or as 1 or 0. */
export function parseFlag(cell: Cell): boolean | undefined {
  return FLAGS.get(String(cell).toLowerCase());
}

/** A flag that is off when omitted. Its own name, as in "upper", turns it on. */
export function readFlag(name: string, argument: Argument): boolean {
  if (isOmitted(name, argument)) return false;
  const cell = readCell(name, argument);
  const flag = wordKey(String(cell)) === wordKey(name) || parseFlag(cell);
  if (flag === undefined)
    throw new InputError(`${name}: ${showCell(cell)} is neither TRUE nor FALSE. Use one of them.`);
  return flag;
}

/** One of `words`, in any case, or a synonym for one; the first of them when omitted. */
export function readWord<Word extends string>(
  name: string,
  argument: Argument,
  words: readonly Word[],
  synonyms: Readonly<Record<string, Word>> = {},
): Word {
  if (isOmittedOrZero(name, argument)) return words[0];
  const cell = readCell(name, argument);
  const matches = (word: string): boolean => wordKey(word) === wordKey(String(cell));
  const word = words.find(matches) ?? Object.entries(synonyms).find(([synonym]) => matches(synonym))?.[1];
  if (word !== undefined) return word;
  throw new InputError(`${name}: ${showCell(cell)} is not known. ${suggestName(String(cell), words)}`);
}

export function readMeasure(argument: Argument): Measure {
  return readWord("measure", argument, ["var", "es"], {
    "value at risk": "var",
    "expected shortfall": "es",
    cvar: "es",
  });
}

/** Numbers in one row or one column, under a heading or not, as a column. */
export function readList(name: string, argument: Argument): Operand<number> {
  const block = withoutBlankEdges(Block.of(name, argument));
  if (Math.min(block.rows, block.columns) !== 1) {
    const found = block.rows === 0 ? "is empty" : `has ${block.rows} rows and ${block.columns} columns`;
    throw new InputError(`${name} ${found}. Select one row or one column of numbers.`);
  }
  const line = block.columns === 1 ? block : block.transposed();
  const start = line.rows > 1 && isWord(line.at(0, 0)) ? 1 : 0;
  return { name, rows: line.rows - start, columns: 1, at: (i) => line.number(start + i, 0) };
}
