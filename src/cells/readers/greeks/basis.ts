import type { Table } from "../../table/table";

/** What Greeks are derivatives with respect to: the change in each price, or its return. */
export type Basis = "price" | "return";

const SAYINGS: Record<Basis, RegExp> = {
  price: /^price basis$|^(delta|gamma)s? ?[([](in )?(shares|units)[)\]]$/i,
  return: /^return basis$|^cash ?(delta|gamma)/i,
};

/** The basis that a table states in its corner, or in the heading of its one column or row. */
export function basisSaidBy(table: Table): Basis | undefined {
  const lone = [table.columnNames, table.rowNames].flatMap((labels) => (labels?.length === 1 ? labels : []));
  const texts = [...table.labelHeadings, ...lone];
  return (["price", "return"] as const).find((basis) => texts.some((text) => SAYINGS[basis].test(text)));
}
