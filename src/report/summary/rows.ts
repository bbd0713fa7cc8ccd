import { serialOfTime, type ResultTable } from "../../cells/values/cell";

type Value = ResultTable[number][number];

/** The values beside a label in a labelled result; none if it has no such row. */
export function valuesOf(table: ResultTable, label: string): Value[] {
  return table.find(([first]) => first === label)?.slice(1) ?? [];
}

/** The text beside a label, or "". */
export function textOf(table: ResultTable, label: string): string {
  const [value] = valuesOf(table, label);
  return typeof value === "string" ? value : "";
}

/** NaN for words, an error or nothing. */
export function numberIn(value: Value | undefined): number {
  return typeof value === "number" ? value : NaN;
}

/** Excel's number for a day that a result gives as that number or as `2022-12-28`; otherwise NaN. */
export function dayIn(value: Value | undefined): number {
  return typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value)
    ? serialOfTime(Date.parse(value))
    : numberIn(value);
}
