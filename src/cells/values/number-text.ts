export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 400;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** One mark before exactly three digits, as in 1,234: a fraction in one country and thousands in another. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?: \d{3})+)(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?: \d{3})+)(?:,(\d+))?$/;
const DRESSED = /^([+-]?) ?[$€£¥₹]? ?([+-]?)([\d.,](?:[\d., ]*[\d.])?)(?:e([+-]?\d+))? ?([%$€£¥₹]?)(-?)$/i;

interface Parts {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** Takes off sign, brackets, currency symbol, exponent and percent sign. */
function undress(text: string): Parts | undefined {
  if (text.length > LONGEST_NUMBER || /^[a-z]/i.test(text)) return undefined;
  const tidy = text
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/[−–‒‐‑]/g, "-")
    .replace(/(\d)['’](?=\d)/g, "$1 ")
    .replace(/\s+/g, " ")
    .trim();
  const bracketed = /^([$€£¥₹]?) ?\((.*)\) ?(%?)$/.exec(tidy);
  const match = DRESSED.exec(bracketed ? bracketed[1] + bracketed[2].trim() + bracketed[3] : tidy);
  if (!match || !/\d/.test(match[3])) return undefined;
  const [, before, after, digits, exponent = "0", unit, trailing] = match;
  const signs = before + after + trailing + (bracketed ? "-" : "");
  if (signs.length > 1) return undefined;
  return { negative: signs === "-", digits, exponent: Number(exponent) - (unit === "%" ? 2 : 0) };
}

/**
 * The number that text spells: `1,234.5`, `1.234,5`, `1 234,5`, `1'234.5`, `(1200)`, `−3`, `12%`, `$5`, `1e-3`.
 * `1,234` is "ambiguous" unless `mark` says which decimal mark its neighbours use; `1.234` is a fraction unless they
 * use the comma.
 */
export function parseNumber(text: string, mark?: DecimalMark): number | "ambiguous" | undefined {
  if (mark !== "," && text.length <= LONGEST_NUMBER && PLAIN.test(text)) return finite(Number(text));
  const parts = undress(text);
  if (!parts) return undefined;
  const { negative, digits, exponent } = parts;
  if (!mark && digits.includes(",") && TWO_READINGS.test(digits)) return "ambiguous";
  const [first, second] = mark === "," ? [WITH_COMMA, WITH_POINT] : [WITH_POINT, WITH_COMMA];
  const match = first.exec(digits) ?? second.exec(digits);
  if (!match) return undefined;
  // The percent sign moves the exponent, so that 97.3% is the same double as 0.973.
  return finite(Number(`${negative ? "-" : ""}0${match[1].replace(/\D/g, "")}.${match[2] ?? ""}e${exponent}`));
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

/** Whether the text reads differently under the two decimal marks. */
export function dependsOnMark(text: string): boolean {
  return /[.,]\d{3}(?!\d)/.test(text) && TWO_READINGS.test(undress(text)?.digits ?? "");
}

/** The decimal mark that the numbers among these texts agree on, if they show one. */
export function decimalMarkOf(texts: Iterable<string>): DecimalMark | undefined {
  let found: DecimalMark | undefined;
  for (const text of texts) {
    const digits = undress(text)?.digits;
    if (digits === undefined || WITH_POINT.test(digits) === WITH_COMMA.test(digits)) continue;
    const mark = WITH_POINT.test(digits) ? "." : ",";
    if (found && found !== mark) return undefined;
    found = mark;
  }
  return found;
}

/** Why text is not a number, to follow its place in a message. */
export function ambiguityOf(text: string): string {
  const [thousands, fraction] = [parseNumber(text, "."), parseNumber(text, ",")];
  return `"${text}" is ambiguous: it could be ${thousands} or ${fraction}. Enter it as one of those.`;
}
