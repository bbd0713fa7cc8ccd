import { Field as Labelled, Select } from "@fluentui/react-components";
import { ErrorCircle12Filled } from "@fluentui/react-icons";
import { useId, type ReactNode } from "react";
import type { Range } from "../../cells/values/cell";
import { formatNumber } from "../display/format";
import { useSession } from "../hooks/session";
import type { Field } from "../inputs/fields";
import type { FieldValue } from "../inputs/inputs";
import { draftOf, newDraft, specIn, type Registry } from "../inputs/spec-draft";
import { ParameterFields } from "./parameter-fields";
import { ReferenceInput } from "./reference-input";

/** One input: a reference, or a spec chosen from its registry, with what it holds and what is wrong with it. */
export function InputField({ field }: { readonly field: Field }): ReactNode {
  const { source, dispatch, faults, solution } = useSession();
  const id = useId();
  const { name, label, registry, hint } = field;
  const value = source.inputs.values[name] ?? "";
  const fault = faults[name];
  const range = solution.status === "done" ? solution.value?.problem.ranges[name] : undefined;
  const entry = typeof value === "string" ? undefined : registry?.find((each) => each.name === value.name);
  // A hint has done its work once the field is filled in. A spec with parameters has its own line of help.
  const help = entry ? entry.parameters.length === 0 && entry.help : (value === "" || value === field.initial) && hint;
  const onChange = (to: FieldValue): void => dispatch({ type: "typed", name, value: to });

  /** Choosing the spec that the cells already hold brings its values into the form. */
  function choose(chosen: string, from: Registry): void {
    const [next, held] = [from.find((each) => each.name === chosen), range && specIn(range, from)];
    onChange(held && held.entry === next ? draftOf(held) : next ? newDraft(next) : (field.initial ?? ""));
  }

  return (
    <div className="ts-input" role="group" aria-labelledby={id} data-input={name}>
      <div className="ts-label-row">
        <span id={id}>{label}</span>
        {typeof value === "string" && range && (
          <span className="ts-quiet ts-clipped">{preview(range, value, registry)}</span>
        )}
      </div>
      <div className={field.plainChoice && !entry ? "ts-pair" : "ts-stack-tight"}>
        {registry && (
          <Select
            aria-label={`${label} type`}
            value={entry?.name ?? ""}
            onChange={(_, data) => choose(data.value, registry)}
          >
            {field.plainChoice && <option value="">{field.plainChoice}</option>}
            {registry.map((each) => (
              <option key={each.name}>{each.name}</option>
            ))}
            {!field.plainChoice && <option value="">From cells</option>}
          </Select>
        )}
        {typeof value === "string" && (
          <Labelled validationState={fault ? "error" : "none"}>
            <ReferenceInput field={field} text={value} onChange={onChange} />
          </Labelled>
        )}
      </div>
      {entry && typeof value !== "string" && entry.parameters.length > 0 && (
        <ParameterFields key={entry.name} entry={entry} draft={value} fault={fault} onChange={onChange} />
      )}
      {fault && (
        <p className="ts-fault" role="alert">
          <ErrorCircle12Filled aria-hidden /> <span>{fault}</span>
        </p>
      )}
      {!fault && help && <p className="ts-quiet">{help}</p>}
    </div>
  );
}

/** What a reference or an expression comes to, unless that is just what was typed. */
function preview(range: Range, typed: string, registry?: Registry): string {
  const [rows, columns, cell] = [range.length, range[0].length, range[0][0]];
  if (rows * columns > 1)
    return (
      (registry && specIn(range, registry)?.entry.name) ?? `${formatNumber(rows)} × ${formatNumber(columns)} cells`
    );
  if (String(cell) === typed.trim() || typeof cell === "object") return "";
  return typeof cell === "number" ? formatNumber(cell) : String(cell);
}
