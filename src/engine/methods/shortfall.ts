import { NoValueError } from "../errors";
import type { Loss } from "../losses/loss";

/** Refuses an ES that does not exist, for which any truncated integral or sample would give a plausible number. */
export function requireFiniteShortfall({ infiniteShortfall }: Pick<Loss, "infiniteShortfall">): void {
  if (infiniteShortfall === undefined) return;
  throw new NoValueError(
    `Expected Shortfall is infinite: ${infiniteShortfall}. VaR still exists; for ES, use lighter tails in the horizon or the model.`,
  );
}
