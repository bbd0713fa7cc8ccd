import { BorderStyleTypes, ColorKit, HorizontalAlign, VerticalAlign, WrapStrategy } from "@univerjs/presets";
import type { IBorderStyleData, IColorStyle, IStyleData, Nullable } from "@univerjs/presets";
import type { CellStyle } from "../../report/xlsx/styles";

const HORIZONTAL = new Map([
  [HorizontalAlign.LEFT, "left"],
  [HorizontalAlign.CENTER, "center"],
  [HorizontalAlign.RIGHT, "right"],
]);
const VERTICAL = new Map([
  [VerticalAlign.TOP, "top"],
  [VerticalAlign.MIDDLE, "center"],
]);

/** One of Univer's styles in the file format's terms. */
export function cellStyle(style: IStyleData): CellStyle {
  const { l, r, t, b } = style.bd || {};
  return {
    font: style.ff || undefined,
    size: style.fs,
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    underline: Boolean(style.ul?.s),
    strike: Boolean(style.st?.s),
    color: hex(style.cl),
    fill: hex(style.bg),
    numberFormat: (style.n || undefined)?.pattern,
    horizontal: style.ht ? HORIZONTAL.get(style.ht) : undefined,
    vertical: style.vt ? VERTICAL.get(style.vt) : undefined,
    wrap: style.tb === WrapStrategy.WRAP,
    borders: { left: border(l), right: border(r), top: border(t), bottom: border(b) },
  };
}

/** The file format's `mediumDashDot` is Univer's `MEDIUM_DASH_DOT`. */
function border(side: Nullable<IBorderStyleData>): { style: string; color: string } | undefined {
  if (!side || !side.s) return undefined;
  const style = BorderStyleTypes[side.s].toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return { style, color: hex(side.cl) ?? "#000000" };
}

function hex(color: Nullable<IColorStyle>): string | undefined {
  const parsed = color && color.rgb ? new ColorKit(color.rgb) : undefined;
  return parsed?.isValid && parsed.getAlpha() > 0 ? parsed.toHexString().slice(0, 7) : undefined;
}
