import { InputError } from "../../engine/errors";
import { isZip, Package, type Link } from "./package";
import { all, parseXml, RELATIONSHIPS, remove } from "./xml";

/** An .xlsx file, opened for change. */
export interface StoredWorkbook {
  readonly parts: Package;
  readonly path: string;
  readonly root: Element;
  readonly sheets: readonly StoredSheet[];
}

export interface StoredSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Its entry in the workbook's list, and the link from there. */
  readonly entry: Element;
  readonly link: Link;
  /** The part without its cells, and the markup of those. */
  readonly root: Element;
  readonly cells: string;
}

export function openWorkbook(file: Uint8Array): StoredWorkbook {
  // A file that is encrypted, or in the format of Excel 97, is no zip.
  const parts = isZip(file) ? new Package(file) : undefined;
  const path = parts?.links("", "officeDocument")[0]?.path;
  if (!parts || !path?.endsWith(".xml") || parts.links(path, "xlMacrosheet", "xlIntlMacrosheet").length > 0) {
    throw new InputError(
      "This workbook is encrypted or in another format. Save a copy as a plain .xlsx, and use that.",
    );
  }
  const root = parts.xml(path);
  // Excel 95 kept macros on sheets. Their entries live on, with no part behind them.
  for (const entry of all(root, "sheet")) if (!entry.getAttributeNS(RELATIONSHIPS, "id")) removeEntry(root, entry);
  const sheets = all(root, "sheet").map((entry) => {
    const link = parts.linkOf(path, entry);
    if (!link) throw new InputError("The workbook's file is damaged: a sheet is missing.");
    const hidden = /hidden/i.test(entry.getAttribute("state") ?? "");
    return {
      name: entry.getAttribute("name") ?? "",
      hidden,
      entry,
      link,
      ...separateCells(withoutPrefix(parts.text(link.path))),
    };
  });
  return { parts, path, root, sheets };
}

/** Takes a sheet off the workbook's list, with its own names. Names know their sheets by position. */
export function removeEntry(root: Element, entry: Element): void {
  const position = all(root, "sheet").indexOf(entry);
  for (const name of all(root, "definedName").filter((each) => each.hasAttribute("localSheetId"))) {
    const scope = Number(name.getAttribute("localSheetId"));
    if (scope === position) remove(name);
    if (scope > position) name.setAttribute("localSheetId", String(scope - 1));
  }
  remove(entry);
}

/** Stores the sheet as its `root` now stands, with these cells. */
export function storeSheet({ parts }: StoredWorkbook, sheet: StoredSheet, cells: string): void {
  const frame = new XMLSerializer().serializeToString(sheet.root);
  parts.write(
    sheet.link.path,
    frame.replace(/<sheetData\s*\/>/, () => `<sheetData>${cells}</sheetData>`),
  );
}

/** Some programs write `<x:c>` for `<c>`. */
function withoutPrefix(markup: string): string {
  const prefix = /<(\w+):worksheet\b/.exec(markup.slice(0, 200))?.[1];
  if (!prefix || / xmlns="/.test(markup)) return markup;
  return markup.replace(new RegExp(`(</?)${prefix}:`, "g"), "$1").replace(`xmlns:${prefix}=`, "xmlns=");
}

function separateCells(markup: string): { root: Element; cells: string } {
  const [start, end] = [markup.indexOf("<sheetData>") + "<sheetData>".length, markup.lastIndexOf("</sheetData>")];
  const cells = end < 0 ? "" : markup.slice(start, end);
  const root = parseXml(end < 0 ? markup : markup.slice(0, start) + markup.slice(end)).documentElement;
  if (all(root, "c").length > 0)
    throw new InputError("This workbook's cells are stored unusually. Save it in Excel first.");
  return { root, cells };
}
