import type { Parameter } from "../../engine/spec";
import { type Block, indices } from "../table/block";
import { type Cell, mayBeBlank, showCell } from "../values/cell";
import { wordKey } from "../values/names";
import type { Written, WrittenParameter } from "./syntax";
import { parseListText } from "./text";

/** The rows that share a name: one, or those of a matrix. */
interface Group {
  readonly name: string;
  readonly parameter: Parameter | undefined;
  readonly rows: number[];
}

function lengthWithout(cells: readonly Cell[], isPadding: (cell: Cell) => boolean): number {
  let length = cells.length;
  while (length > 0 && isPadding(cells[length - 1])) length--;
  return length;
}

function groupRows(block: Block, find: (name: string) => Parameter | undefined): Group[] {
  const groups: Group[] = [];
  for (let i = 0; i < block.rows; i++) {
    const label = block.at(i, 0);
    const last = groups.at(-1);
    const name = typeof label === "string" ? label.replace(/ ?[:=]$/, "") : undefined;
    if (last?.parameter?.kind === "matrix" && (name ? find(name) === last.parameter : mayBeBlank(label))) {
      last.rows.push(i);
    } else if (name === undefined) {
      throw block.fault(i, 0, `${showCell(label)} stands where a parameter's name belongs. Start each row with one.`);
    } else if (!["parameter", "parameters"].includes(wordKey(name))) {
      groups.push({ name, parameter: find(name), rows: [i] });
    }
  }
  return groups;
}

/**
 * Reads rows of a name and its values. A list's last zeros cannot be told from padding on the desktop, so lists are
 * taken to be as long as one another, as a matrix is tall, and as `listLength` where the caller knows it.
 */
export function parseParameterRows(
  block: Block,
  find: (name: string) => Parameter | undefined,
  listLength = 1,
): WrittenParameter[] {
  const groups = groupRows(block, find);
  const valuesOf = (i: number): Cell[] => block.row(i).slice(1);
  const isWide = ({ parameter }: Group): boolean => parameter?.kind === "list" || parameter?.kind === "matrix";
  const longest = groups
    .filter(isWide)
    .flatMap(({ rows }) => [rows.length, ...rows.map((i) => lengthWithout(valuesOf(i), mayBeBlank))])
    .reduce((most, each) => Math.max(most, each), 1);
  const length = Math.max(longest, listLength);

  const listOf = (i: number): Cell[] => {
    const cells = valuesOf(i).slice(0, length);
    return cells.slice(
      0,
      lengthWithout(cells, (cell) => cell === null),
    );
  };
  const valueOf = (group: Group): Written => {
    const [i] = group.rows;
    const first = block.columns > 1 ? block.at(i, 1) : null;
    if (typeof first === "string" && first.startsWith("[")) return parseListText(block.place(i, 1), first);
    // A matrix may be a triangle, whose blanks are zeros on every host.
    if (group.rows.length > 1)
      return group.rows.map((row) =>
        valuesOf(row)
          .slice(0, length)
          .map((cell) => cell ?? 0),
      );
    // The desktop would read such a blank as 0, so it must not mean anything else elsewhere.
    const blank = valuesOf(i).slice(0, longest).indexOf(null);
    if (
      group.parameter?.kind === "list" &&
      blank >= 0 &&
      indices(1, block.columns).some((j) => block.isNonZero(i, j))
    ) {
      throw block.fault(
        i,
        blank + 1,
        `the cell is blank, but the lists have ${longest} numbers. Give ${group.name} as many.`,
      );
    }
    if (isWide(group) && first !== null && block.kind(i, 1) !== "text") {
      return group.parameter?.kind === "matrix" ? [listOf(i)] : listOf(i);
    }
    // Words to the right of a single value are the user's remarks.
    const extra = indices(2, block.columns).find((j) => block.isNonZero(i, j));
    if (extra !== undefined && group.parameter) {
      throw block.fault(
        i,
        extra,
        `${showCell(block.at(i, extra))} is stray. Put the value of ${group.name} beside its name.`,
      );
    }
    return group.parameter?.kind === "word" && first === 0 ? null : first;
  };
  return groups.map((group) => ({ name: group.name, value: valueOf(group) }));
}
