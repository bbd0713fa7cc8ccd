import { InputError } from "../engine/errors";
import { quoteSheet } from "../workbook/address";
import type { Portability } from "./portability";
import type { SheetSurvey } from "./survey";
import { removeEntry, type StoredSheet, type StoredWorkbook } from "./xlsx/stored-workbook";
import { all, remove, unescapeXml } from "./xlsx/xml";

const CURE = "Share every sheet, or take that out of a copy of the workbook first.";

/** Removes the sheets that are left out, and the stores in which Excel keeps second copies of cells. */
export function leaveOutSheets(
  workbook: StoredWorkbook,
  surveys: readonly SheetSurvey[],
  portability: Portability,
): void {
  const { parts, path, root, sheets } = workbook;
  const leftOut = sheets.filter(({ name }) => !portability.keeps(name));
  if (leftOut.length === 0) return;

  if (parts.links(path, "powerPivotData").length > 0) refuse("The workbook's Data Model");
  const richKinds = parts.links(path, "rdRichValueStructure").flatMap((link) => all(parts.xml(link.path), "s"));
  if (
    richKinds.some((kind) => kind.getAttribute("t") !== "_error") &&
    surveys.some((s) => s.hasRichValues && !portability.keeps(s.name))
  ) {
    refuse("The store of pictures in cells and of linked data types");
  }

  const losesPivots = removePivots(workbook, portability);
  const losesSlicerSource =
    losesPivots ||
    leftOut.some(({ link }) => parts.links(link.path, "table", "pivotTable", "slicer", "timeline").length > 0);
  if (losesSlicerSource && parts.links(path, "slicerCache", "timelineCache").length > 0)
    refuse("A slicer or a timeline");

  all(root, "externalReferences").forEach(remove);
  for (const link of parts.links(path, "externalLink")) link.remove();
  for (const { entry, link } of leftOut) {
    removeEntry(root, entry);
    link.remove();
  }
}

/** Removes the custom views that would open on a sheet that is gone, from the workbook and from these sheets. */
export function dropLostViews({ root }: StoredWorkbook, sheets: readonly StoredSheet[]): void {
  const ids = all(root, "sheet").map((entry) => entry.getAttribute("sheetId"));
  for (const view of all(root, "customWorkbookView")) {
    if (ids.includes(view.getAttribute("activeSheetId"))) continue;
    const guid = view.getAttribute("guid") ?? "";
    // A view keeps its print areas and filters in hidden names.
    const prefix = `Z_${guid.slice(1, -1).replaceAll("-", "_")}_`;
    const names = all(root, "definedName").filter((name) => name.getAttribute("name")?.startsWith(prefix));
    const ofSheets = sheets.flatMap((sheet) => all(sheet.root, "customSheetView"));
    [view, ...names, ...ofSheets.filter((each) => each.getAttribute("guid") === guid)].forEach(remove);
  }
}

/** Empties the shared strings that no cell of the copy uses. The others keep their numbers. */
export function dropUnusedStrings({ parts, path }: StoredWorkbook, isUsed: (index: number) => boolean): void {
  for (const link of parts.links(path, "sharedStrings")) {
    let index = 0;
    const strings = parts
      .text(link.path)
      .replace(/^<\?xml.*?\?>\s*/s, "")
      .replace(/(<sst[^>]*?) count="\d+"/, "$1");
    parts.write(
      link.path,
      strings.replace(/<si\s*\/>|<si>.*?<\/si>/gs, (item) => (isUsed(index++) ? item : "<si><t/></si>")),
    );
  }
}

/** The last guard: refuses a copy in which something that is not understood here still refers to a missing sheet. */
export function requireNoTrace({ parts }: StoredWorkbook, leftOut: readonly string[]): void {
  if (leftOut.length === 0) return;
  for (const path of parts
    .reachable()
    .filter((part) => /\.(xml|vml)$/.test(part) && !/sharedStrings|omment|docProps/.test(part))) {
    // Cells have been dealt with one by one, and what a user has written is no reference.
    const markup = unescapeXml(parts.text(path).replace(/<sheetData>.*<\/sheetData>|<a:t>.*?<\/a:t>/gs, ""));
    const traced = leftOut.find((name) => mentions(markup, name));
    if (traced) refuse(`A control or another object that refers to “${traced}” (in ${path})`);
  }
}

function mentions(markup: string, sheet: string): boolean {
  const spellings = [quoteSheet(sheet), sheet].map((name) => name.replace(/[$^*+?.()|[\]{}\\]/g, "\\$&"));
  return new RegExp(String.raw`(?<![\p{L}\p{N}_.])(?:${spellings.join("|")})!`, "u").test(markup);
}

/** A PivotTable's cache holds all of its source. Without the cache, the cells of the table remain as values. */
function removePivots({ parts, path, root, sheets }: StoredWorkbook, portability: Portability): boolean {
  const tables = sheets
    .filter(({ name }) => portability.keeps(name))
    .flatMap(({ link }) => parts.links(link.path, "pivotTable"));
  let removesAny = false;
  for (const entry of all(root, "pivotCache")) {
    const cache = parts.linkOf(path, entry);
    if (!cache) continue;
    const users = tables.filter((table) => parts.links(table.path).some((link) => link.path === cache.path));
    const sources = all(parts.xml(cache.path), "worksheetSource", "rangeSet");
    const isKept = (source: Element): boolean =>
      portability.keeps(source.getAttribute("sheet") ?? "") &&
      portability.translate(source.getAttribute("name") ?? "", "") !== null;
    if (users.length > 0 && sources.every(isKept)) continue;
    for (const link of [cache, ...users]) link.remove();
    remove(entry);
    removesAny = true;
  }
  // Without this link a PivotChart is an ordinary chart of the same cells.
  const charts = removesAny ? parts.reachable().filter((part) => /charts\/chart\d+\.xml$/.test(part)) : [];
  for (const chart of charts) all(parts.xml(chart), "pivotSource").forEach(remove);
  return removesAny;
}

function refuse(what: string): never {
  throw new InputError(`${what} may hold data from a sheet that is left out, and Tailsheet cannot remove it. ${CURE}`);
}
