import { call, rowsOf } from "../support/call";

/** The second routes themselves, and the rounding of a case's inputs, are good to this share of the promised figure. */
const ROUTE_SHARE = 0.01;

/**
 * Checks a case's report against its second route. VaR is within a distance if the route's tail probability passes
 * the target inside it. The verdict is `holds` (within the error estimate), `accurate` (only within the promised
 * figure), `wrong`, `refused`, or `unchecked` where the second route gave no answer.
 */
export function judge({ report, args, confidence, figure, route, spread }) {
  let rows;
  try {
    rows = rowsOf(call(report, ...args));
  } catch (error) {
    if (error.name !== "NoValueError") throw error;
    return { verdict: "refused", detail: error.message };
  }
  const [[x], [shortfall], errors, [deviation]] = [
    rows.VaR,
    rows.ES,
    rows["Error estimate"],
    rows["Standard deviation"],
  ];
  if (typeof shortfall !== "number" && shortfall !== "infinite")
    return { verdict: "refused", detail: String(shortfall) };
  const tail = 1 - confidence;
  // A lognormal's deviation can dwarf the position itself, and would then excuse any error.
  const yardstick = Math.min(spread, typeof deviation === "number" ? deviation : Infinity);
  const promised = (value) => figure * Math.max(Math.abs(value), yardstick);

  const bracket = (distance) => [route(x - distance, false), route(x + distance, false)];
  const straddles = ([[before], [after]]) => before >= tail && after <= tail;
  const close = bracket(errors[0] + ROUTE_SHARE * promised(x));
  const wide = straddles(close) ? close : bracket(promised(x));
  const miss = shortfall === "infinite" ? 0 : Math.abs(x + route(x)[1] / tail - shortfall);
  const detail = JSON.stringify({
    x,
    shortfall,
    errors,
    tails: wide.map(([p]) => p / tail - 1),
    miss: miss / promised(shortfall),
  });
  if (Number.isNaN(wide[0][0] + wide[1][0] + miss)) return { verdict: "unchecked", detail };
  if (!straddles(wide) || miss > promised(shortfall)) return { verdict: "wrong", detail };
  const holds = straddles(close) && (miss === 0 || miss <= errors[1] + ROUTE_SHARE * promised(shortfall));
  return { verdict: holds ? "holds" : "accurate", detail };
}
