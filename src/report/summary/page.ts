import type { Area } from "../../workbook/workbook";
import type { Line, SheetCell, SheetContent } from "../xlsx/sheet-xml";
import type { CellStyle, StyleTable } from "../xlsx/styles";
import type { Summary, SummaryTable, SummaryValue } from "./summary";

/** The page is twelve equal columns, which divide into halves and thirds. */
const COLUMNS = 12;
const COLUMN_CHARACTERS = 8;
/** A column's width with Excel's default font, whose digits are 7 pixels, or 5.25 points, wide. */
const COLUMN_POINTS = COLUMN_CHARACTERS * 5.25;
export const PAGE_POINTS = COLUMNS * COLUMN_POINTS;
const MAX_ROW_POINTS = 409;

const [GREEN, QUIET, TINT] = ["#0C5F32", "#616161", "#EEF6F1"];
const RULE = { bottom: { style: "thin", color: "#D9D9D9" } };
const GUTTER = { style: "thick", color: "#FFFFFF" };
const CARD: CellStyle = { fill: TINT, indent: 1, borders: { left: GUTTER, right: GUTTER } };
const STYLES = {
  title: { size: 20, bold: true, color: GREEN, borders: { bottom: { style: "medium", color: GREEN } } },
  warning: { size: 10, bold: true, color: "#7A2E0E", fill: "#FFF1DC", indent: 1 },
  sentence: { size: 12 },
  figureLabel: { ...CARD, size: 9, color: QUIET, vertical: "bottom" },
  figure: { ...CARD, size: 18, bold: true, color: GREEN },
  heading: {
    size: 12,
    bold: true,
    color: GREEN,
    vertical: "bottom",
    borders: { bottom: { style: "thin", color: GREEN } },
  },
  label: { size: 10, color: QUIET, borders: RULE },
  body: { size: 10, borders: RULE },
  plain: { size: 10 },
  footnote: { size: 8, color: QUIET, vertical: "top" },
} satisfies Record<string, CellStyle>;

type Field = readonly [value: SummaryValue, columns: number, style: CellStyle];

export interface SummaryPage extends SheetContent {
  /** The cells that are kept free for the chart or the plot. */
  readonly figure: Omit<Area, "sheet">;
}

/** Lays the summary out. `figureHeight` is in points, for a figure as wide as the page. */
export function layOutSummary(summary: Summary, figureHeight: number, styles: StyleTable): SummaryPage {
  const cells: SheetCell[][] = [];
  const rows: Line[] = [];
  const merges: Area[] = [];

  function line(fields: readonly Field[], padding = 4): void {
    const row: SheetCell[] = [];
    for (const [content, columns, look] of fields) {
      const [value, numberFormat] = typeof content === "string" ? [content, "@"] : [content.value, content.format];
      const isShown = typeof value === "string" ? value !== "" : Number.isFinite(value);
      // Excel shows ### for long text in a cell of the Text format.
      const format = String(value).length > 255 ? undefined : numberFormat;
      const style = styles.indexOf({
        color: "#242424",
        horizontal: "left",
        vertical: "center",
        wrap: true,
        numberFormat: format,
        ...look,
      });
      if (columns > 1) merges.push({ sheet: "", row: rows.length, column: row.length, rows: 1, columns });
      row.push({ value: isShown ? value : null, style }, ...Array<SheetCell>(columns - 1).fill({ value: null, style }));
    }
    cells[rows.length] = row;
    rows.push({ size: Math.min(Math.max(...fields.map(heightOf)) + padding, MAX_ROW_POINTS) });
  }
  const gap = (size: number): number => rows.push({ size }) - 1;

  const { title, warnings = [], sentence, figures, details, backtest, footnotes = [] } = summary;
  line([[title, COLUMNS, STYLES.title]], 8);
  if (warnings.length > 0) gap(8);
  for (const warning of warnings) line([[warning, COLUMNS, STYLES.warning]], 7);
  line([[sentence, COLUMNS, STYLES.sentence]], 16);
  if (figures.length > 0) {
    line(
      figures.map(({ label }) => [label, COLUMNS / figures.length, STYLES.figureLabel]),
      8,
    );
    line(
      figures.map(({ value }) => [value, COLUMNS / figures.length, STYLES.figure]),
      6,
    );
    gap(6);
  }
  for (const { label, value } of details)
    line([
      [label, 3, STYLES.label],
      [value, COLUMNS - 3, STYLES.body],
    ]);
  if (backtest) {
    line([["How the model has done", COLUMNS, STYLES.heading]], 14);
    line([[backtest.verdict, COLUMNS, STYLES.plain]], 6);
  }
  const figure = { row: gap(Math.max(figureHeight, 1)), column: 0, rows: 1, columns: COLUMNS };
  tablesSideBySide(summary).forEach((fields, index) => line(fields, index === 0 ? 12 : 4));
  gap(10);
  if (footnotes.length > 0) line([[footnotes.join(" "), COLUMNS, STYLES.footnote]]);

  const columns = Array<Line>(COLUMNS).fill({ size: COLUMN_CHARACTERS });
  return { cells, rows, merges, columns, figure, hidesGrid: true, isFrontPage: true };
}

function tablesSideBySide({ contributions, stress }: Summary): Field[][] {
  const [left, right] = [
    contributions && linesOf("Where the risk comes from", contributions, stress ? 5 : COLUMNS),
    stress && linesOf("Largest stress losses", stress, contributions ? 6 : COLUMNS),
  ];
  if (!left || !right) return left ?? right ?? [];
  const blank = (columns: number): Field[] => [["", columns, STYLES.plain]];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, row) => [
    ...(left[row] ?? blank(5)),
    ...blank(1),
    ...(right[row] ?? blank(6)),
  ]);
}

function linesOf(heading: string, { header, rows }: SummaryTable, width: number): Field[][] {
  const fields = ([name, ...values]: readonly SummaryValue[], style: CellStyle): Field[] => [
    [name, width - 1 - values.length, style],
    ...values.map((value, i): Field => [value, i === 0 ? 2 : 1, { ...style, horizontal: "right" }]),
  ];
  return [
    [[heading, width, STYLES.heading]],
    fields(header, STYLES.label),
    ...rows.map((row) => fields(row, STYLES.body)),
  ];
}

/** No spreadsheet fits a row to merged cells, so lines are counted here, at a generous 0.53 em a character. */
function heightOf([value, columns, { size = 11, bold }]: Field): number {
  const perLine = (columns * COLUMN_POINTS) / (size * (bold ? 0.58 : 0.53));
  const paragraphs = typeof value === "string" ? value.split("\n") : [""];
  return paragraphs.reduce((lines, text) => lines + Math.max(Math.ceil(text.length / perLine), 1), 0) * size * 1.3;
}
