import { Link, ToggleButton } from "@fluentui/react-components";
import { Pin16Filled, Pin16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import { describeOrigin } from "../inputs/inputs";
import { writeBack } from "../sheet/write-back";
import { cellArea } from "../../workbook/address";
import { useAct } from "../hooks/use-act";

const PIN = "Keep these inputs when the selection moves";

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
          {describeOrigin(origin)}
        </Link>
      ) : (
        <span className="ts-clipped">
          {solution.status === "idle" ? "No formula is loaded" : "Inputs from the pane"}
        </span>
      )}
      {origin?.changed && (
        <Link title="Put these changes into the cell's formula" onClick={() => act(writeBack(source.inputs, origin))}>
          Update cell
        </Link>
      )}
      {origin?.changed && <Link onClick={() => dispatch({ type: "changes undone" })}>Reset</Link>}
      {offered && (!origin || describeOrigin(offered) !== describeOrigin(origin)) && (
        <Link onClick={() => dispatch({ type: "offer taken" })} title={`Load ${describeOrigin(offered)}`}>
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
