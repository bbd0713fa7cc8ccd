import { type DateReadings, dateReadings, serialOf } from "../../values/dates";
import { parseNumber } from "../../values/number-text";

/** The terms that a listed option's symbol or description spells. */
export interface OptionSymbol {
  /** Absent where the text names a company, or nothing. */
  readonly root?: string;
  readonly company?: string;
  readonly type: "call" | "put";
  readonly strike: number;
  readonly expiry: DateReadings;
  readonly multiplier?: number;
}

const LONGEST_SYMBOL = 100;
const MONTH_CODES = "FGHJKMNQUVXZ";
const TAIL = String.raw` ?(?<right>[CP]) ?(?<strike>\d+(?:[.,]\d+)?)(?:[.:][A-Z]+)?$`;
const ROOT = String.raw`^(?:[-+.] ?|O:)?(?<root>[$^]?[A-Z0-9][A-Z0-9./&]*?(?: [A-Z])?)`;

/** Symbols without spaces between their parts. A strike of eight digits is in thousandths. */
const PACKED: readonly RegExp[] = [
  // ORLX_031927C85
  String.raw`${ROOT}_(?<month>0\d|1[0-2])(?<day>\d\d)(?<year>\d\d)${TAIL}`,
  // The OCC's ORLX  270319C00085000; -ORLX270319C85, .ORLX270319C85, ORLX20270319C85
  String.raw`${ROOT}[ _-]*(?<year>(?:20)?\d\d)(?<month>\d\d)(?<day>\d\d)${TAIL}`,
  // ORLX 270319 85 C
  String.raw`${ROOT} (?<year>\d\d)(?<month>\d\d)(?<day>\d\d) (?<strike>[\d.]+) ?(?<right>[CP])(?:ALL|UT)?$`,
  // ORLX/19H27C85:xcbf
  String.raw`${ROOT}/(?<day>\d\d)(?<month>[${MONTH_CODES}])(?<year>\d\d)${TAIL}`,
].map((source) => new RegExp(source));

/** In other symbols the date, the strike and the right stand in any order, among such words. */
const NOISE =
  /\((WEEKLYS?|QUARTERLYS?|MINI|EOM|AM|PM|W)\d?\)|\[[^\]]*\]|@\w*|\b(EXP|EXPIRES|EQUITY|INDEX|OPTION|OPT)\b\.?/g;
const SIZE = /\((\d+) SHS\)/;
const JOINED_DATE = /(\d\d?-?[A-Z]{3}-?(?:20\d\d|\d\d)(?!\d)|\b[A-Z]{3}\d\d?'\d\d)/;
const DATE_SHAPES =
  /^(\d\d?[/.-]\d\d?[/.-]\d{2,4}|\d{4}[/.-]\d\d[/.-]\d\d|20\d{6}|\d\d?[ -]?[A-Z]{3,9}[ -]?\d{2,4}|[A-Z]{3,9}[ -]?\d\d?(ST|ND|RD|TH)?[ '-]\d{2,4})$/;
const NUMBER = /^\d[\d.,]*$/;

/** Options on these indices are European. Weekly series have roots of their own. */
const INDEX_ROOTS: Readonly<Record<string, string>> = {
  ...{ SPX: "SPX", SPXW: "SPX", XSP: "XSP", NDX: "NDX", NDXP: "NDX", XND: "XND", RUT: "RUT", RUTW: "RUT" },
  ...{ MRUT: "MRUT", DJX: "DJX", XEO: "XEO", VIX: "VIX", VIXW: "VIX", SX5E: "SX5E", OESX: "SX5E", DAX: "DAX" },
  ...{ ODAX: "DAX", UKX: "UKX", SMI: "SMI", AEX: "AEX", CAC: "CAC", NKY: "NKY", HSI: "HSI", XJO: "XJO" },
};

/** Text that has the marks of an option, whether or not all its terms can be read. */
const OPTION_MARKS =
  /\b(calls?|puts?) \$?\d|\d (calls?|puts?)\b|\d{6} ?[CP] ?\d{2}|\s\d[\d.,]* ?[CP]$|\S [CP] ?\d{2}|#[A-X]\d{4}|^[A-Z]+[A-X]\d{9}\.U$/i;
const OPTION_WORDS = /^(?=.*\d).*\b(calls?|puts?)\b/i;
const ISIN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;
/** Such as /ESH7, ESH27 or CLZ6 Comdty. Without the slash or the word, it may be a share. */
export const FUTURE_CODE = new RegExp(String.raw`^/?[A-Z0-9]{1,3} ?[${MONTH_CODES}]\d\d?\b`);
export const SURE_FUTURE = new RegExp(String.raw`^\.?/[A-Z0-9]{1,6}\b| Comdty$|^\w{1,3}[${MONTH_CODES}]\d Index$|=F$`);
export const TICKER = /^[$^/]?[A-Z0-9]{1,6}([./ -][A-Z]{1,2})?$/;

/** The names under which a price download may hold the continuous series of a future such as /ESH7. */
export function continuousNames(code: string): string[] {
  const root = new RegExp(String.raw`^/?([A-Z0-9]{1,3}) ?[${MONTH_CODES}]\d\d?\b`).exec(code)?.[1];
  return root === undefined ? [] : [`${root}=F`, `${root}1`, root];
}

/** `loosely` lets any text with a number and the word call or put count. */
export function seemsOption(text: string, loosely: boolean): boolean {
  return (OPTION_MARKS.test(text) && !ISIN.test(text)) || (loosely && OPTION_WORDS.test(text));
}

export function indexOfRoot(root: string): string | undefined {
  return INDEX_ROOTS[root.replace(/^[$^.]/, "").toUpperCase()];
}

/** What a ticker and an option's root share: BRK/B and BRKB; with `bare`, ORLX US Equity or ORLX.O and ORLX. */
export function tickerKey(name: string, bare: boolean): string {
  const ticker = name.toUpperCase().replace(/ (EQUITY|INDEX)$/, "");
  return (bare ? ticker.replace(/^[A-Z]{3,8}:(?=[A-Z]+$)|[ .][A-Z]{1,2}$|:X[A-Z]{3}$/, "") : ticker).replace(
    /[^A-Z0-9]/g,
    "",
  );
}

export function parseOptionSymbol(given: string): OptionSymbol | undefined {
  if (given.length > LONGEST_SYMBOL || !/\d/.test(given)) return undefined;
  const text = given.normalize("NFKD").replace(/\p{M}/gu, "").toUpperCase().replace(/\s+/g, " ");
  return parsePacked(text) ?? parseSpaced(text);
}

function parsePacked(text: string): OptionSymbol | undefined {
  for (const pattern of PACKED) {
    const { root, year, month, day, right, strike } = pattern.exec(text)?.groups ?? {};
    if (root === undefined) continue;
    const serial = serialOf(fullYear(year), MONTH_CODES.indexOf(month) + 1 || Number(month), Number(day));
    const price = Number(strike.replace(",", ".")) / (/^\d{8}$/.test(strike) ? 1000 : 1);
    if (serial === undefined || !(price > 0)) continue;
    return { root, type: typeOf(right), strike: price, expiry: { dayFirst: serial, monthFirst: serial } };
  }
  return undefined;
}

function parseSpaced(text: string): OptionSymbol | undefined {
  const tokens = text
    .replace(SIZE, " ")
    .replace(NOISE, " ")
    .replace(JOINED_DATE, " $1 ")
    .replace(/[$€£](?=\d)|, | '|_|(^| )-|-( |$)|-(?=[CP]$)/g, " ")
    .replace(/ (C|P|CALL|PUT)(\d[\d.,]*)(?= |$)/, " $1 $2")
    .replace(/ (\d[\d.,]*)(C|P|CALL|PUT)(?= |$)/, " $1 $2")
    .split(" ")
    .filter(Boolean);
  const date = takeDate(tokens);
  // C is also a ticker, which comes first.
  const right = takeLast(tokens, /^(CALL|PUT)S?$/) ?? takeLast(tokens, /^[CP]$/);
  const strike = parseNumber(takeLast(tokens, NUMBER) ?? "", ".");
  if (!date || !right || typeof strike !== "number" || strike === 0) return undefined;
  // Before 19 MAR 27, a number is the contract's size. Before other dates it is a ticker, such as 7203.
  const size = SIZE.exec(text)?.[1] ?? (/^\d+ [A-Z]+ \d+$/.test(date.text) ? takeLast(tokens, /^\d+$/) : undefined);
  const bracketed = /\(([A-Z.]{1,6})\)/.exec(tokens.join(" "))?.[1];
  const name = tokens.join(" ").replace(/ U[SNWQ]$/, "");
  const root = bracketed ?? (TICKER.test(name) ? name : undefined);
  // Other numbers belong to a spread, or to a contract that delivers something else.
  if (
    root === undefined &&
    tokens.some((token) => /^\/|^\d.*\/|^[CP]$|^(CALL|PUT)$/.test(token) || NUMBER.test(token))
  ) {
    return undefined;
  }
  return {
    root,
    company: (root === undefined && name) || undefined,
    type: typeOf(right),
    strike,
    expiry: date.readings,
    multiplier: size ? Number(size) : undefined,
  };
}

/** Removes the leftmost run of one or three tokens that is a date. */
function takeDate(tokens: string[]): { readonly text: string; readonly readings: DateReadings } | undefined {
  for (let start = 0; start < tokens.length; start++) {
    for (const length of [1, 3]) {
      const text = tokens.slice(start, start + length).join(" ");
      const readings = DATE_SHAPES.test(text) ? expiryReadings(text) : {};
      if (readings.dayFirst === undefined && readings.monthFirst === undefined) continue;
      tokens.splice(start, length);
      return { text, readings };
    }
  }
  return undefined;
}

function takeLast(tokens: string[], pattern: RegExp): string | undefined {
  const place = tokens.map((token) => pattern.test(token)).lastIndexOf(true);
  return place < 0 ? undefined : tokens.splice(place, 1)[0];
}

/** As any date, but a year of two digits is in this century, and a month without a day is no expiry. */
export function expiryReadings(text: string): DateReadings {
  if (/^\p{L}+\.?[ /-]?'?\d+$|^\d+[/-]\d+$/u.test(text)) return {};
  return dateReadings(
    /\d{4}/.test(text)
      ? text.replace("'", " ")
      : text.replace(/'?(\d\d)$/, (all, year) => `${all === year ? "" : " "}20${year}`),
  );
}

function fullYear(digits: string): number {
  return 2000 + (Number(digits) % 100);
}

function typeOf(right: string): "call" | "put" {
  return right.startsWith("C") ? "call" : "put";
}
