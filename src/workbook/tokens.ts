export interface Token {
  /**
   * A `reference` is an address, a defined name or part of a table, with its sheet if it names one. A `function`
   * token is the name alone, and a `(` follows. Whatever else there is comes as a `symbol`.
   */
  readonly kind: "space" | "text" | "error" | "function" | "reference" | "number" | "symbol";
  readonly text: string;
}

const WORD = String.raw`[\p{L}_\\][\p{L}\p{M}\p{N}_.\\?]*`;
const SHEET_WORD = String.raw`[\p{L}\p{M}\p{N}_.]+`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const WORD_END = String.raw`(?![\p{L}\p{N}_.(\[!])`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|(?:\[[^\[\]]+\])?(?!${CELL}:)${SHEET_WORD}(?::${SHEET_WORD})?|\[\d+\])!`;
const ADDRESS = String.raw`(?:${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)${WORD_END}`;
const COLUMN_TEXT = String.raw`(?:'.|[^'\[\]])`;
const TABLE_PART = String.raw`\[(?:${COLUMN_TEXT}|\[${COLUMN_TEXT}*\])*\]`;

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["space", /\s+/y],
  ["text", /"(?:[^"]|"")*"/y],
  ["error", new RegExp(String.raw`(?:${SHEET})?#(?:N/A|DIV/0!|NAME\?|[A-Z_]+!)`, "iuy")],
  ["function", new RegExp(String.raw`${WORD}(?=\()`, "uy")],
  ["reference", new RegExp(`(?:${SHEET})?(?:${ADDRESS}#?|${WORD}(?:${TABLE_PART}|#)?|${TABLE_PART})`, "iuy")],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?/iy],
  ["symbol", /<>|<=|>=|[^]/uy],
];

/** Splits a formula in English syntax into tokens whose texts, joined, give it back. It accepts any text. */
export function tokenize(formula: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < formula.length; at += tokens[tokens.length - 1].text.length) {
    tokens.push(tokenAt(formula, at));
  }
  return tokens;
}

/** A function's or a variable's name in capitals, without the prefixes under which a file stores it. */
export function plainName(name: string): string {
  return name.replace(/^(?:_xlfn\.|_xlws\.|_xlpm\.|_xleta\.|_xll\.|_xludf\.|_xldudf_)+/i, "").toUpperCase();
}

function tokenAt(formula: string, at: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(formula);
    if (match) return { kind, text: match[0] };
  }
  throw new RangeError("The position is beyond the end of the formula.");
}
