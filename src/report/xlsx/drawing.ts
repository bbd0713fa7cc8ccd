import type { Area } from "../../workbook/workbook";
import { chartXml, DRAWING, type FilledChart } from "./chart-xml";
import type { Package } from "./package";
import { RELATIONSHIPS, tag } from "./xml";

export interface Picture {
  readonly png: Uint8Array;
  readonly description: string;
}

/** It is tied to its cells' corners, so it covers them whatever the font. */
export interface Figure {
  readonly over: Omit<Area, "sheet">;
  readonly content: Picture | FilledChart;
}

const officeType = (name: string): string => `application/vnd.openxmlformats-officedocument.${name}+xml`;

/** Adds the drawing that holds a sheet's figures. Gives the id of the sheet's link to it. */
export function addDrawing(parts: Package, sheetPath: string, figures: readonly Figure[]): string {
  const contentType = officeType("drawing");
  const drawing = parts.add(sheetPath, { kind: "drawing", path: "xl/drawings/drawing#.xml", contentType, content: "" });
  const anchors = figures.map(({ over: { row, column, rows, columns }, content }, index) =>
    tag(
      "xdr:twoCellAnchor",
      {},
      cornerXml("xdr:from", column, row),
      cornerXml("xdr:to", column + columns, row + rows),
      "png" in content
        ? addPicture(parts, drawing.path, content, index + 2)
        : addChart(parts, drawing.path, content, index + 2),
      tag("xdr:clientData"),
    ),
  );
  const namespaces = {
    "xmlns:xdr": `${DRAWING}/spreadsheetDrawing`,
    "xmlns:a": `${DRAWING}/main`,
    "xmlns:r": RELATIONSHIPS,
  };
  parts.write(drawing.path, tag("xdr:wsDr", namespaces, ...anchors));
  return drawing.id;
}

function cornerXml(name: string, col: number, row: number): string {
  const places = Object.entries({ col, colOff: 0, row, rowOff: 0 });
  return tag(name, {}, ...places.map(([key, value]) => tag(`xdr:${key}`, {}, String(value))));
}

function addPicture(parts: Package, from: string, { png, description }: Picture, id: number): string {
  const image = parts.add(from, { kind: "image", path: "xl/media/image#.png", contentType: "image/png", content: png });
  return tag(
    "xdr:pic",
    {},
    tag("xdr:nvPicPr", {}, tag("xdr:cNvPr", { id, name: "Plot", descr: description }), tag("xdr:cNvPicPr")),
    tag("xdr:blipFill", {}, tag("a:blip", { "r:embed": image.id }), tag("a:stretch", {}, tag("a:fillRect"))),
    tag("xdr:spPr", {}, tag("a:prstGeom", { prst: "rect" }, tag("a:avLst"))),
  );
}

function addChart(parts: Package, from: string, chart: FilledChart, id: number): string {
  const contentType = officeType("drawingml.chart");
  const link = parts.add(from, { kind: "chart", path: "xl/charts/chart#.xml", contentType, content: chartXml(chart) });
  const label = tag("xdr:cNvPr", { id, name: `Chart ${id}`, descr: chart.title || chart.yTitle });
  const reference = tag("c:chart", { "xmlns:c": `${DRAWING}/chart`, "r:id": link.id });
  return tag(
    "xdr:graphicFrame",
    {},
    tag("xdr:nvGraphicFramePr", {}, label, tag("xdr:cNvGraphicFramePr")),
    tag("xdr:xfrm", {}, tag("a:off", { x: 0, y: 0 }), tag("a:ext", { cx: 0, cy: 0 })),
    tag("a:graphic", {}, tag("a:graphicData", { uri: `${DRAWING}/chart` }, reference)),
  );
}
