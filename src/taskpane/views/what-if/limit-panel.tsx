import { useCallback, type ReactNode } from "react";
import { withUnit } from "../../display/format";
import { roundUp } from "../../display/ticks";
import { Choice } from "../../forms/choice";
import { NumberField } from "../../forms/number-field";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import { LinePlot } from "../../plots/line-plot";
import type { Solved } from "../../risk/curves";
import { likeliestHedge } from "../../risk/hedge";
import { roomWithin } from "../../risk/limit";
import { chartOfFigure } from "../../sheet/charts";
import { limitTable } from "../../sheet/results";
import { InsertChoices } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { Outcome } from "../outcome";

export function LimitPanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { problem, report, terms } = solved;
  const { measure } = useSession();
  const names = problem.factors.map(({ name }) => name);
  const [factor, setFactor] = useKept(`limited among ${names.join()}`, names.indexOf(likeliestHedge(problem)));
  const today = Math.abs(Number(report[measure])) || Math.abs(report.var) || 1;
  const [limit, setLimit] = useKept(`limit on ${names.join()}`, roundUp(1.1 * today));
  const task = useTask(
    useCallback((work: Work) => roomWithin(solved, { factor, limit, measure }, work), [solved, factor, limit, measure]),
  );
  return (
    <>
      <div className="ts-pair">
        <NumberField label={withUnit(`${terms[measure]} limit`, terms.currency)} value={limit} onChange={setLimit} />
        <Choice
          label={terms.move("").trim()}
          value={String(factor)}
          options={names.map((name, i) => [String(i), name])}
          onChange={(to) => setFactor(Number(to))}
        />
      </div>
      <MeasureChoice />
      <Outcome task={task} height={270}>
        {(room) => (
          <>
            <p className="ts-sentence" role="status">
              {room.sentence}
            </p>
            <LinePlot figure={room.figure} height={200} />
          </>
        )}
      </Outcome>
      <InsertChoices
        task={task}
        table={(room) => limitTable(solved, room)}
        chart={({ figure }) => chartOfFigure("Limit", figure.name, figure)}
      />
    </>
  );
}
