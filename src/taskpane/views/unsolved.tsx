import { Button, Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import { FIELDS } from "../inputs/fields";
import { missingFields } from "../inputs/inputs";
import type { ArgumentName } from "../inputs/signatures";
import { Notice } from "./outcome";

/** What stands in for a view's results while an input that they need is empty. */
export function Incomplete(): ReactNode {
  const { source, prefer } = useSession();
  const { origin, kind } = source.inputs;
  if (!origin && kind === "positions") {
    return (
      <div className="ts-welcome">
        <h2>Start with positions and prices</h2>
        <p>Or select a cell that holds a Tailsheet formula.</p>
        <Button appearance="primary" onClick={() => prefer({ view: "risk" })}>
          Find my tables
        </Button>
      </div>
    );
  }
  const missing = missingFields(source.inputs).map(({ label }) => label.toLowerCase());
  const isOfCell = origin && !origin.changed;
  return (
    <Notice intent={isOfCell ? "error" : "info"}>
      {isOfCell
        ? `${origin.functionName} is given no ${missing.join(" and no ")}.`
        : `Still needed: ${missing.join(" and ")}.`}{" "}
      <Link onClick={() => prefer({ view: "inputs" })}>Go to Inputs</Link>
    </Notice>
  );
}

/** Why there are no figures, unless the fields in view already say so. */
export function Failure({ inView = [] }: { readonly inView?: readonly ArgumentName[] }): ReactNode {
  const { solution, faults, source, prefer } = useSession();
  if (!solution.error) return null;
  const fields = FIELDS[source.inputs.kind].filter(({ name }) => faults[name]);
  const field = fields.find(({ name }) => !inView.includes(name));
  if (fields.length > 0 && !field) return null;
  return (
    <Notice intent="error">
      {field ? faults[field.name] : solution.error.message}{" "}
      {field && <Link onClick={() => prefer({ view: "inputs" })}>Go to {field.label}</Link>}
    </Notice>
  );
}
