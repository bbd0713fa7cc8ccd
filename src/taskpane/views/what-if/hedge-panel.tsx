import { Dropdown, Field, Option } from "@fluentui/react-components";
import { useCallback, useMemo, type ReactNode } from "react";
import { formatNumber, formatPercent } from "../../display/format";
import { ReferenceInput } from "../../forms/reference-input";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { useOwnArgument } from "../../hooks/use-own-argument";
import { useTask } from "../../hooks/use-task";
import { changed, type Work } from "../../inputs/problem";
import type { Solved } from "../../risk/curves";
import { bestHedge, instrumentsFor, likeliestHedge, plainHedges, tradeInWords, type Hedge } from "../../risk/hedge";
import { levelOf } from "../../risk/terms";
import { hedgeChart, hedgeTable } from "../../sheet/results";
import { InsertChoices } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { Notice, Outcome } from "../outcome";

const HINTS = {
  positions: "Options or shares, as positions, with min and max if you like.",
  book: "Under the header name, factor, delta, gamma, theta, min, max.",
};

export function HedgePanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { problem } = solved;
  const kind = problem.kind === "positions" ? "positions" : "book";
  const { measure } = useSession();
  const { text, setText, addTo } = useOwnArgument("hedges");
  const hasTable = text.trim() !== "";
  const offered = useTask(useCallback((work: Work) => instrumentsFor(problem, work), [problem])).value ?? [];
  const [ticked, tick] = useKept<string[] | null>(
    `hedges among ${problem.factors.map(({ name }) => name).join()}`,
    null,
  );
  const names = useMemo(() => ticked ?? [likeliestHedge(problem)], [ticked, problem]);
  const solve = useCallback(
    async (work: Work) =>
      hasTable
        ? bestHedge(await addTo(problem, work), measure, "units", work)
        : bestHedge(changed(problem, { hedges: plainHedges(problem, names) }), measure, "of delta", work),
    [problem, hasTable, addTo, names, measure],
  );
  const task = useTask(hasTable || names.length > 0 ? solve : null);
  return (
    <>
      <Field label={kind === "positions" ? "Hedge with shares of" : "Hedge with delta in"} size="small">
        <Dropdown
          multiselect
          inlinePopup
          className="ts-dropdown"
          disabled={hasTable}
          selectedOptions={names}
          button={<span className="ts-clipped">{hasTable ? "The table below" : names.join(", ") || "Choose"}</span>}
          onOptionSelect={(_, data) => tick(data.selectedOptions)}
        >
          {offered.map((name) => (
            <Option key={name}>{name}</Option>
          ))}
        </Dropdown>
      </Field>
      <Field label="Or a table of instruments" size="small" hint={hasTable ? undefined : HINTS[kind]}>
        <ReferenceInput field={{ name: "hedges", label: "Instruments" }} text={text} onChange={setText} />
      </Field>
      <MeasureChoice />
      {task.status !== "idle" && (
        <>
          <Outcome task={task} height={90}>
            {(hedge) => <Trades hedge={hedge} solved={solved} />}
          </Outcome>
          <InsertChoices
            task={task}
            table={(hedge) => hedgeTable(solved, hedge)}
            chart={(hedge) => hedgeChart(solved, hedge)}
          />
        </>
      )}
    </>
  );
}

function Trades({ hedge, solved }: { readonly hedge: Hedge; readonly solved: Solved }): ReactNode {
  const { problem, measure, trades, before, after, notes } = hedge;
  return (
    <>
      <table className="ts-table ts-wrapping ts-trades" aria-label="Trades">
        <tbody>
          {trades.map((trade, i) => (
            <tr key={i}>
              <th scope="row">{trade.name}</th>
              <td>{tradeInWords(trade)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="ts-sentence" role="status">
        {solved.terms[measure]} at {levelOf(problem)} goes from {formatNumber(before, 4)} to{" "}
        <b>{formatNumber(Math.abs(after) < 1e-9 * Math.abs(before) ? 0 : after, 4)}</b>
        {solved.terms.currency && ` ${solved.terms.currency}`}
        {before > 0 && after >= 0 && `, down ${formatPercent(1 - after / before, 2)}`}.
      </p>
      {notes && <Notice intent="info">{notes}</Notice>}
    </>
  );
}
