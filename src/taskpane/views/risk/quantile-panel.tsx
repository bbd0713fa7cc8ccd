import { useCallback, type ReactNode } from "react";
import { FACTOR_LAWS } from "../../../engine/losses/books/factor-laws";
import { asOptions, Choice } from "../../forms/choice";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import type { Problem, Work } from "../../inputs/problem";
import { draftOf, newDraft, specIn, specText } from "../../inputs/spec-draft";
import { LinePlot } from "../../plots/line-plot";
import type { Solved } from "../../risk/curves";
import { quantileFigure } from "../../risk/quantile-plot";
import { Notice, Outcome } from "../outcome";

/** The filtered law replays the history, and so has no quantiles to set against it. */
const LAWS = FACTOR_LAWS.filter(({ name }) => name !== "filtered");

export function QuantilePanel({ solved: { problem } }: { readonly solved: Solved }): ReactNode {
  if (problem.hasHistory) return <FittedLaw problem={problem} />;
  return (
    <Notice intent="info">
      A law is fitted to data. Give a history of changes as the market, in place of a covariance matrix.
    </Notice>
  );
}

function FittedLaw({ problem }: { readonly problem: Problem }): ReactNode {
  const own = specIn(problem.ranges.factors, LAWS);
  const laws = LAWS.map((entry) => specText(own?.entry === entry ? draftOf(own) : newDraft(entry), LAWS));
  const usual =
    own && own.entry.name !== "normal" ? laws[LAWS.findIndex((entry) => entry === own.entry)] : "asymmetric-t";
  const [law, setLaw] = useKept(`law beside ${laws.join()} ${usual}`, usual);
  const [direction, setDirection] = useKept(`direction of ${problem.factors.length}`, "1");
  const directions = problem.factors.map((_, i) => [`${i + 1}`, i === 0 ? "1 (most risk)" : `${i + 1}`] as const);
  const task = useTask(
    useCallback((work: Work) => quantileFigure(problem, law, Number(direction), work), [problem, law, direction]),
  );
  return (
    <>
      <div className="ts-pair">
        <Choice label="Law" value={law} options={asOptions(laws)} onChange={setLaw} />
        <Choice label="Direction" value={direction} options={directions} onChange={setDirection} />
      </div>
      <Outcome task={task}>{(figure) => <LinePlot figure={figure} height={260} />}</Outcome>
    </>
  );
}
