/** How many trading days, weeks, months and years make a year. */
export const IN_A_YEAR = { d: 252, w: 52, m: 12, y: 1 } as const;

const DURATION = /^(\d*[.,]?\d+)[ -]?(?:trading |business )?(d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?)$/i;

export interface Duration {
  readonly count: number;
  /** How many of its unit make a year. */
  readonly perYear: number;
}

/** Text such as `10d`, `2 weeks`, `3m` or `1y`. */
export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const unit = match[2][0].toLowerCase() as keyof typeof IN_A_YEAR;
  return { count: Number(match[1].replace(",", ".")), perYear: IN_A_YEAR[unit] };
}
