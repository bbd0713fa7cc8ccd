import { compute, type Problem, type Work } from "../inputs/problem";
import type { LineFigure } from "../plots/figure";

/** The history's shocks along one canonical direction, against the quantiles of a fitted law and of the normal. */
export async function quantileFigure(
  problem: Problem,
  law: string,
  direction: number,
  work: Work,
): Promise<LineFigure> {
  const [header, ...rows] = await compute(work, "DG_QQ", problem, {
    factors: law,
    direction,
  });
  const columnOf = (label: string): number[] => rows.map((row) => Number(row[header.indexOf(label)]));
  const name = law.split("(")[0];
  return {
    name: `Quantiles of ${name} against the history's, in direction ${direction}`,
    x: { name: "History", label: "History (standardised shock)" },
    y: { name: "Law", label: "Law (standardised shock)" },
    xs: columnOf("Sample"),
    series: [
      { label: name, values: columnOf("Fitted"), style: "dots" },
      ...(name === "normal" ? [] : [{ label: "normal", values: columnOf("Normal"), style: "dots" } as const]),
      { label: "Perfect fit", values: columnOf("Sample"), style: "dashed" },
    ],
    caption: "Where the dots flatten out and leave the line, the history has fatter tails than the law.",
  };
}
