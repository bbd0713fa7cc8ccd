import { addressOf, quoteSheet } from "../../workbook/address";
import { isFormula, LOOKS } from "../../workbook/block";
import type { Addition, Block, Cell, Entry } from "../../workbook/workbook";
import type { Computed, Taken } from "../addition";
import { addDrawing, type Figure } from "./drawing";
import { Package, spreadsheetType } from "./package";
import { sheetXml, type SheetCell, type SheetContent } from "./sheet-xml";
import { BLANK_STYLES, StyleTable, type CellStyle } from "./styles";
import { all, escapeXml, insert, MAIN, RELATIONSHIPS, tag } from "./xml";

/** A chart covers this many cells, from its corner. */
const CHART_SIZE = { rows: 17, columns: 7 };

/** `root` is that of the workbook's part. */
export function takenIn(root: Element): Taken {
  const namesOf = (kind: string): string[] => all(root, kind).map((entry) => entry.getAttribute("name") ?? "");
  return { sheets: namesOf("sheet"), names: namesOf("definedName") };
}

/** Adds sheets and defined names to an .xlsx file. */
export class SheetAdder {
  readonly styles: StyleTable;
  private readonly root: Element;

  /** `path` is that of the workbook's part. */
  constructor(
    readonly parts: Package,
    readonly path: string,
  ) {
    const styles = {
      kind: "styles",
      path: "xl/styles.xml",
      contentType: spreadsheetType("styles"),
      content: BLANK_STYLES,
    };
    this.styles = new StyleTable(parts.xml((parts.links(path, "styles")[0] ?? parts.add(path, styles)).path));
    this.root = parts.xml(path);
  }

  /** A workbook with no sheets yet. */
  static blank(): SheetAdder {
    const parts = new Package();
    const content = tag(
      "workbook",
      { xmlns: MAIN, "xmlns:r": RELATIONSHIPS },
      tag("bookViews", {}, tag("workbookView")),
      tag("sheets"),
    );
    const part = {
      kind: "officeDocument",
      path: "xl/workbook.xml",
      contentType: spreadsheetType("sheet.main"),
      content,
    };
    return new SheetAdder(parts, parts.add("", part).path);
  }

  taken(): Taken {
    return takenIn(this.root);
  }

  /** At the end, unless `position` says how many sheets come before it. */
  addSheet(
    name: string,
    content: SheetContent,
    options: { position?: number; figures?: readonly Figure[]; hidden?: boolean } = {},
  ): void {
    const { parts, root } = this;
    const [list] = all(root, "sheets");
    const entries = all(list, "sheet");
    const { position = entries.length, figures = [], hidden } = options;
    const contentType = spreadsheetType("worksheet");
    const sheet = parts.add(this.path, {
      kind: "worksheet",
      path: "xl/worksheets/sheet#.xml",
      contentType,
      content: "",
    });
    const drawingId = figures.length > 0 ? addDrawing(parts, sheet.path, figures) : undefined;
    parts.write(sheet.path, sheetXml({ ...content, drawingId }));

    const sheetId = Math.max(0, ...entries.map((entry) => Number(entry.getAttribute("sheetId")))) + 1;
    insert(
      list,
      tag("sheet", { name, sheetId, state: hidden && "hidden", "r:id": sheet.id }),
      entries[position] ?? null,
    );
    // A name knows its sheet by position.
    for (const defined of all(root, "definedName").filter((each) => each.hasAttribute("localSheetId"))) {
      const scope = Number(defined.getAttribute("localSheetId"));
      if (scope >= position) defined.setAttribute("localSheetId", String(scope + 1));
    }
  }

  addName(name: string, formula: string, localSheetId?: number): void {
    const { root } = this;
    const before = all(root, "sheets", "functionGroups", "externalReferences").at(-1)!.nextSibling;
    const list = all(root, "definedNames")[0] ?? insert(root, tag("definedNames"), before);
    insert(list, tag("definedName", { name, localSheetId }, escapeXml(formula)));
  }

  /** The first sheet goes to `position`, as a page to read, and the others, its workings, to the end. */
  add({ sheets, names, charts }: Addition, position?: number): void {
    const blockOf = (sheet: string): Block => sheets.find(({ name }) => name === sheet)!.block;
    sheets.forEach(({ name, block }, index) => {
      const figures = charts
        .filter(({ corner }) => corner.sheet === name)
        .map(({ corner, ...chart }) => {
          const { sheet, row, column, rows, columns } = chart.data;
          const values = blockOf(sheet)
            .cells.slice(row, row + rows)
            .map((cells) => cells.slice(column, column + columns).map(shown));
          return { over: { ...corner, ...CHART_SIZE }, content: { ...chart, values } };
        });
      const isPage = index === 0;
      const content = { ...this.contentOf(block), hidesGrid: figures.length > 0, fitsWidth: isPage };
      this.addSheet(name, content, { position: isPage ? position : undefined, figures });
      // Workings would run to hundreds of pages.
      if (!isPage) this.addName("_xlnm.Print_Area", `${quoteSheet(name)}!$A$1:$F$2`, this.taken().sheets.length - 1);
    });
    for (const { name, area } of names) this.addName(name, addressOf(area, { absolute: true }));
  }

  private contentOf({ cells: entries, styles = [], columnWidths = [] }: Block): SheetContent {
    const looks: CellStyle[][] = [];
    for (const { row, column, rows = 1, columns = 1, role, numberFormat, align } of styles) {
      const look = {
        ...(role && LOOKS[role]),
        ...(numberFormat && { numberFormat }),
        ...(align && { horizontal: align }),
      };
      for (let i = row; i < row + rows; i++) {
        for (let j = column; j < column + columns; j++) (looks[i] ??= [])[j] = { ...looks[i][j], ...look };
      }
    }
    const indices = new Map<string, number>();
    const indexOf = (look?: CellStyle): number => {
      const key = look ? JSON.stringify(look) : "";
      if (!indices.has(key)) indices.set(key, this.styles.indexOf({ size: 10, ...look }));
      return indices.get(key)!;
    };
    const cells = entries.map((row, i) =>
      Array.from({ length: Math.max(row.length, looks[i]?.length ?? 0) }, (_, j): SheetCell => {
        const entry = row[j] ?? null;
        return {
          value: shown(entry),
          style: indexOf(looks[i]?.[j]),
          ...(isFormula(entry) && { formula: entry.formula.slice(1) }),
        };
      }),
    );
    return { cells, rows: [], merges: [], columns: columnWidths.map((size) => ({ size })) };
  }
}

function shown(entry: Entry): Cell {
  const value = isFormula(entry) ? ((entry as Partial<Computed>).value ?? null) : entry;
  return Number.isNaN(value) ? { type: "Error", basicType: "Error", basicValue: "#NUM!" } : value;
}
