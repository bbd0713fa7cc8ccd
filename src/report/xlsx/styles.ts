import type { Look } from "../../workbook/block";
import { all, childrenOf, insert, MAIN, tag } from "./xml";

const SIDES = ["left", "right", "top", "bottom"] as const;

/** Colours are `#RRGGBB`. The words are those of the file format. */
export interface CellStyle extends Look {
  readonly font?: string;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly numberFormat?: string;
  readonly horizontal?: string;
  readonly vertical?: string;
  readonly wrap?: boolean;
  readonly indent?: number;
  readonly borders?: Partial<Record<(typeof SIDES)[number], { readonly style: string; readonly color: string }>>;
}

/** Numbers below this are Excel's built-in formats. */
const FIRST_OWN_FORMAT = 164;
const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

/** The first font sets the unit of column widths. Arial 10, like Excel's default, has digits 7 pixels wide. */
export const BLANK_STYLES = tag(
  "styleSheet",
  { xmlns: MAIN },
  tag("fonts", { count: 1 }, fontXml({ size: 10 })),
  tag(
    "fills",
    { count: 2 },
    ...["none", "gray125"].map((patternType) => tag("fill", {}, tag("patternFill", { patternType }))),
  ),
  tag("borders", { count: 1 }, borderXml({})),
  tag("cellStyleXfs", { count: 1 }, tag("xf", PLAIN)),
  tag("cellXfs", { count: 1 }, tag("xf", { ...PLAIN, xfId: 0 })),
  tag("cellStyles", { count: 1 }, tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })),
);

/** Adds styles at the end of a workbook's own, whose numbers therefore stay as they are. */
export class StyleTable {
  private readonly indices = new Map<string, number>();
  private readonly formats = new Map<string, number>();

  constructor(private readonly root: Element) {}

  /** The number by which a cell refers to the style. */
  indexOf(style: CellStyle): number {
    const { fill, horizontal, vertical, wrap, indent } = style;
    const solid = fill && tag("patternFill", { patternType: "solid" }, colorXml("fgColor", fill));
    const ids = {
      numFmtId: style.numberFormat && style.numberFormat !== "General" ? this.formatId(style.numberFormat) : 0,
      fontId: this.append("fonts", fontXml(style)),
      fillId: solid ? this.append("fills", tag("fill", {}, solid)) : 0,
      borderId: this.append("borders", borderXml(style)),
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };
    const alignment = tag("alignment", { horizontal, vertical, wrapText: wrap && 1, indent });
    return this.append("cellXfs", tag("xf", { ...ids, xfId: 0, ...applied }, alignment));
  }

  private formatId(formatCode: string): number {
    if (!this.formats.has(formatCode)) {
      if (all(this.root, "numFmts").length === 0) insert(this.root, tag("numFmts"), this.root.firstChild);
      const taken = all(this.root, "numFmt").map((format) => Number(format.getAttribute("numFmtId")));
      const numFmtId = Math.max(FIRST_OWN_FORMAT - 1, ...taken) + 1;
      this.append("numFmts", tag("numFmt", { numFmtId, formatCode }));
      this.formats.set(formatCode, numFmtId);
    }
    return this.formats.get(formatCode)!;
  }

  private append(listName: string, markup: string): number {
    if (!this.indices.has(markup)) {
      const [list] = all(this.root, listName);
      const index = childrenOf(list).length;
      insert(list, markup);
      list.setAttribute("count", String(index + 1));
      this.indices.set(markup, index);
    }
    return this.indices.get(markup)!;
  }
}

function fontXml({ bold, italic, strike, underline, size = 11, color, font = "Arial" }: CellStyle): string {
  const flags = [bold && tag("b"), italic && tag("i"), strike && tag("strike"), underline && tag("u")];
  return tag(
    "font",
    {},
    ...flags,
    tag("sz", { val: size }),
    color && colorXml("color", color),
    tag("name", { val: font }),
  );
}

function borderXml({ borders = {} }: CellStyle): string {
  const sides = SIDES.map((side) =>
    tag(side, { style: borders[side]?.style }, borders[side] && colorXml("color", borders[side].color)),
  );
  return tag("border", {}, ...sides, tag("diagonal"));
}

function colorXml(name: string, color: string): string {
  return tag(name, { rgb: `FF${color.slice(1).toUpperCase()}` });
}
