import { Button, Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import { FIELDS } from "../inputs/fields";
import type { ArgumentName } from "../inputs/signatures";
import { Notice } from "./outcome";

/** What a new user sees first. */
export function Welcome(): ReactNode {
  const { prefer } = useSession();
  return (
    <div className="ts-welcome">
      <h2>Start with a formula</h2>
      <p>
        Select a cell that holds a Tailsheet formula, such as <code>=DG_VAR(…)</code>, to see its loss distribution and
        try changes.
      </p>
      <Button appearance="primary" onClick={() => prefer({ view: "inputs" })}>
        Pick ranges or a model
      </Button>
      <Button onClick={() => prefer({ view: "insert" })}>Insert a worked example</Button>
    </div>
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
