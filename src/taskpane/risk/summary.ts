import { readModel } from "../../cells/spec/arguments";
import { readHorizon } from "../../cells/spec/horizons";
import { formatNumber, formatPercent, numberFormatFor } from "../display/format";
import { FIELDS } from "../inputs/fields";
import { describeOrigin, type Inputs } from "../inputs/inputs";
import type { Problem } from "../inputs/problem";
import type { Wording } from "../inputs/settings";
import { draftOf, specIn, specText } from "../inputs/spec-draft";
import type { Summary, SummaryValue } from "../../report/summary";
import { literal, qualify } from "../../workbook/formula-text";
import { largestParts, type Contributions } from "./contributions";
import type { Solved } from "./curves";
import { methodOf, type Figure } from "./report";
import { levelOf } from "./terms";

const CONTRIBUTION_ROWS = 7;
/** An estimated error beyond this share of its figure is too large for the small print. */
const NOTABLE_ERROR = 0.01;
const LONGEST_INPUT = 160;
const OTHER_TOTAL = "The contributions add up to the exact delta-gamma figures, and not to those of this method.";

/** What every summary says, whether or not it has figures. */
export interface Stamp {
  readonly wording: Wording;
  readonly version: string;
  readonly date: Date;
}

/** The figures in words that a manager can repeat. */
export function sentenceOf(solved: Solved, wording: Wording): string {
  const { report } = solved;
  const shares = (["var", "es"] as const).map(
    (measure) => Number(report.errors[measure]) / Math.abs(Number(report[measure])),
  );
  const worst = Math.max(0, ...shares.filter(Number.isFinite));
  const caveat = ` These figures are approximate, with an estimated error of ${formatPercent(worst, 2)}.`;
  return statementOf(solved, wording) + (worst > NOTABLE_ERROR ? caveat : "");
}

function statementOf({ problem, report }: Solved, { unit, period }: Wording): string {
  const amount = (value: number): string => `${formatNumber(Math.abs(value), 4)} ${unit.trim()}`.trim();
  const [level, rest] = [levelOf(problem), formatPercent(1 - problem.confidence, 6)];
  if (problem.kind === "chi-square")
    return `This non-central chi-square variable is at most ${formatNumber(report.var)} with probability ${level}.`;
  const bound =
    report.var >= 0
      ? `the loss will not exceed ${amount(report.var)}`
      : `the profit will be at least ${amount(report.var)}`;
  const first = `With ${level} confidence, ${bound}${horizonPhrase(problem, period)}.`;
  if (typeof report.es !== "number")
    return report.es === "infinite" ? `${first} In the worst ${rest} of cases, the average loss has no limit.` : first;
  return `${first} In the worst ${rest} of cases, the average ${report.es >= 0 ? "loss" : "profit"} is ${amount(report.es)}.`;
}

/** Positions are in years. For all else, only the user knows the unit of time. */
function horizonPhrase({ kind, ranges }: Problem, period: string): string {
  const horizon = readHorizon(ranges.horizon);
  if (typeof horizon !== "number") return " over the time that it takes to sell";
  if (kind === "model" && !readModel(ranges.model).takesHorizon) return "";
  const unit = kind === "positions" ? "year" : period.trim().replace(/s$/, "") || "period";
  return horizon === 1 ? ` over one ${unit}` : ` over ${formatNumber(horizon, 3)} ${unit}s`;
}

/** A reader who finds another number on the sheets has to know why. */
export function provenanceOf({ origin }: Inputs): string {
  if (!origin) return "Inputs given in Tailsheet's pane";
  return describeOrigin(origin) + (origin.changed ? ", with inputs changed in the pane, so that cell may differ" : "");
}

export function plainSummary({ wording, version, date }: Stamp): Summary {
  return {
    title: wording.title,
    sentence: "The sheets that follow hold Tailsheet's results as values, which will not change if their inputs do.",
    figures: [],
    details: [
      { label: "Version", value: `Tailsheet ${version}` },
      { label: "Date", value: date.toLocaleDateString("en-GB", { dateStyle: "long" }) },
    ],
  };
}

export function summaryOf(
  solved: Solved,
  stamp: Stamp,
  plot: Summary["plot"],
  contributions: Contributions | null,
): Summary {
  const { wording } = stamp;
  const { problem, report, terms } = solved;
  const format = numberFormatFor(report.var);
  const amount = (figure: Figure): SummaryValue => (typeof figure === "number" ? { value: figure, format } : figure);
  const level = levelOf(problem);
  const unit = wording.unit.trim() && problem.kind !== "chi-square" ? `, ${wording.unit.trim()}` : "";
  const errors = (["var", "es"] as const).flatMap((measure) => {
    const error = report.errors[measure];
    return error === ""
      ? []
      : [`${terms[measure]} ${typeof error === "number" ? `± ${formatNumber(error, 2)}` : error}`];
  });
  const isOtherTotal = contributions && methodOf(problem).name !== "auto";
  const details = [
    ...inputsOf(problem),
    { label: "Method", value: report.method },
    { label: "Error estimate", value: errors.join(", ") },
    { label: "Notes", value: [...report.notes, ...(isOtherTotal ? [OTHER_TOTAL] : [])].join(" ") },
    ...plainSummary(stamp).details,
  ];
  return {
    title: wording.title,
    sentence: sentenceOf(solved, wording),
    figures: [
      {
        label: `${problem.kind === "chi-square" ? terms.var : "Value-at-Risk"} (${level}${unit})`,
        value: amount(report.var),
      },
      { label: `Expected Shortfall (${level}${unit})`, value: amount(report.es) },
    ],
    plot,
    contributions: contributions
      ? {
          header: ["Factor", "Part of VaR", "Part of ES", "Share of VaR"],
          rows: largestParts(contributions, "var", CONTRIBUTION_ROWS).map((part) => {
            const share = part.var / contributions.total.var;
            const parts = [part.var, part.es].map((value) => (Number.isFinite(value) ? amount(value) : ""));
            return [part.name, ...parts, Number.isFinite(share) ? { value: share, format: "0.0%" } : ""];
          }),
        }
      : undefined,
    details: details.filter(({ value }) => value !== ""),
  };
}

/** Each input by its value if that is short, or else by where it is. */
function inputsOf({ kind, sheet, ranges, texts, confidence }: Problem): { label: string; value: string }[] {
  return FIELDS[kind].flatMap(({ name, label, registry }) => {
    const [range, text = ""] = [ranges[name], texts[name]];
    if (name === "confidence") return [{ label, value: formatPercent(confidence) }];
    if (!range || name === "method") return [];
    const spec = registry && specIn(range, registry);
    if (spec) return [{ label, value: specText(draftOf(spec), registry) }];
    const [cell] = range[0];
    if (range.length * range[0].length === 1)
      return [{ label, value: typeof cell === "number" ? formatNumber(cell, 8) : String(cell ?? 0) }];
    const source = typeof text === "string" ? qualify(text, sheet) : literal(text);
    return [{ label, value: source.length > LONGEST_INPUT ? `${source.slice(0, LONGEST_INPUT)}…` : source }];
  });
}
