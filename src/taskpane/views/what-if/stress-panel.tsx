import { Field } from "@fluentui/react-components";
import { useCallback, type ReactNode } from "react";
import type { ResultTable } from "../../../cells/values/cell";
import { formatNumber, withUnit } from "../../display/format";
import { ReferenceInput } from "../../forms/reference-input";
import { useOwnArgument } from "../../hooks/use-own-argument";
import { useTask } from "../../hooks/use-task";
import { compute, type Work } from "../../inputs/problem";
import { BarPlot, type Bar } from "../../plots/bar-plot";
import type { Solved } from "../../risk/curves";
import { stressChart, stressTable } from "../../sheet/results";
import { InsertChoices } from "../insert-button";
import { Notice, Outcome } from "../outcome";

const MOST_BARS = 40;
const HINT = "A table of names with from and to dates, or with spot and vol moves.";

export function StressPanel({ solved }: { readonly solved: Solved }): ReactNode {
  if (solved.problem.kind === "positions") return <Stress solved={solved} />;
  return (
    <Notice intent="info">
      A stress test reprices every option, which Greeks cannot do for large moves. Give positions on the Inputs tab.
    </Notice>
  );
}

function Stress({ solved }: { readonly solved: Solved }): ReactNode {
  const { text, setText, addTo } = useOwnArgument("scenarios");
  const stress = useCallback(
    async (work: Work) => {
      const problem = await addTo(solved.problem, work);
      return { stressed: { ...solved, problem }, table: await compute(work, "BOOK_STRESS", problem) };
    },
    [solved, addTo],
  );
  const task = useTask(stress);
  return (
    <>
      <Field label="Scenarios" size="small" hint={text === "" ? HINT : undefined}>
        <ReferenceInput
          field={{ name: "scenarios", label: "Scenarios", placeholder: "The standard ones" }}
          text={text}
          onChange={setText}
        />
      </Field>
      <InsertChoices
        task={task}
        table={({ stressed, table }) => stressTable(stressed, table)}
        chart={({ stressed, table }) => stressChart(stressed, table)}
      />
      <Outcome task={task} height={120}>
        {({ table }) => (
          <>
            <p className="ts-plot-title">
              Profit on repricing at once, worst first{table.length > MOST_BARS + 1 && ` (the first ${MOST_BARS})`}
            </p>
            <BarPlot
              name="Profit under stress"
              axis={withUnit("Profit", solved.terms.currency)}
              bars={barsOf(table)}
              isProfit
            />
          </>
        )}
      </Outcome>
    </>
  );
}

function barsOf([header, ...rows]: ResultTable): Bar[] {
  const bars = rows.map(([name, profit, ...parts]) => {
    const least = Math.min(...parts.map(Number));
    const detail =
      least < 0 ? `Worst in ${header[2 + parts.indexOf(least)]}: ${formatNumber(least, 4)}` : "No underlying loses";
    return { label: String(name), value: Number(profit), detail };
  });
  return bars.sort((a, b) => a.value - b.value).slice(0, MOST_BARS);
}
