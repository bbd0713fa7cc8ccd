import { Block, indices } from "../../table/block";
import { filledRows, isEmptyRow, lengthOf } from "../../table/padding";
import { Table } from "../../table/table";
import { TOTAL } from "../../values/labels";
import { nameKey, type NameTest } from "../../values/names";
import { sharesNames } from "../covariance/covariance";
import { requireNames } from "../named";

/** What a lone label over one factor's numbers says when it is a heading and not the factor's name. */
const HEADING =
  /delta|gamma|varian|return|change|shift|move|market|value|exposure|position|scenario|p&l|histor|factor|close|price|data|^px_/i;
const GREEK = /delta|gamma|vega|theta|^rho$/i;
/** A factor may be called Delta Air Lines, and a scenario Delta hedged. */
const PLAIN_GREEK = /^((net|total|cash|dollar|position|\$) ?)?(delta|gamma)s?( ?[([].*| [A-Z]{3}| \$)?$/i;
const SUBTOTAL = /^(sub)?total\b|\b(sub)?total:?$/;

export function isHeading(label: string): boolean {
  return HEADING.test(label);
}

/** The one column of a table, such as `Factor | Quantity | Delta | Gamma`, that is headed by this Greek. */
function columnOf(table: Table, greek: string): Table | undefined {
  const labels = table.columnNames ?? [];
  const [column, ...others] = [...labels.keys()].filter((j) => labels[j].toLowerCase().includes(greek));
  if (column === undefined || others.length > 0 || labels.length === 1) return undefined;
  const amongGreeks = labels.filter((label) => GREEK.test(label)).length > 1;
  const sideways = table.body.transposed();
  const amongCaptions = labels.every((_, j) => (j === column) !== isEmptyRow(sideways, j));
  const isColumn = PLAIN_GREEK.test(labels[column]) && (table.rowLabels ?? (amongGreeks || amongCaptions));
  return isColumn ? table.select(undefined, [column]) : undefined;
}

/** From a table of several quantities, laid out either way, only this Greek. Any other table comes back as it is. */
export function onlyGreek(table: Table, greek: "delta" | "gamma", isName?: NameTest): Table {
  if (sharesNames(table) || isName?.(greek)) return table;
  // The labels beside one column of numbers are the factors' names, whatever they say.
  const mayRunAcross = table.columnLabels !== undefined || lengthOf(filledRows(table.body.transposed())) > 1;
  return columnOf(table, greek) ?? (mayRunAcross ? columnOf(table.transposed(), greek)?.transposed() : table) ?? table;
}

/** The headings of the other Greeks, not all 0, in the table from which `only` was taken. */
export function otherGreeks(table: Table, only: Table): string[] {
  if (only === table) return [];
  const [whole, taken] =
    only.body.columns < table.body.columns ? [table.transposed(), only.transposed()] : [table, only];
  return (whole.rowNames ?? []).filter(
    (label, i) => GREEK.test(label) && label !== taken.rowNames?.[0] && !isEmptyRow(whole.body, i),
  );
}

/** Pivot tables put their subtotals among the trades, labelled in whichever column. */
function withoutSubtotals(table: Table, isName: NameTest | undefined): Table {
  const { labels } = table;
  const isTotal = (label: string, isAlone: boolean): boolean =>
    isName ? !isName(label) && (TOTAL.test(label) || SUBTOTAL.test(label)) : !isAlone && SUBTOTAL.test(label);
  const rows = indices(0, labels.rows).filter((i) => {
    const texts = labels.row(i).flatMap((cell) => (typeof cell === "string" ? nameKey(cell) : []));
    return texts.some((text) => isTotal(text, texts.length === 1 && labels.columns === 1 && !text.includes(" ")));
  });
  return rows.length < labels.rows ? table.without(rows, "a total") : table;
}

/** A table with a row a factor, from one that may have a row a trade: rows with one name are summed. */
export function byFactor(given: Table, isName: NameTest | undefined): { table: Table; notes: string[] } {
  const repeats = (names: readonly string[] = []): boolean => new Set(names.map(nameKey)).size < names.length;
  const table = given.labels.columns > 1 || repeats(given.rowNames) ? withoutSubtotals(given, isName) : given;
  const { name, body, rowLabels } = table;
  if (!rowLabels || !repeats(table.rowNames)) return { table, notes: table.notes() };
  const sums = new Map<string, [string, ...number[]]>();
  requireNames(rowLabels).forEach((factor, i) => {
    const row = sums.get(nameKey(factor)) ?? [factor, ...indices(0, body.columns).map(() => 0)];
    sums.set(nameKey(factor), [row[0], ...indices(0, body.columns).map((j) => Number(row[j + 1]) + body.number(i, j))]);
  });
  return {
    table: Table.of(Block.of(name, [...sums.values()])).withLabels([0], 0),
    notes: [...table.notes(), `${name}: rows with one name are summed, ${body.rows} into ${sums.size}.`],
  };
}
