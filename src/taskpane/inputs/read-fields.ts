import type { Range } from "../../cells/values/cell";
import { evaluate, type Scope } from "../../workbook/formula";
import { isBusy } from "../../workbook/workbook";
import { FieldErrors } from "./blame";
import { FIELDS } from "./fields";
import { argumentText, type Inputs } from "./inputs";
import type { Work } from "./problem";
import type { ArgumentName, Named } from "./signatures";

const POLL_MS = 250;
const MOST_POLLS = 1200;

/**
 * Each field that is filled in, as Excel would hand it to a function. Rejects with all the fields that fail. Like
 * Excel it waits for busy cells, and takes one for an error only after five minutes.
 */
export async function readFields(
  inputs: Inputs,
  workbook: Scope["workbook"],
  { call, signal }: Work,
): Promise<Named<Range>> {
  for (let poll = 1; ; poll++) {
    let foundBusy = false;
    const read: typeof workbook.read = async (area) => {
      const cells = await workbook.read(area);
      foundBusy ||= cells.some((row) => row.some(isBusy));
      return cells;
    };
    const { ranges, faults } = await readOnce(inputs, { workbook: { ...workbook, read }, call });
    if (!foundBusy || poll === MOST_POLLS) {
      if (Object.keys(faults).length > 0) throw new FieldErrors(faults);
      return ranges;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MS));
    signal.throwIfAborted();
  }
}

async function readOnce(
  inputs: Inputs,
  scope: Omit<Scope, "sheet">,
): Promise<{ ranges: Named<Range>; faults: Named<string> }> {
  const ranges: Partial<Record<ArgumentName, Range>> = {};
  const faults: Partial<Record<ArgumentName, string>> = {};
  for (const field of FIELDS[inputs.kind]) {
    const { name } = field;
    const text = argumentText(field, inputs.values[name]);
    try {
      if (inputs.faults?.[name]) faults[name] = inputs.faults[name];
      else if (text !== "") ranges[name] = await evaluate(text, { ...scope, sheet: inputs.sheet });
    } catch (error) {
      if (!(error instanceof Error) || error.name === "AbortError") throw error;
      faults[name] = error.message;
    }
  }
  return { ranges, faults };
}

/** Whether two readings of the same inputs found the same values, so that nothing need be computed again. */
export function sameReading(a: Named<Range>, b: Named<Range>): boolean {
  const sameCell = (x: unknown, y: unknown): boolean => x === y || JSON.stringify(x) === JSON.stringify(y);
  const sameRow = (x: readonly unknown[], y: readonly unknown[]): boolean =>
    x.length === y.length && x.every((cell, j) => sameCell(cell, y[j]));
  return Object.entries(a).every(([name, range]) => {
    const other = b[name as ArgumentName];
    return other?.length === range.length && range.every((row, i) => sameRow(row, other[i]));
  });
}
