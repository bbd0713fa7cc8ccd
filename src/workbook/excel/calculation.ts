import { errorCell, isBusy } from "../workbook";
import type { Context } from "./ranges";
import { failingRanges } from "./read";

/** How long the state Pending is believed. Beside a chart it may never end (OfficeDev/office-js, issue 4760). */
const PENDING_GRACE_MS = 2000;

/** `Workbook.isCalculating`. Excel may call itself done while custom functions still run, so the cells are asked too. */
export function calculationWatch(): (context: Context) => Promise<boolean> {
  let pendingSince: number | undefined;
  return async (context) => {
    const { calculationState: state, calculationMode: mode } = await loadCalculation(context);
    // In manual mode the state stays Pending until the user recalculates.
    pendingSince = state === "Pending" && mode !== "Manual" ? (pendingSince ?? Date.now()) : undefined;
    if (state === "Calculating") return true;
    if (pendingSince !== undefined && Date.now() - pendingSince < PENDING_GRACE_MS) return true;
    const ranges = await failingRanges(context, ["values"]);
    return ranges.some(({ values }) => values.some((row) => row.some((value) => isBusy(errorCell(value)))));
  };
}

export async function needsRecalculation(context: Context): Promise<boolean> {
  const { calculationState: state, calculationMode: mode } = await loadCalculation(context);
  return mode === "Manual" && state === "Pending";
}

async function loadCalculation(context: Context): Promise<Excel.Application> {
  const application = context.application.load(["calculationState", "calculationMode"]);
  await context.sync();
  return application;
}
