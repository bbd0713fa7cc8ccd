import { Dropdown, Field, Option, OptionGroup } from "@fluentui/react-components";
import { useCallback, useMemo, type ReactNode } from "react";
import { usePalette } from "../../display/host";
import { useSession } from "../../hooks/session";
import { useTask } from "../../hooks/use-task";
import { choicesFor } from "../../inputs/choices";
import { methodsOf } from "../../inputs/fields";
import type { Work } from "../../inputs/problem";
import { Swatch } from "../../plots/legend";
import { LinePlot } from "../../plots/line-plot";
import type { Solved } from "../../risk/curves";
import { overlayOf, type MethodResult } from "../../risk/overlay";
import { methodOf } from "../../risk/report";
import { showFigure } from "../figures";
import { Outcome } from "../outcome";

export function OverlayPanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { preferences, prefer } = useSession();
  const { overlaid, logScale } = preferences;
  const most = usePalette().series.length;
  const { problem } = solved;
  const own = methodOf(problem).name;
  const groups = useMemo(() => choicesFor("method", methodsOf(problem.kind), problem), [problem]);
  const names = useMemo(
    () =>
      [
        ...new Set([
          own,
          ...overlaid.filter((name) =>
            groups.some(({ applies, choices }) => applies && choices.some((each) => each.name === name)),
          ),
        ]),
      ].slice(0, most),
    [own, overlaid, groups, most],
  );
  const task = useTask(
    useCallback((work: Work) => overlayOf(solved, names, logScale, work), [solved, names, logScale]),
  );
  return (
    <>
      <Field label={`Methods, up to ${most}`} size="small">
        <Dropdown
          multiselect
          inlinePopup
          className="ts-dropdown"
          selectedOptions={names}
          button={<span className="ts-clipped">{names.join(", ")}</span>}
          onOptionSelect={(_, data) => prefer({ overlaid: data.selectedOptions })}
        >
          {groups.map(({ label, applies, choices }) => (
            <OptionGroup key={label} label={label}>
              {choices.map((choice) => (
                <Option
                  key={choice.name}
                  value={choice.name}
                  disabled={!applies || choice.name === own || (names.length === most && !names.includes(choice.name))}
                >
                  {choice.label}
                </Option>
              ))}
            </OptionGroup>
          ))}
        </Dropdown>
      </Field>
      <Outcome task={task}>
        {({ figure, results }) => (
          <>
            <LinePlot figure={figure} hasLegend={false} />
            <Results results={results} />
          </>
        )}
      </Outcome>
    </>
  );
}

function Results({ results }: { readonly results: readonly MethodResult[] }): ReactNode {
  const palette = usePalette();
  return (
    <>
      <table className="ts-table" aria-label="Figures by method">
        <thead>
          <tr>
            <th>Method</th>
            <th>VaR</th>
            <th>ES</th>
          </tr>
        </thead>
        <tbody>
          {results.map(({ name, measures }, i) => (
            <tr key={name}>
              <th scope="row">
                <Swatch colour={palette.series[i]} shape="line" /> {name}
              </th>
              <td>{measures ? showFigure(measures.var) : "–"}</td>
              <td>{measures ? showFigure(measures.es) : "–"}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {results.map(
        ({ name, refusal }) =>
          refusal && (
            <p key={name} className="ts-quiet">
              No curve for {name}. {refusal}
            </p>
          ),
      )}
    </>
  );
}
