import type { Area } from "../workbook/workbook";
import type { Summary, SummaryValue } from "./summary";
import type { Line, SheetCell } from "./xlsx/sheet-xml";
import type { CellStyle, StyleTable } from "./xlsx/styles";

/** The page is six equal columns, which divide into halves and thirds. */
export const COLUMNS = 6;
const COLUMN_CHARACTERS = 15;
/** A column's width with Excel's default font, whose digits are 7 pixels, or 5.25 points, wide. */
export const COLUMN_POINTS = COLUMN_CHARACTERS * 5.25;
const MAX_ROW_POINTS = 409;

const [GREEN, QUIET, TINT] = ["#0C5F32", "#616161", "#EEF6F1"];
const RULE = { bottom: { style: "thin", color: "#D9D9D9" } };
const GUTTER = { style: "thick", color: "#FFFFFF" };
const CARD: CellStyle = { fill: TINT, indent: 1, borders: { left: GUTTER, right: GUTTER } };
const STYLES = {
  title: { size: 22, bold: true, color: GREEN, borders: { bottom: { style: "medium", color: GREEN } } },
  sentence: { size: 13 },
  figureLabel: { ...CARD, size: 10, color: QUIET, vertical: "bottom" },
  figure: { ...CARD, size: 20, bold: true, color: GREEN },
  heading: {
    size: 12,
    bold: true,
    color: GREEN,
    vertical: "bottom",
    borders: { bottom: { style: "thin", color: GREEN } },
  },
  label: { size: 10, color: QUIET, borders: RULE },
  body: { size: 10, borders: RULE },
  footnote: { size: 9, italic: true, color: QUIET },
} satisfies Record<string, CellStyle>;

const FOOTNOTE =
  "A loss is positive. Tailsheet's results in this workbook are fixed values: they do not follow changes to the inputs.";

type Field = readonly [value: SummaryValue, columns: number, style: CellStyle];

export interface SummaryPage {
  readonly cells: SheetCell[][];
  readonly columns: Line[];
  readonly rows: Line[];
  readonly merges: Area[];
  /** The row that is kept free for the plot. */
  readonly plotRow: number;
}

/** Lays the summary out. `plotHeight` is in points, for a plot as wide as the page. */
export function layOutSummary(summary: Summary, plotHeight: number, styles: StyleTable): SummaryPage {
  const cells: SheetCell[][] = [];
  const rows: Line[] = [];
  const merges: Area[] = [];

  function line(fields: readonly Field[], padding = 5): void {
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

  line([[summary.title, COLUMNS, STYLES.title]], 10);
  line([[summary.sentence, COLUMNS, STYLES.sentence]], 20);
  for (let first = 0; first < summary.figures.length; first += 3) {
    const figures = summary.figures.slice(first, first + 3);
    line(
      figures.map(({ label }) => [label, COLUMNS / figures.length, STYLES.figureLabel]),
      9,
    );
    line(
      figures.map(({ value }) => [value, COLUMNS / figures.length, STYLES.figure]),
      8,
    );
    gap(10);
  }
  const plotRow = gap(Math.max(plotHeight, 1));

  if (summary.contributions) {
    const { header, rows: entries } = summary.contributions;
    const fields = (values: readonly SummaryValue[], style: CellStyle): Field[] =>
      values.map((value, index) =>
        index === 0
          ? [value, Math.max(COLUMNS + 1 - values.length, 1), style]
          : [value, 1, { ...style, horizontal: "right" }],
      );
    line([["Largest contributions", COLUMNS, STYLES.heading]], 14);
    line(fields(header, STYLES.label));
    for (const entry of entries) line(fields(entry, STYLES.body));
  }
  line([["Inputs and method", COLUMNS, STYLES.heading]], 18);
  for (const { label, value } of summary.details)
    line([
      [label, 2, STYLES.label],
      [value, COLUMNS - 2, STYLES.body],
    ]);
  line([[FOOTNOTE, COLUMNS, STYLES.footnote]], 16);

  return { cells, rows, merges, plotRow, columns: Array<Line>(COLUMNS).fill({ size: COLUMN_CHARACTERS }) };
}

/** No spreadsheet fits a row to merged cells, so lines are counted here, at a generous 0.55 em a character. */
function heightOf([value, columns, { size = 11 }]: Field): number {
  const perLine = (columns * COLUMN_POINTS) / (size * 0.55);
  const paragraphs = typeof value === "string" ? value.split("\n") : [""];
  return paragraphs.reduce((lines, text) => lines + Math.max(Math.ceil(text.length / perLine), 1), 0) * size * 1.3;
}
