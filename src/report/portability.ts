import { addressOf, parseArea, splitSheet } from "../workbook/address";
import { addInOf } from "../workbook/function-names";
import { plainName, tokenize, type Token } from "../workbook/tokens";
import type { SheetSurvey } from "./survey";
import type { StoredWorkbook } from "./xlsx/stored-workbook";
import { all } from "./xlsx/xml";

/** Functions that can reach a sheet, a name or a PivotTable without naming it in a way that can be followed. */
const INDIRECT = ["INDIRECT", "GETPIVOTDATA", "SHEET", "SHEETS"];

export interface DefinedName {
  readonly element: Element;
  /** The sheet that it belongs to, or "" for the workbook. */
  readonly scope: string;
}

/** Knows which formulas will still work in the copy, which has no add-in and lacks the sheets that are left out. */
export class Portability {
  readonly names: readonly DefinedName[];
  /** Whether each name or table survives, by `scope!name` in capitals. */
  private readonly survives = new Map<string, boolean>();
  private readonly order: readonly string[];
  private readonly leftOut: ReadonlySet<string>;
  private losesAnything: boolean;

  constructor(
    { parts, root, sheets }: StoredWorkbook,
    private readonly surveys: readonly SheetSurvey[],
    leftOut: readonly string[],
  ) {
    this.order = sheets.map(({ name }) => name.toUpperCase());
    this.leftOut = new Set(leftOut.map((name) => name.toUpperCase()));
    this.losesAnything = leftOut.length > 0;
    for (const { name, link } of sheets) {
      for (const table of parts.links(link.path, "table")) {
        this.survives.set(keyOf("", parts.xml(table.path).getAttribute("displayName")), this.keeps(name));
      }
    }
    this.names = all(root, "definedName").map((element) => {
      const scope = element.hasAttribute("localSheetId")
        ? sheets[Number(element.getAttribute("localSheetId"))].name
        : "";
      this.survives.set(keyOf(scope, element.getAttribute("name")), this.keeps(scope));
      return { element, scope };
    });
    // Names refer to names, so losses spread. Each round loses one more at least.
    for (let lost; (lost = this.names.filter((name) => this.isNewlyLost(name))).length > 0; this.losesAnything = true) {
      for (const { element, scope } of lost) this.survives.set(keyOf(scope, element.getAttribute("name")), false);
    }
  }

  keeps(sheet: string): boolean {
    return !this.leftOut.has(sheet.toUpperCase());
  }

  keepsName({ element, scope }: DefinedName): boolean {
    return this.survives.get(keyOf(scope, element.getAttribute("name"))) === true;
  }

  /** A formula on `sheet` as the copy must spell it, or `null` if it cannot work there. */
  translate(formula: string, sheet: string): string | null {
    const tokens = tokenize(formula);
    let translated = "";
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      // A function of another file, which is how an .xlam add-in's is stored: [1]!PRICE(…).
      if (this.isLost(token, sheet) || (/^\[[1-9]\d*\]!/.test(token.text) && tokens[at + 1]?.text === "(")) return null;
      if (token.kind !== "function" || plainName(token.text) !== "ANCHORARRAY") {
        translated += token.text;
        continue;
      }
      // B2# is stored as ANCHORARRAY(B2), which fails once B2 is a value. The cells that it covers take its place.
      const cells = tokens[at + 3]?.text === ")" ? this.spilledCells(tokens[at + 2], sheet) : null;
      if (cells === null) return null;
      translated += cells;
      at += 3;
    }
    return translated;
  }

  private isNewlyLost(name: DefinedName): boolean {
    return this.keepsName(name) && this.translate(name.element.textContent ?? "", name.scope) === null;
  }

  private isLost(token: Token, home: string): boolean {
    const { kind, text } = token;
    if (addInOf(token, (name) => [home, ""].some((scope) => this.survives.has(keyOf(scope, name))))) return true;
    if (kind === "function") {
      if (this.losesAnything && INDIRECT.includes(plainName(text))) return true;
    } else if (kind !== "reference" && kind !== "error") {
      return false;
    }
    const [, book, rest] = /^('?\[\d+\](?=.*!)!?)?(.*)$/s.exec(text)!;
    // Links to other workbooks carry a cache of their cells, so they go when any sheet does. [0] is this workbook.
    if (book && book !== "[0]!") return this.leftOut.size > 0;
    const { sheet, local } = splitSheet(rest);
    if (sheet !== null && !this.span(sheet).every((name) => this.keeps(name))) return true;
    const name = local.split("[")[0];
    return (this.survives.get(keyOf(sheet ?? home, name)) ?? this.survives.get(keyOf("", name))) === false;
  }

  /** The sheets that `Jan:Mar` covers, or the one that is named. */
  private span(sheets: string): readonly string[] {
    const ends = sheets.split(":").map((name) => this.order.indexOf(name.toUpperCase()));
    return ends.includes(-1) ? [] : this.order.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  private spilledCells(anchor: Token, home: string): string | null {
    const { sheet, local } = splitSheet(anchor.text);
    const survey = this.surveys.find(({ name }) => name.toUpperCase() === (sheet ?? home).toUpperCase());
    const cell = survey && this.keeps(survey.name) ? parseArea(local, survey.name) : null;
    const spill = cell && survey?.spills.get(addressOf(cell, { from: cell.sheet }));
    return spill ? addressOf(spill, { from: sheet === null ? spill.sheet : undefined, absolute: true }) : null;
  }
}

function keyOf(scope: string, name: string | null): string {
  return `${scope}!${name}`.toUpperCase();
}
