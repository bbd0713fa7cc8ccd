import { Link, Select } from "@fluentui/react-components";
import { useId, type ReactNode } from "react";
import { InputField } from "../forms/input-field";
import { useSession } from "../hooks/session";
import { useFoundTables } from "../hooks/use-found-tables";
import { FIELDS, KIND_LABELS, type Kind } from "../inputs/fields";
import { missingFields } from "../inputs/inputs";
import { Figures } from "./figures";
import { Warnings } from "./headline";
import { Reading } from "./reading";
import { Failure } from "./unsolved";

export function InputsView(): ReactNode {
  const { source, dispatch, solution } = useSession();
  const { kind, sheet } = source.inputs;
  const id = useId();
  const { tables } = useFoundTables();
  const hasHistory = solution.problem?.hasHistory || source.inputs.values.window !== "";
  const fields = FIELDS[kind].filter(({ name }) => name !== "window" || hasHistory);
  const missing = missingFields(source.inputs).map(({ label }) => label.toLowerCase());
  return (
    <>
      <div className="ts-sticky">
        <Figures />
      </div>
      <Warnings />
      <div className="ts-input">
        <div className="ts-label-row">
          <label htmlFor={id}>Loss of</label>
          <Link onClick={() => dispatch({ type: "cleared" })}>Clear</Link>
        </div>
        <Select
          id={id}
          value={kind}
          onChange={(_, data) => dispatch({ type: "kind chosen", kind: data.value as Kind })}
        >
          {Object.entries(KIND_LABELS).map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </Select>
        {missing.length > 0 && (
          <p className="ts-quiet">
            Still needed: {missing.join(" and ")}. Select the cells, then press the button in the field.
          </p>
        )}
        {sheet !== source.sheetInView && <p className="ts-quiet">A reference that names no sheet is to “{sheet}”.</p>}
      </div>
      {fields.map((field) => (
        <InputField key={`${kind} ${field.name}`} field={field} tables={tables} />
      ))}
      <Failure inView={FIELDS[kind].map(({ name }) => name)} />
      <Reading />
    </>
  );
}
