import { addressOf } from "../../workbook/address";
import type { Area, Chart } from "../../workbook/workbook";
import { escapeXml, tag } from "./xml";

export const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";

/** A chart, with what its data area shows: the header row, and then the rest. */
export interface FilledChart extends Omit<Chart, "corner"> {
  readonly values: readonly (readonly unknown[])[];
  /** `#RRGGBB`, a series each. */
  readonly colors?: readonly string[];
}

const COLORS = ["#9DB8A8", "#0C5F32", "#C4314B", "#0F4FC4"];
const [X_AXIS, Y_AXIS] = [1, 2];
const EMU_A_POINT = 12_700;

const setting = (name: string, val: string | number): string => tag(`c:${name}`, { val });
const fill = (color: string): string => tag("a:solidFill", {}, tag("a:srgbClr", { val: color.slice(1) }));
const stroke = (color: string | null, points = 0.75): string =>
  tag("a:ln", { w: points * EMU_A_POINT }, color ? fill(color) : tag("a:noFill"));
const shape = (...content: string[]): string => tag("c:spPr", {}, ...content);

/** A chart part (ECMA-376 part 1, 21.2). Its elements stand in the order that the schema demands. */
export function chartXml(chart: FilledChart): string {
  const { kind, title, data } = chart;
  const series = Array.from({ length: data.columns - 1 }, (_, index) => seriesXml(chart, index));
  const axes = [setting("axId", X_AXIS), setting("axId", Y_AXIS)];
  const plain = setting("varyColors", 0);
  const plot =
    kind === "bar"
      ? tag("c:barChart", {}, setting("barDir", "col"), setting("grouping", "clustered"), plain, ...series, ...axes)
      : tag("c:scatterChart", {}, setting("scatterStyle", "lineMarker"), plain, ...series, ...axes);
  const body = tag(
    "c:chart",
    {},
    title && titleXml(title, 12),
    setting("autoTitleDeleted", title ? 0 : 1),
    tag("c:plotArea", {}, plot, axisXml(chart, "x"), axisXml(chart, "y")),
    series.length > 1 && tag("c:legend", {}, setting("legendPos", "b"), setting("overlay", 0)),
    setting("plotVisOnly", 1),
    setting("dispBlanksAs", "gap"),
  );
  const font = tag("a:p", {}, tag("a:pPr", {}, tag("a:defRPr", { sz: 900 })));
  return tag(
    "c:chartSpace",
    { "xmlns:c": `${DRAWING}/chart`, "xmlns:a": `${DRAWING}/main` },
    setting("roundedCorners", 0),
    body,
    shape(fill("#FFFFFF"), stroke(null)),
    tag("c:txPr", {}, tag("a:bodyPr"), font),
  );
}

function seriesXml({ kind, data, values, dots = [], colors = COLORS }: FilledChart, index: number): string {
  const color = colors[index % colors.length];
  const column = (at: number, type: "num" | "str"): string =>
    referenceXml(
      type,
      { ...data, row: data.row + 1, rows: data.rows - 1, column: data.column + at, columns: 1 },
      values.slice(1).map((row) => row[at]),
    );
  const heading = { ...data, rows: 1, column: data.column + index + 1, columns: 1 };
  const start = [
    setting("idx", index),
    setting("order", index),
    tag("c:tx", {}, referenceXml("str", heading, [values[0][index + 1]])),
  ];
  if (kind === "bar") {
    const points = [tag("c:cat", {}, column(0, "str")), tag("c:val", {}, column(index + 1, "num"))];
    return tag("c:ser", {}, ...start, shape(fill(color)), setting("invertIfNegative", 0), ...points);
  }
  const look = dots.includes(index)
    ? [
        shape(stroke(null)),
        tag(
          "c:marker",
          {},
          setting("symbol", "circle"),
          setting("size", index === 0 ? 2 : 4),
          shape(fill(color), stroke(null)),
        ),
      ]
    : [shape(stroke(color, 1)), tag("c:marker", {}, setting("symbol", "none"))];
  const points = [tag("c:xVal", {}, column(0, "num")), tag("c:yVal", {}, column(index + 1, "num"))];
  return tag("c:ser", {}, ...start, ...look, ...points, setting("smooth", 0));
}

/** Cells, with a copy of their values for readers that draw a chart without its sheet. */
function referenceXml(type: "num" | "str", area: Area, values: readonly unknown[]): string {
  const points = values.map((value, idx) =>
    typeof value === "number" || type === "str" ? tag("c:pt", { idx }, tag("c:v", {}, escapeXml(String(value)))) : "",
  );
  const cache = tag(`c:${type}Cache`, {}, setting("ptCount", values.length), points.join(""));
  return tag(`c:${type}Ref`, {}, tag("c:f", {}, escapeXml(addressOf(area, { absolute: true }))), cache);
}

function axisXml(chart: FilledChart, axis: "x" | "y"): string {
  const isX = axis === "x";
  const [title, formatCode = "General"] = isX ? [chart.xTitle, chart.xFormat] : [chart.yTitle, chart.yFormat];
  const range = isX ? chart.xRange : undefined;
  const isLabels = isX && chart.kind === "bar";
  return tag(
    isLabels ? "c:catAx" : "c:valAx",
    {},
    setting("axId", isX ? X_AXIS : Y_AXIS),
    tag(
      "c:scaling",
      {},
      setting("orientation", "minMax"),
      range && setting("max", range.high) + setting("min", range.low),
    ),
    setting("delete", 0),
    setting("axPos", isX ? "b" : "l"),
    !isX && tag("c:majorGridlines", {}, shape(stroke("#E6E6E6"))),
    title && titleXml(title, 9, !isX),
    tag("c:numFmt", { formatCode, sourceLinked: 0 }),
    setting("majorTickMark", "none"),
    setting("minorTickMark", "none"),
    setting("tickLblPos", "low"),
    shape(stroke(isX ? "#999999" : null)),
    setting("crossAx", isX ? Y_AXIS : X_AXIS),
    setting("crosses", "autoZero"),
    !isLabels && setting("crossBetween", chart.kind === "bar" ? "between" : "midCat"),
  );
}

function titleXml(text: string, points: number, isUpright = false): string {
  const run = tag("a:r", {}, tag("a:rPr", { sz: 100 * points, b: 0 }), tag("a:t", {}, escapeXml(text)));
  const body = tag("a:bodyPr", isUpright ? { rot: -5_400_000, vert: "horz" } : {});
  return tag("c:title", {}, tag("c:tx", {}, tag("c:rich", {}, body, tag("a:p", {}, run))), setting("overlay", 0));
}
