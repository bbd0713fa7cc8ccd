import { parseArea, splitSheet } from "../../workbook/address";
import { isTailsheetFunction } from "../../workbook/function-names";
import { tokenize, type Token } from "../../workbook/tokens";

/** Functions newer than Excel 2007 are stored with a prefix. Most have a dot in their names; these are the others. */
const NEWER = new Set(
  `ACOT ACOTH ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CHOOSECOLS CHOOSEROWS COMBINA
  CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FORMULATEXT GAMMA GAUSS HSTACK IFNA IFS IMCOSH IMCOT IMCSC
  IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT
  NUMBERVALUE PDURATION PERMUTATIONA PHI RANDARRAY REDUCE RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SORTBY SWITCH TAKE
  TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WRAPCOLS WRAPROWS
  XLOOKUP XMATCH XOR`.split(/\s+/),
);
const OLDER_WITH_DOT = ["ERROR.TYPE", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"];

/** A formula as an .xlsx file spells it. `isDefined` tells a defined name from a variable of LET or LAMBDA. */
export function storedFormula(formula: string, isDefined: (name: string) => boolean): string {
  const tokens = tokenize(formula.replace(/^=/, ""));
  const binds = tokens.some(({ kind, text }) => kind === "function" && /^(LET|LAMBDA)$/i.test(text));
  const spell = (token: Token): string => {
    const { kind, text } = token;
    if (kind === "function") return isDefined(text) ? text : storedName(text.toUpperCase());
    if (kind !== "reference") return text;
    if (text.endsWith("#")) return `_xlfn.ANCHORARRAY(${text.slice(0, -1)})`;
    const isVariable = binds && !/[!$]|^(TRUE|FALSE)$/i.test(text) && !parseArea(text, "") && !isDefined(text);
    return isVariable ? `_xlpm.${text}` : text;
  };
  return tokens.map(spell).join("");
}

/** Whether a formula may work on whole arrays. Unless it is stored as such, a reader takes one cell of each. */
export function usesArrays(formula: string): boolean {
  return tokenize(formula).some(({ kind, text }) => {
    if (kind !== "reference")
      return text === "{" || (kind === "function" && storedName(text.toUpperCase()).startsWith("_"));
    const area = parseArea(splitSheet(text).local, "");
    return !area || area.rows * area.columns > 1;
  });
}

function storedName(name: string): string {
  if (isTailsheetFunction(name)) return `_xldudf_${name}`;
  if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}`;
  return NEWER.has(name) || (name.includes(".") && !OLDER_WITH_DOT.includes(name)) ? `_xlfn.${name}` : name;
}
