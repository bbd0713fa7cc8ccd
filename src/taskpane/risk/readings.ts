import { counted } from "../../cells/values/counted";
import { formatDate, formatNumber } from "../../report/format";
import { dayIn, valuesOf } from "../../report/summary/rows";
import { FIELDS } from "../inputs/fields";
import type { Problem } from "../inputs/problem";
import { listed, spanInWords } from "../inputs/readings";
import type { Named } from "../inputs/signatures";
import { draftOf, specIn, specText } from "../inputs/spec-draft";
import type { Report } from "./report";

/** What each range was taken to be. The report, once there is one, knows which prices were used. */
export function readingsOf(problem: Problem, report?: Report): Named<string> {
  const { kind, ranges, texts } = problem;
  const fromCells = FIELDS[kind].flatMap(({ name, registry }) => {
    const [range, text] = [ranges[name], texts[name]];
    // What is written out in its field needs no telling.
    if (!range || typeof text !== "string" || !/^[A-Za-z_$'[]/.test(text) || /^(TRUE|FALSE)$/i.test(text)) return [];
    const spec = registry && specIn(range, registry);
    const isOneCell = range.length * range[0].length === 1;
    const meaning = spec ? specText(draftOf(spec), registry) : isOneCell && cellInWords(range[0][0]);
    return meaning ? [[name, `${meaning}, from ${text.replace(/\(.{20,}/s, "(…)")}.`]] : [];
  });
  return { ...Object.fromEntries(fromCells), ...problem.readings, ...ofPositions(problem, report) };
}

function cellInWords(cell: unknown): string {
  return typeof cell === "number" ? formatNumber(cell) : String(cell ?? "a blank");
}

function ofPositions({ holdings, factors, hasHistory, ranges }: Problem, report?: Report): Named<string> {
  if (!holdings) return {};
  const positions = `${counted(holdings.held.length, "position")} in ${listed(factors.map(({ name }) => name))}.`;
  if (!hasHistory) {
    const correlation =
      (ranges.market?.length ?? 0) > 1
        ? "this correlation matrix"
        : `a correlation of ${String(ranges.market?.[0][0] || 0)}`;
    return { positions, market: `None. Risk comes from the table's own vols, with ${correlation}.` };
  }
  const [first, last, periods] = valuesOf(report?.table ?? [], "History");
  if (periods === undefined) return { positions };
  const day = dayIn(valuesOf(report?.table ?? [], "Valuation date")[0]);
  const valuation = day ? ` Valued as of ${formatDate(day)}.` : "";
  return {
    positions,
    market: `${counted(Number(periods), "move")}${spanInWords(dayIn(first), dayIn(last))}.${valuation}`,
  };
}
