import type { Portability } from "./portability";
import type { Package } from "./xlsx/package";
import type { StoredSheet } from "./xlsx/stored-workbook";
import { all, childrenOf, remove } from "./xlsx/xml";

const FORMULAS = ["f", "formula", "formula1", "formula2"];

/**
 * Mends what else on a sheet holds formulas: rules, links, tables and drawings. Each is translated if it can be and
 * removed if not. Gives how many were removed.
 */
export function mendDependents(parts: Package, sheet: StoredSheet, portability: Portability): number {
  let removed = 0;
  const fails = (formula: string | null): boolean => portability.translate(formula ?? "", sheet.name) === null;
  const drop = (element: Element): void => {
    remove(element);
    removed++;
  };

  /** Translates the formulas that the elements hold as text, and tells whether all of them work. */
  function translateAll(holders: readonly Element[]): boolean {
    return holders.every((holder) => {
      const translated =
        childrenOf(holder).length > 0 ? "" : portability.translate(holder.textContent ?? "", sheet.name);
      if (translated) holder.textContent = translated;
      return translated !== null;
    });
  }

  for (const rule of all(sheet.root, "cfRule", "dataValidation", "sparkline")) {
    if (!translateAll(all(rule, ...FORMULAS)) || all(rule, "cfvo").some((point) => fails(point.getAttribute("val"))))
      drop(rule);
  }
  for (const link of all(sheet.root, "hyperlink")) {
    if (!link.hasAttribute("r:id") && fails(link.getAttribute("location"))) drop(link);
  }

  // A table's cells hold their own formulas. These are only the patterns for new rows and for the totals.
  for (const { path } of parts.links(sheet.link.path, "table")) {
    for (const pattern of all(parts.xml(path), "calculatedColumnFormula", "totalsRowFormula")) {
      if (translateAll([pattern])) continue;
      if (pattern.localName === "totalsRowFormula")
        (pattern.parentNode as Element).removeAttribute("totalsRowFunction");
      remove(pattern);
    }
  }

  // A chart stores the values that it shows, and a linked picture or text box shows cells too.
  for (const { path } of parts.links(sheet.link.path, "drawing")) {
    const before = parts.text(path);
    for (const anchor of childrenOf(parts.xml(path))) {
      const charts = all(anchor, "chart").flatMap((chart) => parts.linkOf(path, chart) ?? []);
      const linked = all(anchor, "sp", "cameraTool").map(
        (shape) => shape.getAttribute("textlink") || shape.getAttribute("cellRange"),
      );
      if (!linked.some(fails) && charts.every((chart) => translateAll(all(parts.xml(chart.path), "f")))) continue;
      drop(anchor);
    }
    // SmartArt has a link that only its data part names, so a link goes only if the drawing has ceased to name it.
    const after = parts.text(path);
    for (const link of parts.links(path))
      if (before.includes(`"${link.id}"`) && !after.includes(`"${link.id}"`)) link.remove();
  }
  return removed;
}

/** Whether this is a chart sheet whose chart has been removed. Excel takes such a sheet for damage. */
export function hasLostItsChart(parts: Package, { link }: StoredSheet): boolean {
  return (
    link.kind === "chartsheet" &&
    parts.links(link.path, "drawing").every(({ path }) => parts.links(path, "chart", "chartEx").length === 0)
  );
}
