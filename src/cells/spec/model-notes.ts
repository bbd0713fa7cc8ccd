import { type Horizon, typicalTime } from "../../engine/losses/horizons/horizon";
import { MODELS } from "../../engine/losses/models/registry";
import type { SpecValue } from "../../engine/spec";
import { Block, isOmitted } from "../table/block";
import type { Argument } from "../values/cell";
import { parseDuration } from "../values/duration";
import { parseSpec } from ".";

/** A drift, volatility or variance of this size is likelier a percentage. Heston's `sigma` can be as large in earnest. */
const PERCENTAGE = 2;
const HESTON_PERCENTAGE = 5;
/** Few assets move this much in a day, or this little in a year. */
const YEARLY_VOLATILITY = 0.05;
/** A horizon of this many years is likelier a count of days. */
const DAYS = 5;

function largest(value: SpecValue | undefined): number {
  if (value instanceof Float64Array) return value.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  return typeof value === "number" ? Math.abs(value) : 0;
}

function hasUnit(horizon: Argument): boolean {
  return !isOmitted("horizon", horizon) && parseDuration(String(Block.of("horizon", horizon).at(0, 0))) !== undefined;
}

/** Notes on a price model whose parameters, or whose horizon as `written` and as read, seem to be in the wrong unit. */
export function priceModelNotes(model: Argument, written: Argument, horizon: Horizon): string[] {
  const { entry, values } = parseSpec("model", model, MODELS);
  const isHeston = entry.name === "heston";
  const notes = (isHeston ? ["mu", "sigma", "v0", "theta"] : ["mu", "sigma"]).flatMap((name) => {
    const size = largest(values[name]);
    if (size < (isHeston && name === "sigma" ? HESTON_PERCENTAGE : PERCENTAGE)) return [];
    return [`${name} is ${size} in size, which is ${Math.round(100 * size)}%. If it is a percentage, add a % sign.`];
  });
  const volatility = isHeston ? Math.sqrt(Math.max(largest(values.v0), largest(values.theta))) : largest(values.sigma);
  const time = Number(typicalTime(horizon).toPrecision(4));
  if (hasUnit(written)) {
    if (volatility > 0 && volatility < YEARLY_VOLATILITY) {
      notes.push(
        "A horizon with a unit takes the model to be yearly. If its volatility is daily, give a plain number.",
      );
    }
  } else if (time >= DAYS && volatility >= YEARLY_VOLATILITY) {
    const cure = typeof horizon === "number" ? `write "${time}d"` : "divide its times by 252";
    notes.push(`The volatility looks yearly, so the horizon is ${time} years. If it is in days, ${cure}.`);
  }
  return notes;
}
