import { Link, ToggleButton } from "@fluentui/react-components";
import { Pin16Filled, Pin16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import type { Origin } from "../inputs/inputs";
import { addressOf, cellArea } from "../workbook/address";
import { useAct } from "./actions";

const PIN = "Keep these inputs when the selection moves";

function describe({ functionName, formula }: Origin): string {
  return `${functionName} in ${addressOf(formula.place)}`;
}

/** Says whose numbers these are. */
export function SourceLine(): ReactNode {
  const { source, dispatch, preferences, prefer, solution } = useSession();
  const act = useAct();
  const { origin } = source.inputs;
  const offered = source.offered?.origin;
  const isPinned = !preferences.followSelection;
  return (
    <section className="ts-source" aria-label="Source">
      {origin ? (
        <Link
          appearance="subtle"
          className="ts-clipped"
          title={origin.formula.text}
          onClick={() => act((workbook) => workbook.select(cellArea(origin.formula.place)))}
        >
          {origin.changed && "Changed: "}
          {describe(origin)}
        </Link>
      ) : (
        <span className="ts-clipped">
          {solution.status === "idle" ? "No formula is loaded" : "Inputs from the pane"}
        </span>
      )}
      {origin?.changed && <Link onClick={() => dispatch({ type: "changes undone" })}>Reset</Link>}
      {offered && (!origin || describe(offered) !== describe(origin)) && (
        <Link onClick={() => dispatch({ type: "offer taken" })} title={`Load ${describe(offered)}`}>
          Load selected
        </Link>
      )}
      <ToggleButton
        appearance="subtle"
        size="small"
        checked={isPinned}
        icon={isPinned ? <Pin16Filled /> : <Pin16Regular />}
        aria-label={PIN}
        title={PIN}
        onClick={() => prefer({ followSelection: isPinned })}
      />
    </section>
  );
}
