// Tables whose labels are the names of factors.
import { type Block, indices } from "../table/block";
import { filledRows, isEmptyRow, lengthOf } from "../table/padding";
import { nameIn, type Table } from "../table/table";
import { showCell } from "../values/cell";
import { TOTAL } from "../values/labels";
import { nameKey, type NameTest } from "../values/names";

/**
 * The table without a title or a footnote, which looks like a name with zeros, and without a last row of totals.
 * At least `least` rows stay, as does any row with a factor's name.
 */
export function withoutCaptions(table: Table, isName: NameTest | undefined, least: number): Table {
  const names = table.rowNames;
  if (!names) return table;
  const isCaption = (i: number): boolean => isEmptyRow(table.body, i) && !isName?.(names[i]);
  let [start, end] = [0, names.length];
  while (end - start > least && isCaption(start)) start++;
  while (end - start > least && isCaption(end - 1)) end--;
  const hasTotal = end - start > 1 && TOTAL.test(nameKey(names[end - 1])) && !isName?.(names[end - 1]);
  const kept = table.select(indices(start, end));
  return hasTotal ? kept.without([end - start - 1], "a total") : kept;
}

/** A table that holds one number for each factor, turned so that it runs down, without padding beside its names. */
export function asColumn(table: Table, isName: NameTest | undefined): Table {
  for (const view of [table, table.transposed()]) {
    const { body, rowNames = [] } = view;
    const columns = filledRows(body.transposed());
    const namesFactors =
      rowNames.length > 1 && (lengthOf(filledRows(body)) > 1 || rowNames.some((name) => isName?.(name)));
    if (namesFactors && lengthOf(columns) === 1) return view.select(undefined, [columns.start]);
  }
  return table.body.columns === 1 && (table.body.rows > 1 || table.rowLabels) ? table : table.transposed();
}

/** A column of labels as the names of factors, each of which needs one. `names` stands in for their text. */
export function requireNames(labels: Block, names = labels.column(0).map(nameIn)): string[] {
  const i = names.findIndex((name, k) => name === "" || labels.kind(k, 0) === "error");
  if (i < 0) return names;
  const found = names[i] === "" ? "there are numbers without a name" : `${showCell(labels.at(i, 0))} is not a name`;
  throw labels.fault(i, 0, `${found}. Name every factor, or leave the cells out of the range.`);
}

/** As `requireNames`, where each name must be a factor's own. */
export function distinctNames(labels: Block, texts?: string[]): string[] {
  const names = requireNames(labels, texts);
  const seen = new Set<string>();
  const i = names.findIndex((name) => seen.size === seen.add(nameKey(name)).size);
  if (i < 0) return names;
  throw labels.fault(i, 0, `${showCell(names[i])} appears twice. Give each factor once, under its own name.`);
}

/** The labels of the table's rows as the names of factors, if it has any. */
export function factorNames({ rowLabels }: Table): string[] | undefined {
  return rowLabels && distinctNames(rowLabels);
}

/** For a message about sizes: the label that the user may have meant for a number. */
export function loneLabel({ rowLabels, columnLabels }: Table): string {
  const labels = [rowLabels, columnLabels].find((each) => each?.rows === 1);
  return labels ? ` beside the label ${showCell(labels.at(0, 0))}` : "";
}
