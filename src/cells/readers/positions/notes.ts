import { isOption, type Position } from "../../../engine/market/position";
import { showCell, showCount } from "../../values/cell";
import type { PassedRow } from "./position-list";
import type { Section } from "./row";

/** How many rows a note names. */
const MOST_NAMED = 4;

/** What was assumed about a table and what was passed over, in a few sentences however long it is. */
export function tableNotes(
  sections: readonly Section[],
  positions: readonly Position[],
  passedOver: readonly PassedRow[],
): string[] {
  const lacks = (field: "rate" | "dividend"): boolean => sections.every(({ columns }) => columns[field].length === 0);
  const rowsByNote = new Map<string, number[]>();
  for (const { row, notes } of positions) {
    for (const note of notes) (rowsByNote.get(note) ?? rowsByNote.set(note, []).get(note))?.push(row);
  }
  // Lines that could have been positions come first.
  const passed = [...passedOver].sort((a, b) => Number(a.reason === "a title") - Number(b.reason === "a title"));
  return [
    ...(lacks("rate") ? ["There is no rate column, so rates are 0."] : []),
    ...(lacks("dividend") && positions.some(isOption) ? ["There is no dividend column, so dividends are 0."] : []),
    ...[...rowsByNote]
      .slice(0, 12)
      .map(([note, rows]) => `${note.slice(0, -1)} (row${rows.length > 1 ? "s" : ""} ${listed(rows, String)}).`),
    ...(passed.length > 0
      ? [`Passed over: ${listed(passed, ({ row, label, reason }) => `${showCell(label)} (row ${row}, ${reason})`)}.`]
      : []),
  ];
}

function listed<T>(items: readonly T[], show: (item: T) => string): string {
  const more = items.length > MOST_NAMED ? ` and ${showCount(items.length - MOST_NAMED)} more` : "";
  return items.slice(0, MOST_NAMED).map(show).join(", ") + more;
}
