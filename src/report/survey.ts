import { parseArea } from "../workbook/address";
import { addInOf } from "../workbook/function-names";
import { plainName, tokenize } from "../workbook/tokens";
import type { Area } from "../workbook/workbook";
import { takenIn } from "./xlsx/add-sheets";
import { visitCells } from "./xlsx/stored-cells";
import type { StoredSheet, StoredWorkbook } from "./xlsx/stored-workbook";

/** What the user should know of a sheet before it goes. */
export interface SheetReview {
  readonly name: string;
  readonly hidden: boolean;
  /** The cells whose formulas call a Tailsheet function. */
  readonly tailsheetCells: number;
  readonly errorCount: number;
  /** The first of the cells that show an error. */
  readonly errors: readonly { readonly address: string; readonly code: string }[];
}

export interface SheetSurvey extends SheetReview {
  /** What each formula fills, if that is more than its own cell, by that cell's address. */
  readonly spills: ReadonlyMap<string, Area>;
  readonly hasRichValues: boolean;
  /** The functions of other add-ins that its cells call. */
  readonly otherFunctions: ReadonlySet<string>;
}

const ERRORS_LISTED = 20;

export function surveySheets({ root, sheets }: StoredWorkbook): Promise<SheetSurvey[]> {
  const names = new Set(takenIn(root).names.map((name) => name.toUpperCase()));
  return Promise.all(sheets.map((sheet) => surveySheet(sheet, (name) => names.has(name.toUpperCase()))));
}

async function surveySheet(
  { name, hidden, cells }: StoredSheet,
  isDefined: (name: string) => boolean,
): Promise<SheetSurvey> {
  const otherFunctions = new Set<string>();
  const errors: { address: string; code: string }[] = [];
  const spills = new Map<string, Area>();
  const ourGroups = new Set<string | undefined>();
  let [tailsheetCells, errorCount, hasRichValues] = [0, 0, false];

  await visitCells(cells, ({ address, type, value, formula, isRich }) => {
    hasRichValues ||= isRich;
    if (type === "e" && ++errorCount <= ERRORS_LISTED) errors.push({ address, code: value ?? "" });
    if (!formula) return;
    const spill = formula.fills && parseArea(formula.fills, name);
    if (spill) spills.set(address, spill);
    const tokens = tokenize(formula.text);
    for (const token of tokens) if (addInOf(token, isDefined) === "other") otherFunctions.add(plainName(token.text));
    const isOurs = formula.text
      ? tokens.some((token) => addInOf(token, isDefined) === "ours")
      : ourGroups.has(formula.group);
    if (isOurs) tailsheetCells++;
    if (isOurs && formula.group) ourGroups.add(formula.group);
  });
  return { name, hidden, tailsheetCells, errorCount, errors, spills, hasRichValues, otherFunctions };
}
