import { useCallback, useMemo, type ReactNode } from "react";
import type { Measure } from "../../../engine/methods/method";
import { formatNumber, formatPercent, withUnit } from "../../display/format";
import { Choice } from "../../forms/choice";
import { useKept } from "../../hooks/use-kept";
import { useSession } from "../../hooks/session";
import { useTask } from "../../hooks/use-task";
import { changed, type Work } from "../../inputs/problem";
import { BarPlot, type Bar } from "../../plots/bar-plot";
import { contributionsTo, largestParts, type Contributions } from "../../risk/contributions";
import type { Solved } from "../../risk/curves";
import { contributionChart } from "../../sheet/charts";
import { contributionTable } from "../../sheet/results";
import { InsertChoices } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { Notice, Outcome } from "../outcome";

const MOST_BARS = 15;

export function ContributionsPanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { measure } = useSession();
  const [by, setBy] = useKept<"underlying" | "position">("contributions by", "underlying");
  const isByPosition = solved.problem.kind === "positions" && by === "position";
  const grouped = useMemo(
    () => (isByPosition ? { ...solved, problem: changed(solved.problem, { by }) } : solved),
    [solved, isByPosition],
  );
  const { problem, terms } = grouped;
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
                {label} of {formatNumber(contributions.total[measure])} at {formatPercent(problem.confidence)}, by{" "}
                {String(contributions.table[0][0]).toLowerCase()}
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
        {problem.kind === "book" && "A bar is the share of a factor’s delta and its row of gamma. "}
        The bars add up to the total, and one below zero is a hedge.
      </p>
      <div className="ts-toolbar ts-on-base">
        <MeasureChoice />
        {problem.kind === "positions" && (
          <Choice
            label="By"
            value={by}
            options={[
              ["underlying", "Underlying"],
              ["position", "Position"],
            ]}
            onChange={setBy}
          />
        )}
      </div>
      <InsertChoices
        task={task}
        table={(found) => contributionTable(grouped, found)}
        chart={(found) => contributionChart(grouped, found, measure)}
      />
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
