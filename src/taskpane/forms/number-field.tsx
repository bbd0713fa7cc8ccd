import { Field, Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { parseRatio } from "../../cells/spec/values";
import { formatShort, TYPED_MARK } from "../display/format";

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
  // Digits are grouped for reading but not for editing, where 1,234 would be ambiguous.
  const [isFocused, setFocused] = useState(false);
  const draft = typed?.over === value ? typed : null;

  function commit(): void {
    if (!draft) return;
    const number = parseRatio(draft.text, TYPED_MARK);
    const isNumber = typeof number === "number" && Number.isFinite(number);
    setTyped(
      isNumber ? null : { ...draft, fault: number === "ambiguous" ? "Leave out the comma." : "Enter a number." },
    );
    if (isNumber) onChange(number);
  }

  return (
    <Field label={isBare ? undefined : label} size="small" validationMessage={draft?.fault}>
      <Input
        aria-label={isBare ? label : undefined}
        value={draft?.text ?? (isFocused ? String(Number(value.toPrecision(12))) : formatShort(value, 5))}
        onFocus={({ target }) => {
          flushSync(() => setFocused(true));
          target.select();
        }}
        onChange={(_, data) => setTyped({ over: value, text: data.value })}
        onBlur={() => {
          setFocused(false);
          commit();
        }}
        onKeyDown={({ key }) => key === "Enter" && commit()}
      />
    </Field>
  );
}
