import { attempt } from "../attempt";
import type { Loss } from "../losses/loss";
import { bulkWidth } from "../losses/spread";
import type { Estimate, Method } from "../methods/method";

const FAR_OFF = 0.1;

/** An estimate with its distance from the `exact` one as its error, if its method makes no claim of its own. */
export function besideAuto(loss: Loss, method: Method, estimate: Estimate, exact: () => Estimate | Error): Estimate {
  if (!estimate.isUnchecked) return estimate;
  const truth = attempt(exact);
  if (truth instanceof Error) return estimate;
  const error = Math.abs(estimate.value - truth.value);
  const isFarOff = error > FAR_OFF * Math.max(Math.abs(estimate.value), bulkWidth(loss));
  const warning = isFarOff && method.ifFarOff ? [method.ifFarOff] : [];
  return { ...estimate, error, notes: [...(estimate.notes ?? []), ...warning] };
}
