import { useCallback, type ReactNode } from "react";
import type { Measure } from "../../../engine/methods/method";
import { formatNumber, formatPercent, withUnit } from "../../display/format";
import { useSession } from "../../hooks/session";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import { BarPlot, type Bar } from "../../plots/bar-plot";
import { contributionsTo, largestParts, type Contributions } from "../../risk/contributions";
import type { Solved } from "../../risk/curves";
import { methodOf } from "../../risk/report";
import { formulaBlock } from "../../sheet/blocks";
import { insertion } from "../../sheet/insert";
import { InsertButton } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { Notice, Outcome } from "../outcome";

const MOST_BARS = 15;

export function ContributionsPanel({ solved: { problem, terms } }: { readonly solved: Solved }): ReactNode {
  const { measure } = useSession();
  const task = useTask(useCallback((work: Work) => contributionsTo(problem, work), [problem]));
  const label = terms[measure];
  return (
    <>
      <Outcome task={task} height={120}>
        {(contributions) =>
          Number.isNaN(contributions.total[measure]) ? (
            <Notice intent="info">This loss has no finite {label} to share out.</Notice>
          ) : (
            <>
              <p className="ts-plot-title">
                {label} of {formatNumber(contributions.total[measure])} at {formatPercent(problem.confidence)}, by
                factor
              </p>
              <BarPlot
                name={`Contributions to ${label}`}
                axis={withUnit(`Component ${label}`, terms.unit)}
                bars={barsOf(contributions, measure)}
              />
            </>
          )
        }
      </Outcome>
      <p className="ts-quiet">
        A bar is the share of a factor’s delta and its row of gamma. The bars add up to the total, and one below zero is
        a hedge.
        {methodOf(problem).name !== "auto" && " They are exact, and so are of the total by auto."}
      </p>
      <div className="ts-toolbar">
        <MeasureChoice />
        <InsertButton
          action={insertion("Contributions", formulaBlock("DG_CONTRIB", problem, problem.factors.length + 3, 5))}
        >
          Insert as a table
        </InsertButton>
      </div>
    </>
  );
}

function barsOf(contributions: Contributions, measure: Measure): Bar[] {
  return largestParts(contributions, measure, MOST_BARS).map((part) => {
    const share = part[measure] / contributions.total[measure];
    const facts = [
      `${part.name} ${formatNumber(part[measure], 5)}`,
      Number.isFinite(share) && formatPercent(share, 3),
      part.marginal && `${formatNumber(part.marginal[measure], 3)} per unit of delta`,
    ];
    return { label: part.name, value: part[measure], detail: facts.filter(Boolean).join(" · ") };
  });
}
