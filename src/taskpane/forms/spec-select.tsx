import { Select } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import { useSession } from "../hooks/session";
import { choicesFor } from "../inputs/choices";
import type { Field } from "../inputs/fields";

/** The choice to leave the field empty. No spec has this name. */
export const EMPTY = "(default)";

interface Props {
  readonly field: Field;
  /** A spec's name, `EMPTY`, or "" for a value or a reference. */
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** A field's specs by purpose. Those that cannot work on these inputs stand under the reason. */
export function SpecSelect({ field, value, onChange }: Props): ReactNode {
  const { problem } = useSession().solution;
  return (
    <Select aria-label={`${field.label} type`} value={value} onChange={(_, data) => onChange(data.value)}>
      {field.emptyChoice && <option value={EMPTY}>{field.emptyChoice}</option>}
      {field.plainChoice && <option value="">{field.plainChoice}</option>}
      {choicesFor(field.name, field.registry ?? [], problem).map(({ label, applies, choices }) => {
        const options = choices.map((choice) => (
          <option key={choice.name} value={choice.name} disabled={!applies}>
            {choice.label}
          </option>
        ));
        return label ? (
          <optgroup key={label} label={label}>
            {options}
          </optgroup>
        ) : (
          <Fragment key="">{options}</Fragment>
        );
      })}
      {!field.plainChoice && <option value="">From cells</option>}
    </Select>
  );
}
