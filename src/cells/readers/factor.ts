import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { readCell } from "./arguments";
import { Block } from "../table/block";
import { type Argument, mayBeBlank, showCell, showCount } from "../values/cell";
import { counted } from "../values/counted";
import { layOut } from "../table/lay-out";
import { Table } from "../table/table";
import { asColumn, factorNames, loneLabel, withoutCaptions } from "./named";
import { nameKey, nameTest, suggestFactor } from "../values/names";
import { asLine, fitColumns } from "../table/padding";

export function requireFactorLimit(name: string, count: number): void {
  if (count <= LIMITS.factors) return;
  throw new InputError(
    `${name} has ${showCount(count)} factors; the limit is ${showCount(LIMITS.factors)}. ` +
      "Merge small or closely related factors.",
  );
}

/** Where each of the `wanted` names, from the argument `source`, stands among those of the argument `target`. */
export function matchNames(
  source: string,
  wanted: readonly string[],
  target: string,
  names: readonly string[],
): number[] {
  const positions = new Map(names.map((name, i) => [nameKey(name), i]));
  return wanted.map((name) => {
    const position = positions.get(nameKey(name));
    if (position !== undefined) return position;
    throw new InputError(
      `${source}: the factor ${showCell(name)} is not in ${target}. Add it there, or make the names agree. ` +
        suggestFactor(name, names),
    );
  });
}

/** The index of the factor that a cell gives by its name, or by its position from 1. */
export function findFactor(block: Block, i: number, j: number, names: readonly string[]): number {
  const cell = block.at(i, j);
  const range = `Give a factor's name, or its position from 1 to ${names.length}.`;
  if (mayBeBlank(cell) || block.kind(i, j) === "error")
    throw block.fault(i, j, `${showCell(cell)} is no factor. ${range}`);
  const key = nameKey(String(cell));
  const named = names.findIndex((name) => nameKey(name) === key);
  if (typeof cell === "string" && named >= 0) return named;
  if (block.kind(i, j) === "text") {
    throw block.fault(i, j, `${showCell(cell)} is not a factor of the book. ${suggestFactor(String(cell), names)}`);
  }
  const position = block.number(i, j);
  const isPosition = Number.isInteger(position) && position >= 1 && position <= names.length;
  if (named >= 0 && isPosition && named !== position - 1) {
    throw block.fault(i, j, `${position} is ambiguous: it is both a name and a position. Give the name as text.`);
  }
  if (named < 0 && !isPosition) throw block.fault(i, j, `there is no factor ${position}. ${range}`);
  return isPosition ? position - 1 : named;
}

export function readFactor(name: string, argument: Argument, names: readonly string[]): number {
  return findFactor(Block.of(name, [[readCell(name, argument)]]), 0, 0, names);
}

/** What factors without names are called. */
export function defaultNames(count: number): string[] {
  const names = [];
  for (let i = 1; i <= count; i++) names.push(`Factor ${i}`);
  return names;
}

/** A row or column with a number for each of the book's factors: matched by name if both have names, else in order. */
export function readPerFactor(name: string, argument: Argument, names: readonly string[]): Float64Array {
  const isNamed = defaultNames(names.length).some((each, i) => each !== names[i]);
  const isName = nameTest(names);
  const table = withoutCaptions(
    asColumn(layOut(Table.of(Block.of(name, argument)), { isName }), isName),
    isName,
    names.length,
  );
  const own = table.body.columns === 1 ? factorNames(table) : undefined;
  if (own && (own.some(isName) || (isNamed && own.length > 1))) {
    return table.body.select(matchNames("delta", names, name, own)).numbers().values;
  }
  const line = asLine(table.body);
  const fitted = line && fitColumns(line, names.length);
  if (fitted) return fitted.numbers().values;
  throw new InputError(
    `${name} has ${counted(table.body.rows * table.body.columns, "number")}${loneLabel(table)}, but the book has ` +
      `${counted(names.length, "factor")}. Give a row or a column with one number for each.`,
  );
}
