import type { LiveModel } from "../../engine/analysis/live-model";
import { literal } from "../../workbook/formula-text";
import type { Workings } from "./workings";

/** A spreadsheet that saves 15 digits must not move a horizon out of its range. */
const SLACK = "(1+1E-12)";

/**
 * Defines `tail`, `horizon`, `theta`, `delta` and `input.fault`. Each input is read through a cell of its own, since
 * LibreOffice's Data Tables cannot vary a cell that is read as part of a range.
 */
export function writeInputs(sheet: Workings, { names, deltas, horizons, risk }: LiveModel): void {
  const hasTheta = risk.kind === "directions";
  sheet.heading("Inputs");
  sheet.value("tail", "1-input.confidence/IF(input.confidence>=50,100,1)", "1 less the confidence");
  sheet.value("horizon", "input.horizon");
  if (hasTheta) sheet.value("theta", "input.theta");
  sheet.across(
    "delta",
    deltas.map((delta, i) => (i < names.length ? `input.delta.${i}` : delta)),
  );

  const { low, high } = horizons;
  const bounds = [
    "horizon>0",
    `horizon*${SLACK}>=${low}`,
    ...(high === undefined ? [] : [`horizon<=${high}*${SLACK}`]),
  ];
  const checks = [
    ["AND(ISNUMBER(input.confidence),tail>0,tail<1)", "Give a confidence such as 99%"],
    [`AND(ISNUMBER(input.horizon),${bounds.join(",")})`, horizonWords(horizons)],
    ...(hasTheta ? [["ISNUMBER(theta)", "Give a number for theta"]] : []),
    [`COUNT(delta)=${deltas.length}`, "Check the changes below"],
  ];
  const fault = checks.reduceRight((rest, [test, words]) => `IF(IFERROR(${test},0),${rest},${literal(words)})`, "0");
  sheet.value("input.fault", fault, "0 if there is none");
}

function horizonWords({ low, high }: LiveModel["horizons"]): string {
  const show = (time: number): number => Number(time.toPrecision(6));
  if (low === high) return `The horizon is fixed at ${show(low)}`;
  const least = low > 0 ? `of ${show(low)} or more` : "above 0";
  return `Give a horizon ${least}${high === undefined ? "" : `, up to ${show(high)}`}`;
}
