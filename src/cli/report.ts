import fs from "node:fs";
import path from "node:path";
import { DOMParser, onErrorStopParsing, XMLSerializer } from "@xmldom/xmldom";
import { holdsPrices } from "../cells/readers/prices";
import type { Argument } from "../cells/values/cell";
import { evaluate } from "../functions/runtime/evaluate";
import { VERSION } from "../functions/runtime/version";
import { bookReport } from "../report/book-report";
import { basisOf } from "../report/summary";
import { numberIn, valuesOf } from "../report/summary/rows";
import { CommandError } from "./command-error";
import { readInput, splitSheetName } from "./input-file";

export interface ReportFlags {
  readonly out: string;
  readonly confidence: string;
  readonly horizon: string;
  readonly factors?: string;
  readonly "as-of"?: string;
  readonly currency?: string;
}

/** Writes the workbook, and gives the lines to print. */
export async function writeReport(positionsFile: string, pricesFile: string, flags: ReportFlags): Promise<string[]> {
  requireRoom(flags.out, [positionsFile, pricesFile]);
  provideXml();
  const cell = (flag: keyof ReportFlags): Argument => {
    if (flags[flag]?.trim() === "") throw new CommandError(`--${flag} is empty. Give it a value, or leave it out.`);
    return flags[flag] === undefined ? null : [[flags[flag]]];
  };
  const [confidence, horizon, factors, asOf, currency] = (
    ["confidence", "horizon", "factors", "as-of", "currency"] as const
  ).map(cell);
  const prices = await readInput("prices", pricesFile, (table) =>
    evaluate("MKT_VOLATILITY", [evaluate("MKT_RETURNS", [table]), [["filtered(none)"]]]),
  );
  // BOOK_VAR would take it for a correlation, and a horizon of 1 for a year.
  if (!holdsPrices(prices)) throw new CommandError(`prices: ${pricesFile} holds no history of prices.`);
  const positions = await readInput("positions", positionsFile, (table) =>
    evaluate("BOOK_POSITIONS", [table, prices, asOf, currency]),
  );

  const question = {
    name: "BOOK_REPORT",
    args: [positions, prices, confidence, horizon, null, factors, asOf, currency],
  };
  const report = evaluate(question.name, question.args);
  const { file, summary, whyNotLive } = await bookReport(question, async (name, args) => evaluate(name, args), {
    title: "Risk summary",
    version: VERSION,
    date: new Date(),
    report,
    footnotes: [`Positions from ${path.basename(positionsFile)}, and prices from ${path.basename(pricesFile)}.`],
  });
  writeWhole(flags.out, file);

  const figures = ["VaR", "ES"].map(
    (label) => `${label}: ${Number(numberIn(valuesOf(report, label)[0]).toPrecision(10))}`,
  );
  const warnings = [...(summary.warnings ?? []), ...(whyNotLive ? [whyNotLive] : [])].map(
    (warning) => `Warning: ${warning}`,
  );
  return [summary.sentence, basisOf(question, report), ...figures, ...warnings, `Wrote ${flags.out}`];
}

/** The code that reads and writes workbooks expects a browser's XML classes. */
function provideXml(): void {
  class QuietParser extends DOMParser {
    constructor() {
      super({ onError: onErrorStopParsing });
    }
  }
  Object.assign(globalThis, { DOMParser: QuietParser, XMLSerializer });
}

/** Before the work, which may take a minute. */
function requireRoom(out: string, inputs: readonly string[]): void {
  const entryAt = (file: string): fs.Stats | undefined => fs.statSync(file, { throwIfNoEntry: false });
  if (!/\.xlsx$/i.test(out)) throw new CommandError(`--out must name an .xlsx file, not "${out}".`);
  if (!entryAt(path.dirname(out))?.isDirectory())
    throw new CommandError(`--out: there is no folder ${path.dirname(out)}.`);
  if (entryAt(out)?.isDirectory()) throw new CommandError(`--out: ${out} is a folder.`);
  const files = inputs.map((input) => splitSheetName(input).file).filter(entryAt);
  if (entryAt(out) && files.some((file) => fs.realpathSync(file) === fs.realpathSync(out)))
    throw new CommandError(`--out: ${out} is one of the inputs. Choose another name.`);
}

/** The file appears whole or not at all, so a failure leaves yesterday's report as it was. */
function writeWhole(out: string, content: Uint8Array): void {
  const draft = path.join(path.dirname(out), `.${path.basename(out)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, content, { mode: fs.statSync(out, { throwIfNoEntry: false })?.mode });
    fs.renameSync(draft, out);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw new CommandError(
      `--out: ${out} could not be written (${(error as NodeJS.ErrnoException).code}). Is it open, or read-only?`,
    );
  }
}
