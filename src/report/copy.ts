import { counted } from "../cells/values/counted";
import { InputError } from "../engine/errors";
import type { Addition } from "../workbook/workbook";
import { hasLostItsChart, mendDependents } from "./dependents";
import { freezeCells } from "./freeze";
import { dropLostViews, dropUnusedStrings, leaveOutSheets, requireNoTrace } from "./leave-out";
import { Portability } from "./portability";
import type { Summary } from "./summary";
import { addSummarySheet } from "./summary/sheet";
import { surveySheets } from "./survey";
import { SheetAdder } from "./xlsx/add-sheets";
import { spreadsheetType } from "./xlsx/package";
import { openWorkbook, removeEntry, storeSheet, type StoredWorkbook } from "./xlsx/stored-workbook";
import { all, insert, remove, tag } from "./xlsx/xml";

/** Parts that would be stale or void in the copy, would ask for the add-in, or hold what no sheet shows. */
const DROPPED_FROM_FILE = ["webextensiontaskpanes", "thumbnail", "extended-properties", "origin", "extensibility"];
const DROPPED_FROM_WORKBOOK = [
  "calcChain",
  "volatileDependencies",
  "customXml",
  "revisionHeaders",
  "usernames",
  "vbaProject",
];

const FUNCTIONS_NAMED = 5;

/** Makes, from a workbook's file, the file that needs no add-in. `notes` tell the user how it differs. */
export async function makeCopy(
  original: Uint8Array,
  summary: Summary,
  leaveOut: readonly string[],
  live?: Addition,
): Promise<{ file: Uint8Array; notes: string[] }> {
  const workbook = openWorkbook(original);
  const { parts, path, root, sheets } = workbook;
  const unknown = leaveOut.find((name) => !sheets.some((sheet) => sheet.name === name));
  if (unknown !== undefined) {
    throw new InputError(`There is no longer a sheet named “${unknown}”. Look at the list of sheets again.`);
  }
  const surveys = await surveySheets(workbook);
  const portability = new Portability(workbook, surveys, leaveOut);
  const kept = sheets.filter(({ name }) => portability.keeps(name));
  leaveOutSheets(workbook, surveys, portability);

  let removed = 0;
  for (const sheet of kept) removed += mendDependents(parts, sheet, portability);
  const emptied = kept.filter((sheet) => hasLostItsChart(parts, sheet));
  for (const { entry, link } of emptied) {
    removeEntry(root, entry);
    link.remove();
  }
  dropLostViews(workbook, kept);

  const strings: ReadonlySet<number>[] = [];
  let frozen = 0;
  for (const sheet of kept) {
    const result = await freezeCells(sheet, portability);
    strings.push(result.strings);
    frozen += result.count;
    for (const view of all(sheet.root, "sheetView")) view.removeAttribute("tabSelected");
    storeSheet(workbook, sheet, result.cells);
  }
  dropUnusedStrings(workbook, (index) => strings.some((used) => used.has(index)));

  const lostNames = mendNames(portability);
  const hasMacros = parts.links(path, "vbaProject").length > 0;
  dropExtras(workbook);
  requireNoTrace(workbook, leaveOut);
  const adder = new SheetAdder(parts, path);
  if (live) adder.add(live, 0);
  addSummarySheet(adder, summary);
  openOnFirstSheet(root);
  const [calculation] = all(root, "calcPr");
  const isManual = calculation?.getAttribute("calcMode") === "manual";
  // A live sheet that waits for F9 would show the old VaR beside the new deltas.
  if (live && isManual) calculation.removeAttribute("calcMode");

  const keptSurveys = surveys.filter(({ name }) => portability.keeps(name));
  const ours = keptSurveys.reduce((sum, { tailsheetCells }) => sum + tailsheetCells, 0);
  const errors = keptSurveys.reduce((sum, { errorCount }) => sum + errorCount, 0);
  const others = [...new Set(keptSurveys.flatMap(({ otherFunctions }) => [...otherFunctions]))].slice(
    0,
    FUNCTIONS_NAMED,
  );
  const notes = [
    ours > 0 && `${counted(ours, "Tailsheet formula")} became ${ours === 1 ? "a value" : "values"}.`,
    frozen > ours &&
      `The copy shows the result alone of ${counted(frozen - ours, "other formula")} that would not work in it.`,
    others.length > 0 && `Formulas that call another add-in (${others.join(", ")}) became values.`,
    errors > 0 && `The copy has ${counted(errors, "cell")} with an error.`,
    lostNames > 0 && `${counted(lostNames, "defined name")} could not be kept.`,
    removed > 0 && `Of the charts, rules and links, ${removed} could not be kept.`,
    ...emptied.map(({ name }) => `The sheet “${name}” is left out, since its chart could not be kept.`),
    hasMacros && "Macros are left out, so formulas that call them will not recalculate.",
    isManual && "Calculation is set to manual, so the values are those of the last recalculation.",
    isManual && live !== undefined && "The copy calculates automatically, for the sake of its live sheet.",
  ];
  return { file: parts.save(), notes: notes.filter((note) => note !== false) };
}

/** Gives how many names were lost, apart from those that belonged to a sheet that is left out. */
function mendNames(portability: Portability): number {
  for (const name of portability.names) {
    const { element, scope } = name;
    if (!portability.keepsName(name)) {
      remove(element);
      continue;
    }
    const translated = portability.translate(element.textContent ?? "", scope);
    if (translated !== element.textContent) element.textContent = translated;
  }
  return portability.names.filter((name) => portability.keeps(name.scope) && !portability.keepsName(name)).length;
}

function dropExtras({ parts, path, root }: StoredWorkbook): void {
  for (const link of [...parts.links("", ...DROPPED_FROM_FILE), ...parts.links(path, ...DROPPED_FROM_WORKBOOK)])
    link.remove();
  parts.setContentType(path, spreadsheetType("sheet.main"));
  // The folder that the original was saved in, and its identity for co-authoring.
  for (const folder of all(root, "absPath")) remove(folder.parentNode?.parentNode as Element);
  all(root, "revisionPtr").forEach(remove);
}

function openOnFirstSheet(root: Element): void {
  if (all(root, "bookViews").length === 0)
    insert(root, tag("bookViews", {}, tag("workbookView")), all(root, "sheets")[0]);
  for (const view of all(root, "workbookView"))
    for (const key of ["activeTab", "firstSheet"]) view.removeAttribute(key);
}
