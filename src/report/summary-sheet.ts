import type { Summary } from "./summary";
import { COLUMN_POINTS, COLUMNS, layOutSummary } from "./summary-page";
import { spreadsheetType, type Package } from "./xlsx/package";
import { sheetXml } from "./xlsx/sheet-xml";
import type { StoredWorkbook } from "./xlsx/stored-workbook";
import { StyleTable } from "./xlsx/styles";
import { all, insert, RELATIONSHIPS, tag } from "./xlsx/xml";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const MAX_PLOT_POINTS = 400;

/** Puts the summary first in the workbook, as the sheet that it opens on. */
export function addSummarySheet({ parts, path, root }: StoredWorkbook, name: string, summary: Summary): void {
  const height = summary.plot ? plotHeight(summary.plot.png) : 0;
  const page = layOutSummary(summary, height, new StyleTable(parts.xml(parts.links(path, "styles")[0].path)));
  const contentType = spreadsheetType("worksheet");
  const sheet = parts.add(path, { kind: "worksheet", path: "xl/worksheets/sheet#.xml", contentType, content: "" });
  const drawingId = summary.plot && addPicture(parts, sheet.path, summary.plot, page.plotRow);
  parts.write(sheet.path, sheetXml({ ...page, drawingId, hidesGrid: true, isFrontPage: true }));

  const [list] = all(root, "sheets");
  const sheetId = Math.max(0, ...all(list, "sheet").map((entry) => Number(entry.getAttribute("sheetId")))) + 1;
  insert(list, tag("sheet", { name, sheetId, "r:id": sheet.id }), list.firstChild);
  if (all(root, "bookViews").length === 0) insert(root, tag("bookViews", {}, tag("workbookView")), list);
  for (const view of all(root, "workbookView"))
    for (const key of ["activeTab", "firstSheet"]) view.removeAttribute(key);
}

/** In points. A PNG's first chunk has its width and height, at bytes 16 and 20. */
function plotHeight(png: Uint8Array): number {
  const header = new DataView(png.buffer, png.byteOffset, png.byteLength);
  if (png.length < 24 || header.getUint32(0) !== 0x89504e47) throw new Error("The plot is not a PNG image.");
  return Math.min((COLUMNS * COLUMN_POINTS * header.getUint32(20)) / header.getUint32(16), MAX_PLOT_POINTS);
}

/** The picture is tied to its row's corners, so it spans the page whatever the font. Gives the link's id. */
function addPicture(
  parts: Package,
  sheetPath: string,
  { png, description }: NonNullable<Summary["plot"]>,
  row: number,
): string {
  const contentType = "application/vnd.openxmlformats-officedocument.drawing+xml";
  const drawing = parts.add(sheetPath, { kind: "drawing", path: "xl/drawings/drawing#.xml", contentType, content: "" });
  const image = parts.add(drawing.path, {
    kind: "image",
    path: "xl/media/image#.png",
    contentType: "image/png",
    content: png,
  });
  const corner = (name: string, col: number, at: number): string =>
    tag(
      name,
      {},
      ...Object.entries({ col, colOff: 0, row: at, rowOff: 0 }).map(([key, value]) =>
        tag(`xdr:${key}`, {}, String(value)),
      ),
    );
  const picture = tag(
    "xdr:pic",
    {},
    tag("xdr:nvPicPr", {}, tag("xdr:cNvPr", { id: 2, name: "Plot", descr: description }), tag("xdr:cNvPicPr")),
    tag("xdr:blipFill", {}, tag("a:blip", { "r:embed": image.id }), tag("a:stretch", {}, tag("a:fillRect"))),
    tag("xdr:spPr", {}, tag("a:prstGeom", { prst: "rect" }, tag("a:avLst"))),
  );
  const anchor = tag(
    "xdr:twoCellAnchor",
    {},
    corner("xdr:from", 0, row),
    corner("xdr:to", COLUMNS, row + 1),
    picture,
    tag("xdr:clientData"),
  );
  const namespaces = {
    "xmlns:xdr": `${DRAWING}/spreadsheetDrawing`,
    "xmlns:a": `${DRAWING}/main`,
    "xmlns:r": RELATIONSHIPS,
  };
  parts.write(drawing.path, tag("xdr:wsDr", namespaces, anchor));
  return drawing.id;
}
