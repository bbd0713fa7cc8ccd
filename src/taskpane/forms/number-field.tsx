import { Field, Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { parseRatio } from "../../cells/spec/values";

interface Props {
  readonly label: string;
  /** Hides the label from sight, but not from a screen reader. */
  readonly isBare?: boolean;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** A number that takes effect on Enter or on leaving the field. Until then, and if it is refused, the old one holds. */
export function NumberField({ label, isBare, value, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState<{ over: number; text: string; fault?: string } | null>(null);
  const draft = typed?.over === value ? typed : null;

  function commit(): void {
    if (!draft) return;
    const number = parseRatio(draft.text);
    const isNumber = typeof number === "number" && Number.isFinite(number);
    setTyped(isNumber ? null : { ...draft, fault: "Enter a number." });
    if (isNumber) onChange(number);
  }

  return (
    <Field label={isBare ? undefined : label} size="small" validationMessage={draft?.fault}>
      <Input
        aria-label={isBare ? label : undefined}
        value={draft?.text ?? String(Number(value.toPrecision(8)))}
        onChange={(_, data) => setTyped({ over: value, text: data.value })}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && commit()}
      />
    </Field>
  );
}
