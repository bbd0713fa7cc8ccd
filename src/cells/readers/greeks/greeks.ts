import { sharesNames } from "../covariance/covariance";
import type { Labelled, NameTest } from "../../table/labelled";
import { filledRows, isEmptyRow, lengthOf } from "../../table/padding";

/** What a lone label over one factor's numbers says when it is a heading and not the factor's name. */
const HEADING =
  /delta|gamma|varian|return|change|shift|move|market|value|exposure|position|scenario|p&l|histor|factor/i;
const GREEK = /delta|gamma|vega|theta|^rho$/i;

export function isHeading(label: string): boolean {
  return HEADING.test(label);
}

/** The one column of a table, such as `Factor | Quantity | Delta | Gamma`, that is headed by this Greek. */
function columnOf(table: Labelled, greek: string): Labelled | undefined {
  const labels = table.columnNames ?? [];
  const [column, ...others] = [...labels.keys()].filter((j) => labels[j].toLowerCase().includes(greek));
  if (column === undefined || others.length > 0 || labels.length === 1) return undefined;
  // A factor may be called Delta Air Lines, and a scenario Delta hedged.
  const isPlain = /^((net|total|cash|dollar|position|\$) ?)?(delta|gamma)s?( ?[([].*| [A-Z]{3}| \$)?$/i.test(
    labels[column],
  );
  const amongGreeks = labels.filter((label) => GREEK.test(label)).length > 1;
  const sideways = table.body.transposed();
  const amongCaptions = labels.every((_, j) => (j === column) !== isEmptyRow(sideways, j));
  return isPlain && (table.rowLabels ?? (amongGreeks || amongCaptions)) ? table.select(undefined, [column]) : undefined;
}

/** From a table of several quantities, laid out either way, only this Greek. */
export function onlyGreek(table: Labelled, greek: "delta" | "gamma", isName?: NameTest): Labelled {
  if (sharesNames(table) || isName?.(greek)) return table;
  // The labels beside one column of numbers are the factors' names, whatever they say.
  const mayRunAcross = table.columnLabels !== undefined || lengthOf(filledRows(table.body.transposed())) > 1;
  return columnOf(table, greek) ?? (mayRunAcross ? columnOf(table.transposed(), greek)?.transposed() : table) ?? table;
}
