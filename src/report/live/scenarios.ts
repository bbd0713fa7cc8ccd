import type { Scenarios } from "../../engine/analysis/live-model";
import { literal } from "../../workbook/formula-text";
import type { Workings } from "./workings";

/** 1 − 0.99 is not quite 0.01, and must still pick the tenth largest of a thousand. */
const ROUNDING = "1E-13";

/** Defines `risk.var`, `risk.es` and `risk.fault`, from the ranked losses of the scenarios. */
export function writeScenarios(
  sheet: Workings,
  scenarios: Scenarios,
  factors: readonly string[],
  horizon: number,
): void {
  const { rule, rest, moves, weights } = scenarios;
  sheet.heading("The loss in each scenario");
  sheet.value("count", rest.length, "Scenarios");
  sheet.value("frozen", horizon, "The horizon of the figures below");
  sheet.value("stretch", "horizon/frozen");
  sheet.table(
    "scenario",
    rest.length,
    { ...(weights && { weight: weights }), rest, loss: "stretch*rest-SQRT(stretch)*SUMPRODUCT(moves,delta)" },
    { name: "moves", headings: factors, rows: moves },
  );
  sheet.refer("loss", sheet.part("scenario.loss"));
  sheet.heading("Results");
  const isReached = rule === "filtered" ? writeInterpolated(sheet) : writeRanked(sheet, weights);
  sheet.value(
    "risk.fault",
    `IF(${isReached},0,${literal("Too few scenarios for this confidence")})`,
    "0 if there is none",
  );
}

/** The rule of PERCENTILE.EXC. Gives the test of whether the scenarios reach the confidence. */
function writeInterpolated(sheet: Workings): string {
  sheet.value("place", "(count+1)*tail", "Where VaR lies among the losses, from the largest");
  sheet.value("rank", "MAX(1,MIN(count-1,INT(place)))");
  sheet.value("above", "LARGE(loss,rank)");
  sheet.value("below", "LARGE(loss,rank+1)");
  sheet.value("risk.var", "above+(place-rank)*(below-above)");
  sheet.value("risk.es", "(rank*above+SUMPRODUCT((loss>above)*(loss-above))+(place-rank)*below)/place");
  return "AND(place>=1-1E-9,place<=count+1E-9)";
}

/** VaR is the smallest loss that is exceeded with probability `tail` at most. Gives the same test. */
function writeRanked(sheet: Workings, weights: Scenarios["weights"]): string {
  if (weights) {
    const halvings = Math.ceil(Math.log2(weights.length));
    const next = "MIN(count,previous.rank+stride)";
    const beyond = `SUMPRODUCT((loss>LARGE(loss,${next}))*scenario.weight)`;
    sheet.table("search", halvings + 1, {
      stride: Array.from({ length: halvings + 1 }, (_, row) => 2 ** (halvings - row)),
      rank: { first: 1, then: `IF(${beyond}<=tail+${ROUNDING},${next},previous.rank)` },
    });
  }
  sheet.value("rank", weights ? "search.last.rank" : `MIN(count,INT(count*(tail+${ROUNDING}))+1)`, "From the largest");
  sheet.value("risk.var", "LARGE(loss,rank)");
  const weight = weights ? "*scenario.weight" : "/count";
  sheet.value("risk.es", `risk.var+SUMPRODUCT((loss>risk.var)*(loss-risk.var)${weight})/tail`);
  return `count*(MIN(tail,1-tail)+${ROUNDING})>=1`;
}
