import { InputError } from "../engine/errors";
import { overlap, parseArea, quoteSheet } from "../workbook/address";
import type { Area } from "../workbook/workbook";
import type { Portability } from "./portability";
import { inlineText } from "./xlsx/sheet-xml";
import { visitCells, withFormula, type StoredCell } from "./xlsx/stored-cells";
import type { StoredSheet } from "./xlsx/stored-workbook";
import { escapeXml, tag } from "./xlsx/xml";

export interface FrozenSheet {
  readonly cells: string;
  /** How many formulas became values. */
  readonly count: number;
  /** The shared strings that the cells use. */
  readonly strings: ReadonlySet<number>;
}

/** A sheet's cells, with each formula that cannot work in the copy, and all that it spills, replaced by values. */
export async function freezeCells(sheet: StoredSheet, portability: Portability): Promise<FrozenSheet> {
  const frozenGroups = new Set<string | undefined>();
  const frozenSpills: Area[] = [];
  const strings = new Set<number>();
  let count = 0;

  const isInFrozenSpill = ({ address }: StoredCell): boolean => {
    const cell = parseArea(address, sheet.name);
    return cell !== null && frozenSpills.some((spill) => overlap(spill, cell));
  };

  const cells = await visitCells(sheet.cells, (cell) => {
    const { formula } = cell;
    if (cell.type === "s") strings.add(Number(cell.value));
    if (!formula?.text && !formula?.group) {
      // A cell of a spill can have an empty formula, and has the type of a formula's text.
      return (formula || cell.type === "str") && isInFrozenSpill(cell) ? valueXml(cell) : undefined;
    }
    if (formula.text) {
      const translated = portability.translate(formula.text, sheet.name);
      if (translated === formula.text) return undefined;
      // The copies of a shared formula would need translations of their own.
      if (translated !== null && !formula.group) return withFormula(cell, escapeXml(translated));
      frozenGroups.add(formula.group);
      const spill = formula.fills && parseArea(formula.fills, sheet.name);
      if (spill && spill.rows * spill.columns > 1) frozenSpills.push(spill);
    } else if (!frozenGroups.has(formula.group)) {
      return undefined;
    }
    if (cell.value === undefined) {
      throw new InputError(
        `${quoteSheet(sheet.name)}!${cell.address} has no result yet. Recalculate, and share again.`,
      );
    }
    count++;
    return valueXml(cell);
  });
  return { cells, count, strings };
}

function valueXml({ address: r, style: s, type, value }: StoredCell): string {
  if (value === undefined) return tag("c", { r, s });
  return type === "str"
    ? tag("c", { r, s, t: "inlineStr" }, inlineText(value))
    : tag("c", { r, s, t: type }, tag("v", {}, value));
}
