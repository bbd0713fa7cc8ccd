import { readCell } from "../../cells/readers/arguments";
import type { PositionList } from "../../cells/readers/positions/position-list";
import { isOmittedOrZero } from "../../cells/table/block";
import { headingKey } from "../../cells/table/header";
import { type Argument, mayBeBlank, showCell } from "../../cells/values/cell";
import { nameKey, suggestName } from "../../cells/values/names";
import { InputError } from "../../engine/errors";
import { groupBy, type Holding, holdingOf } from "../../engine/market/options/holding";
import type { Position } from "../../engine/market/position";
import type { BookInput } from "./option-book";

/** Groups of positions that together make up a book. */
export interface BookParts {
  readonly heading: string;
  readonly names: readonly string[];
  readonly parts: readonly (readonly Holding[])[];
}

/** The book split by underlying, by position, or by a column of its table, in order of first appearance. */
export function readParts(by: Argument, { book, list }: BookInput): BookParts {
  const { heading, labels } = readLabels(by, list);
  const underlyings = new Map(book.holdings.map((holding) => [holding.name, holding]));
  const held = list.positions
    .map((position, k) => ({ ...position, label: labels[k] }))
    .filter(({ units }) => units !== 0);
  const groups = [...groupBy(held, ({ label }) => nameKey(label)).values()];
  return {
    heading,
    names: groups.map(([{ label }]) => label),
    parts: groups.map((group) =>
      [...groupBy(group, ({ underlying }) => underlying)].map(([name, trades]) =>
        holdingOf(underlyings.get(name)!, trades),
      ),
    ),
  };
}

function readLabels(by: Argument, list: PositionList): { heading: string; labels: readonly string[] } {
  const { positions, headings } = list;
  const cell = isOmittedOrZero("by", by) ? "underlying" : readCell("by", by);
  const key = headingKey(cell);
  if (/^underlyings?$/.test(key)) return { heading: "Underlying", labels: positions.map((each) => each.underlying) };
  if (/^positions?$/.test(key)) return { heading: "Position", labels: distinctLabels(positions) };
  const column = key === "" ? undefined : list.column(String(cell));
  if (column) {
    const heading = headings.find((each) => headingKey(each) === key) ?? String(cell);
    return { heading, labels: column.map((each) => (mayBeBlank(each) ? "(blank)" : String(each))) };
  }
  if (key === "type") return { heading: "Type", labels: positions.map(({ type }) => type) };
  const choices = ["underlying", "position", ...headings.filter((each) => headingKey(each) !== "")];
  throw new InputError(`by: ${showCell(cell)} is not a column of positions. ${suggestName(String(cell), choices)}`);
}

/** Rows that would read alike are told apart by their numbers. */
export function distinctLabels(positions: readonly Position[]): string[] {
  const alike = groupBy(positions, ({ label }) => nameKey(label));
  return positions.map(({ label, row }) => (alike.get(nameKey(label))!.length > 1 ? `${label} (row ${row})` : label));
}
