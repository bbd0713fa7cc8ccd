import { Field, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { InputField } from "../forms/input-field";
import { useSession } from "../hooks/session";
import { FIELDS, KIND_LABELS, type Kind } from "../inputs/fields";
import { missingFields } from "../inputs/inputs";
import { Figures } from "./figures";
import { Failure } from "./unsolved";

export function InputsView(): ReactNode {
  const { source, dispatch } = useSession();
  const { kind } = source.inputs;
  const missing = missingFields(source.inputs).map(({ label }) => label.toLowerCase());
  return (
    <>
      <div className="ts-sticky">
        <Figures />
      </div>
      <Field
        label="Loss of"
        hint={
          missing.length > 0
            ? `Still needed: ${missing.join(" and ")}. Select the cells, then press the button in the field.`
            : undefined
        }
      >
        <Select value={kind} onChange={(_, data) => dispatch({ type: "kind chosen", kind: data.value as Kind })}>
          {Object.entries(KIND_LABELS).map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      {FIELDS[kind].map((field) => (
        <InputField key={`${kind} ${field.name}`} field={field} />
      ))}
      <Failure inView={FIELDS[kind].map(({ name }) => name)} />
    </>
  );
}
