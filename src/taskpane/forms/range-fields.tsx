import type { ReactNode } from "react";
import type { Interval } from "../../engine/math/interval";
import { NumberField } from "./number-field";

interface Props {
  readonly range: Interval;
  readonly onChange: (range: Interval) => void;
}

/** The ends of a stretch. Moving one past the other carries the other along, so that either may be typed first. */
export function RangeFields({ range: { low, high }, onChange }: Props): ReactNode {
  return (
    <>
      <NumberField
        label="From"
        value={low}
        onChange={(to) => onChange({ low: to, high: to < high ? high : to + high - low })}
      />
      <NumberField
        label="To"
        value={high}
        onChange={(to) => onChange({ low: to > low ? low : to + low - high, high: to })}
      />
    </>
  );
}
