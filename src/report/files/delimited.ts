import { DELIMITERS } from "../../cells/table/lines";
import { InputError } from "../../engine/errors";

/** Enough to tell the separator. */
const SAMPLE_CHARACTERS = 200_000;
const LONG_COLUMN = 20;

/** Text from UTF-8, from UTF-16 with or without its mark, or else from the Western code page that Excel saves. */
export function decodeText(bytes: Uint8Array): string {
  const zerosAt = (parity: number): number =>
    bytes.slice(0, 200).filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > 4 * zerosAt(0) + 4)
    return new TextDecoder("utf-16le").decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > 4 * zerosAt(1) + 4)
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Some releases of Node decode this page as Latin-1, which lacks the euro sign and the dashes.
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80]);
  }
}

const WINDOWS_EXTRAS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

/** The rows of a CSV file (RFC 4180) with any usual separator. Plain numbers become numbers, and all else stays text. */
export function parseDelimited(text: string): (number | string | null)[][] {
  const [hint, named] = /^"?sep=(.)"?\r?\n/i.exec(text) ?? [];
  // The hint's line stays, empty, so that a message gives the row that an editor shows.
  const body = (hint ? `\n${text.slice(hint.length)}` : text).replace(/\x1a\s*$/, ""); // eslint-disable-line no-control-regex
  const separator = named ?? separatorOf(body.slice(0, SAMPLE_CHARACTERS));
  const { rows, unclosed } = split(body, separator);
  if (unclosed) throw new InputError(`row ${unclosed}: a quotation mark is not closed. Mend the line.`);
  const toNumber = numberReader(rows, separator);
  return rows.map((row) => row.map((field) => (field.trim() === "" ? null : (toNumber(field.trim()) ?? field))));
}

/** The one that gives the most rows of one width. A header tells it from a mark that stands only among the data. */
function separatorOf(sample: string): string {
  const scores = DELIMITERS.map((separator) => {
    const counts = new Map<number, number>();
    const { rows, stray } = split(sample, separator);
    rows.forEach(
      ({ length }, row) => length > 1 && !stray.has(row) && counts.set(length, (counts.get(length) ?? 0) + 1),
    );
    return Math.max(0, ...counts.values());
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/**
 * `stray` are the rows with a quotation mark inside a field, as the wrong separator leaves them. `unclosed` is the number
 * of the first row with a field that opens a quotation and does not close it.
 */
function split(text: string, separator: string): { rows: string[][]; stray: Set<number>; unclosed?: number } {
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // Some exports write ="0700", so that Excel keeps the text.
  const field = new RegExp(`(?: *=?"([^"]*(?:""[^"]*)*)" *|([^${mark}\\r\\n]*))(${mark}|\\r*\\n|\\r|$)`, "y");
  const rows: string[][] = [[]];
  const stray = new Set<number>();
  let unclosed: number | undefined;
  for (let end = separator; end !== "";) {
    const [, quoted, plain, after] = field.exec(text)!;
    if (plain?.includes('"')) stray.add(rows.length - 1);
    if (plain?.startsWith('"') && plain.split('"').length % 2 === 0) unclosed ??= rows.length;
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    end = after;
    if (end !== separator && end !== "" && field.lastIndex < text.length) rows.push([]);
    else if (end !== separator) break;
  }
  return { rows, stray, unclosed };
}

/** With a decimal point, then with a decimal comma. A leading 0, as in the ticker 0700, makes it a name. */
const NUMBERS = [
  /^[+-]?(?:(?:0|[1-9]\d{0,14}|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?|\.\d+)(?:e[+-]?\d\d?)?$/i,
  /^[+-]?(?:(?:0|[1-9]\d{0,14}|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d\d?)?$/i,
];

/** `1,234` and `1.234` mean what the file's other numbers say that they do. Where none says, they stay text. */
function numberReader(rows: readonly string[][], separator: string): (field: string) => number | undefined {
  const seen = [0, 0];
  const eitherWay: { digits: string; column: number }[] = [];
  const withWholeNumbers = new Set<number>();
  for (const row of rows) {
    row.forEach((field, column) => {
      const digits = field.replace(/^[\s($€£¥]+|[\s)%$€£¥]+$/g, "");
      const [asPoint, asComma] = NUMBERS.map((pattern) => pattern.test(digits));
      if (asPoint !== asComma) seen[Number(asComma)]++;
      else if (asPoint && digits.includes(".")) eitherWay.push({ digits, column });
      else if (asPoint && !digits.includes(",")) withWholeNumbers.add(column);
    });
  }
  // A long column that has three digits after the point throughout has decimals. Commas between fields mean the same.
  const doubtful = eitherWay.find(
    ({ digits, column }) =>
      (eitherWay.length < LONG_COLUMN || withWholeNumbers.has(column)) &&
      (separator === ";" || (separator !== "," && digits.endsWith("00"))),
  )?.digits;
  const [points, commas] = seen;
  if (commas > 0 && points === 0)
    return (field) => (NUMBERS[1].test(field) ? Number(field.replaceAll(".", "").replace(",", ".")) : undefined);
  if (doubtful && points === 0) {
    throw new InputError(
      `${doubtful} may have a decimal point or a thousands point, and no other number in the file settles which. ` +
        "Write thousands without the point, or a decimal with one more digit.",
    );
  }
  const isGrouped = commas === 0 && (points > 0 || separator === ",");
  return (field) =>
    NUMBERS[0].test(field) && (isGrouped || !field.includes(",")) ? Number(field.replaceAll(",", "")) : undefined;
}
