import { isOption } from "../../../engine/market/position";
import { indices } from "../../table/block";
import { showCell } from "../../values/cell";
import { spellsSides, unclaimed } from "./columns";
import { type Field, SUSPECTS } from "./headings";
import type { Instrument } from "./instrument";
import type { Section } from "./row";
import { signOfSide } from "./words";

/** Where a column is absent, rates are 0 and quantities stand as they are. That must not befall a misnamed one. */
export function requireNothingOverlooked(section: Section, rows: readonly Instrument[]): void {
  const { head, keys, columns } = section;

  const options = rows.filter(isOption);
  const spare = unclaimed(columns, indices(0, head.columns));
  const isSigned = rows.some(({ row }) => row.peek("quantity") < 0);
  const marksShorts = (j: number): boolean => {
    const cells = rows.map(({ row }) => row.cell(j));
    return (
      !/rating|view|recommend|opinion/.test(keys[j]) &&
      spellsSides(cells) &&
      cells.some((cell) => signOfSide(cell) === -1)
    );
  };
  const suspects: (readonly [Field, number | undefined])[] = [
    ...SUSPECTS.map(([field, pattern]) => {
      const isSuspect = (j: number): boolean => pattern.test(keys[j]) && options.some(({ row }) => row.peek(j) !== 0);
      return [field, spare.find(isSuspect)] as const;
    }),
    ["side", isSigned ? undefined : spare.find(marksShorts)],
  ];
  for (const [field, j] of suspects) {
    if (columns[field].length > 0 || j === undefined) continue;
    throw head.fault(
      0,
      j,
      `is ${showCell(head.at(0, j))} the ${field}? Head it "${field}" if so; if not, add such a column.`,
    );
  }
}
