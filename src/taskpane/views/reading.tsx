import { Link } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { counted } from "../../cells/values/counted";
import { formatShort } from "../display/format";
import { useSession } from "../hooks/session";
import { FIELDS } from "../inputs/fields";
import type { Holdings } from "../inputs/holdings";
import { readingsOf } from "../risk/readings";

const ROWS_AT_FIRST = 6;

/** How the ranges were read and what was passed over, so that a misreading is seen before its number is used. */
export function Reading({ areNotesFolded }: { readonly areNotesFolded?: boolean }): ReactNode {
  const { solution } = useSession();
  const { problem } = solution;
  if (!problem) return null;
  const report = solution.value?.problem === problem ? solution.value.report : undefined;
  const [readings, { notes }] = [readingsOf(problem, report), report ?? problem];
  const lines = FIELDS[problem.kind].filter(({ name }) => readings[name]);
  if (lines.length + notes.length === 0) return null;
  return (
    <section className="ts-section ts-result" aria-label="How it was read" aria-busy={solution.status === "running"}>
      <h2>How it was read</h2>
      {lines.map(({ name, label }) => (
        <div key={name} className="ts-stack-tight">
          <p className="ts-small">
            <b>{label}:</b> {readings[name]}
          </p>
          {name === "positions" && problem.holdings && <Positions holdings={problem.holdings} />}
        </div>
      ))}
      {notes.length > 0 && (
        <details className="ts-notes" open={!areNotesFolded}>
          <summary>{counted(notes.length, "note")} on what was assumed</summary>
          <ul>
            {notes.map((note, i) => (
              <li key={i}>{note}</li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}

function Positions({ holdings: { held, passedOver } }: { readonly holdings: Holdings }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const most = showsAll ? Infinity : ROWS_AT_FIRST;
  const hidden = Math.max(0, held.length - most) + Math.max(0, passedOver.length - most);
  return (
    <>
      <table className="ts-table ts-wrapping" aria-label="Positions as read">
        <thead>
          <tr>
            <th>Position</th>
            <th>Quantity</th>
            <th>Value</th>
          </tr>
        </thead>
        <tbody>
          {held.slice(0, most).map(({ description, quantity, value }, i) => (
            <tr key={i}>
              <th scope="row">{description}</th>
              <td>{quantity}</td>
              <td>{formatShort(value)}</td>
            </tr>
          ))}
          {passedOver.slice(0, most).map(({ label, reason }, i) => (
            <tr key={`passed over ${i}`} className="ts-passed-over">
              <th scope="row" title={label}>
                {label}
              </th>
              <td colSpan={2}>Passed over: {reason}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {hidden > 0 && (
        <Link className="ts-small" onClick={() => setShowsAll(true)}>
          Show {counted(hidden, "more row")}
        </Link>
      )}
    </>
  );
}
