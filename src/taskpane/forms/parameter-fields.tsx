import { Field, Input, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { Parameter, SpecEntry } from "../../engine/spec";
import { firstMentioned } from "../inputs/blame";
import { withValue, type SpecDraft } from "../inputs/spec-draft";

interface Props {
  readonly entry: SpecEntry<unknown>;
  readonly draft: SpecDraft;
  readonly fault?: string;
  readonly onChange: (draft: SpecDraft) => void;
}

/** A field for each parameter of a registry entry. One line of help serves them all, to keep the form short. */
export function ParameterFields({ entry, draft, fault, onChange }: Props): ReactNode {
  const [helped, setHelped] = useState<Parameter | null>(null);
  const atFault =
    fault &&
    firstMentioned(
      fault,
      entry.parameters.map(({ name }) => name),
    );
  return (
    <>
      <div className="ts-parameters">
        {entry.parameters.map((parameter) => (
          <Field
            key={parameter.name}
            label={parameter.name}
            size="small"
            className={`ts-${parameter.kind}-parameter`}
            validationState={parameter.name === atFault ? "error" : "none"}
            onFocus={() => setHelped(parameter)}
          >
            <Control
              parameter={parameter}
              text={draft.values[parameter.name] ?? ""}
              onChange={(text) => onChange(withValue(draft, parameter.name, text))}
            />
          </Field>
        ))}
      </div>
      {!fault && <p className="ts-quiet ts-help">{helped ? `${helped.name}: ${helped.help}` : entry.help}</p>}
    </>
  );
}

interface ControlProps {
  readonly parameter: Parameter;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

function Control({ parameter, text, onChange }: ControlProps): ReactNode {
  const { kind, words = [], help, required, default: fallback } = parameter;
  const usual = String(fallback ?? (required ? "" : "default"));
  if (kind !== "word" && kind !== "flag") {
    return (
      <Input
        value={text}
        placeholder={usual}
        aria-description={help}
        spellCheck={false}
        autoComplete="off"
        onChange={(_, data) => onChange(data.value)}
      />
    );
  }
  const others = (kind === "flag" ? ["true", "false"] : words).filter((word) => word !== usual);
  return (
    <Select value={text} aria-description={help} onChange={(_, data) => onChange(data.value)}>
      <option value="">{usual}</option>
      {others.map((word) => (
        <option key={word}>{word}</option>
      ))}
    </Select>
  );
}
