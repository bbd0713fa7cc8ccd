import { serialOfTime } from "../../cells/values/cell";
import type { Interval } from "../../engine/math/interval";
import { dateOf, formatDate } from "../../report/format";

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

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
