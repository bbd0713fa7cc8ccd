import { InputError } from "../../engine/errors";
import { unescapeXml } from "./xml";

/** A cell as a worksheet part holds it. */
export interface StoredCell {
  readonly markup: string;
  readonly address: string;
  /** `s` for a shared string, `str` for a formula's text, `e` for an error, and so on. */
  readonly type: string | undefined;
  readonly style: string | undefined;
  /** Still escaped. */
  readonly value: string | undefined;
  /** Whether it has a picture, a linked data type or one of the newer errors behind its value. */
  readonly isRich: boolean;
  readonly formula?: StoredFormula;
}

export interface StoredFormula {
  /** Empty in a cell that repeats a shared formula or lies in a spill. */
  readonly text: string;
  /** The cells that an array formula fills. */
  readonly fills: string | undefined;
  /** The number that a filled-down formula shares with its copies. */
  readonly group: string | undefined;
}

// A sheet can have millions of cells, too many for a DOM. Markup never occurs inside text, where `<` is escaped.
const CELL = /<c(\s[^>]*?)?(?:\/>|>(.*?)<\/c>)/gs;
const FORMULA = /<f(\s[^>]*?)?(?:\/>|>(.*?)<\/f>)/s;
const VALUE = /<v(?:\s[^>]*?)?(?:\/>|>(.*?)<\/v>)/s;

/** Excel restarts an add-in that keeps its thread for five seconds. */
const CELLS_BETWEEN_PAUSES = 50_000;

/** Calls `visit` for each cell in the markup of `sheetData`, in order, and gives the markup with its replacements. */
export async function visitCells(markup: string, visit: (cell: StoredCell) => string | void): Promise<string> {
  const pieces: string[] = [];
  let [copied, count] = [0, 0];
  for (const { 0: whole, 1: attributes = "", 2: content = "", index } of markup.matchAll(CELL)) {
    const replacement = visit(readCell(whole, attributes, content));
    if (typeof replacement === "string") {
      pieces.push(markup.slice(copied, index), replacement);
      copied = index + whole.length;
    }
    if (++count % CELLS_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume));
  }
  return pieces.join("") + markup.slice(copied);
}

/** The cell's markup with another text, already escaped, in its formula. */
export function withFormula(cell: StoredCell, markup: string): string {
  return cell.markup.replace(FORMULA, (_, attributes = "") => `<f${attributes}>${markup}</f>`);
}

function readCell(markup: string, attributeText: string, content: string): StoredCell {
  const { r, t, s, vm } = attributesOf(attributeText);
  if (!r) throw new InputError("The workbook's file has a cell without an address. Save it in Excel, and try again.");
  const [value, formula] = [VALUE.exec(content), FORMULA.exec(content)];
  const cell = {
    markup,
    address: r,
    type: t,
    style: s,
    value: value ? (value[1] ?? "") : undefined,
    isRich: Boolean(vm),
  };
  if (!formula) return cell;
  const { t: kind, ref, si } = attributesOf(formula[1] ?? "");
  return {
    ...cell,
    formula: { text: unescapeXml(formula[2] ?? ""), fills: kind === "array" ? ref : undefined, group: si },
  };
}

function attributesOf(text: string): Record<string, string | undefined> {
  const attributes: Record<string, string> = {};
  for (const [, name, value] of text.matchAll(/([\w:]+)="([^"]*)"/g)) attributes[name] = value;
  return attributes;
}
