import { serialOfTime } from "../../cells/values/cell";
import type { Interval } from "../../engine/math/interval";

const MILLISECONDS_A_DAY = 86_400_000;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

/** Excel's number format for a date that reads alike in every country. */
export const DATE_FORMAT = "yyyy-mm-dd";

function dateOf(serial: number): Date {
  return new Date(Math.round(serial - serialOfTime(0)) * MILLISECONDS_A_DAY);
}

/** `28 Dec 2022`, from Excel's number for the day. */
export function formatDate(serial: number): string {
  return dateOf(serial).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
}

/** The firsts of months or of years within an interval of dates: about `count` at most, with their labels. */
export function dateTicks({ low, high }: Interval, count: number): { at: number[]; labels: string[] } {
  const [first, last] = [low, high].map((end) => 12 * dateOf(end).getUTCFullYear() + dateOf(end).getUTCMonth());
  if (last - first < 2) return { at: [low], labels: [formatDate(low)] };
  const step = MONTH_STEPS.find((months) => last - first <= months * count) ?? last - first;
  const at: number[] = [];
  for (let month = step * Math.ceil((first + 1) / step); month <= last; month += step)
    at.push(serialOfTime(Date.UTC(Math.floor(month / 12), month % 12)));
  const parts = step < 12 ? ({ month: "short", year: "2-digit" } as const) : ({ year: "numeric" } as const);
  return {
    at,
    labels: at.map((serial) =>
      dateOf(serial)
        .toLocaleDateString("en-US", { ...parts, timeZone: "UTC" })
        .replace(" ", " ’"),
    ),
  };
}
