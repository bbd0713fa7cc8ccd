import { Field, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface Props<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** Each value with its label. */
  readonly options: readonly (readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string>({ label, value, options, onChange }: Props<Value>): ReactNode {
  return (
    <Field label={label} size="small">
      <Select value={value} onChange={(_, data) => onChange(data.value as Value)}>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function asOptions(names: readonly string[]): [string, string][] {
  return names.map((name) => [name, name]);
}
