import { Link } from "@fluentui/react-components";
import { useCallback, useMemo, type ReactNode } from "react";
import { formatNumber } from "../display/format";
import { Choice } from "../forms/choice";
import { InputField } from "../forms/input-field";
import { useSession } from "../hooks/session";
import { useKept } from "../hooks/use-kept";
import { useTask } from "../hooks/use-task";
import { fieldsNamed } from "../inputs/fields";
import type { Work } from "../inputs/problem";
import { LinePlot } from "../plots/line-plot";
import { backtestFigure, rivalsOf, type Backtest } from "../risk/backtest";
import type { Solved } from "../risk/curves";
import { levelOf } from "../risk/terms";
import { chartOfFigure } from "../sheet/charts";
import { tableInsertion } from "../sheet/insert";
import { dailyTable, lawsTable, testsTable } from "../sheet/results";
import { Verdict } from "./headline";
import { InsertButton, InsertChoices } from "./insert-button";
import { Interruption, Notice, Outcome } from "./outcome";
import { Failure, Incomplete } from "./unsolved";

/** The choice to plot every law. No law has this name. */
const ALL = "Every law";

export function BacktestView(): ReactNode {
  const { solution, source, prefer } = useSession();
  const solved = solution.value;
  if (solution.status === "idle") return <Incomplete />;
  const [window] = fieldsNamed(source.inputs.kind, "window");
  if (solved && !solved.problem.hasHistory) {
    return (
      <Notice intent="info">
        A backtest replays the past, so it needs positions with prices, or Greeks with a history of changes.{" "}
        <Link onClick={() => prefer({ view: "inputs" })}>Go to Inputs</Link>
      </Notice>
    );
  }
  return (
    <>
      <Failure inView={["window"]} />
      {solved ? <Backtests solved={solved} /> : <Interruption task={solution} />}
      {window && <InputField field={window} />}
    </>
  );
}

function Backtests({ solved: { problem, terms } }: { readonly solved: Solved }): ReactNode {
  const { backtest, runBacktest } = useSession();
  const own = backtest.status === "done" ? backtest.value : undefined;
  const compare = useCallback((work: Work) => rivalsOf(problem, runBacktest, work), [problem, runBacktest]);
  const rivals = useTask(own ? compare : null);
  const others = rivals.status === "done" ? rivals.value : undefined;
  const all = useMemo(
    () => (backtest.value ? [backtest.value, ...(others?.backtests ?? [])] : []),
    [backtest.value, others],
  );
  const [chosen, choose] = useKept("law in the backtest's plot", "");
  const shown = useMemo(() => {
    const one = all.filter(({ name }) => name === chosen);
    return chosen === ALL ? all : one.length > 0 ? one : all.slice(0, 1);
  }, [all, chosen]);
  const figure = useMemo(() => (shown.length > 0 ? backtestFigure(shown, terms) : null), [shown, terms]);
  const title = `P&L against one-${terms.period || "period"} VaR at ${levelOf(problem)}`;
  return (
    <>
      <Outcome task={backtest} height={300}>
        {() =>
          figure && (
            <>
              <Verdict backtest={shown[0]} />
              <p className="ts-plot-title">
                {title}, {shown[0].name}
              </p>
              <LinePlot figure={figure} height={230} />
              <p className="ts-quiet">
                Today’s book, held through the past. Each forecast uses only the periods before it.
              </p>
            </>
          )
        }
      </Outcome>
      {figure && (
        <>
          <InsertChoices
            task={backtest}
            table={() => dailyTable(shown[0])}
            chart={() => chartOfFigure("Backtest", `${title}, ${shown[0].name}`, figure)}
          />
          <section className="ts-section" aria-label="Laws side by side">
            <h2>Laws side by side</h2>
            <div className="ts-outcome ts-stack-tight" style={{ minHeight: 110 }}>
              <Laws backtests={all} isStale={!own} />
              {others?.refusals.map((refusal) => (
                <p key={refusal} className="ts-quiet">
                  {refusal}
                </p>
              ))}
              <Interruption task={rivals} label="Backtesting other laws" />
            </div>
            <Choice
              label="Law in the plot"
              value={chosen === ALL ? ALL : shown[0].name}
              options={[...all.map(({ name }) => name), ALL].map((name) => [name, name])}
              onChange={choose}
            />
            <div className="ts-buttons">
              <InsertButton action={own && tableInsertion(() => testsTable(shown[0]))}>Insert its tests</InsertButton>
              <InsertButton action={others && tableInsertion(() => lawsTable(all))}>Insert the laws</InsertButton>
            </div>
          </section>
        </>
      )}
    </>
  );
}

function Laws({
  backtests,
  isStale,
}: {
  readonly backtests: readonly Backtest[];
  readonly isStale: boolean;
}): ReactNode {
  return (
    <table className="ts-table ts-wrapping ts-result" aria-label="Breaches by law" aria-busy={isStale}>
      <thead>
        <tr>
          <th>Law</th>
          <th>Breaches</th>
          <th>Expected</th>
          <th>Verdict</th>
        </tr>
      </thead>
      <tbody>
        {backtests.map(({ name, breaches, expected, holds, verdict }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{formatNumber(breaches)}</td>
            <td>{formatNumber(expected, 2)}</td>
            <td className={holds ? undefined : "ts-error-text"} title={verdict}>
              {holds ? "Passes" : "Rejected"}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
