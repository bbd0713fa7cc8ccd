import { Button, Field as Labelled } from "@fluentui/react-components";
import { ErrorCircle12Filled, Table16Regular } from "@fluentui/react-icons";
import { useId, useState, type ReactNode } from "react";
import type { Range } from "../../cells/values/cell";
import { formatNumber } from "../display/format";
import { useSession } from "../hooks/session";
import type { Field } from "../inputs/fields";
import type { FoundTable } from "../inputs/find-tables";
import type { FieldValue } from "../inputs/inputs";
import { offersFor } from "../inputs/offers";
import { draftOf, newDraft, specIn, withValue, type Registry } from "../inputs/spec-draft";
import { ParameterFields } from "./parameter-fields";
import { ReferenceInput } from "./reference-input";
import { EMPTY, SpecSelect } from "./spec-select";

interface Props {
  readonly field: Field;
  /** Those that suit the field are offered while it is empty. */
  readonly tables?: readonly FoundTable[];
  /** Leaves out the help, and the settings of a spec that is at its default. */
  readonly isBrief?: boolean;
  /** Shows no fault: it is told elsewhere, or may only be that another field is still empty. */
  readonly isPatient?: boolean;
}

/** One input: a reference, or a spec chosen from its registry, with what it holds and what is wrong with it. */
export function InputField({ field, tables = [], isBrief, isPatient }: Props): ReactNode {
  const { source, dispatch, faults, solution } = useSession();
  const id = useId();
  const [wantsCells, setWantsCells] = useState(false);
  const { name, label, registry, hint } = field;
  const value = source.inputs.values[name] ?? "";
  const fault = isPatient ? undefined : faults[name];
  const range = solution.status === "done" ? solution.value?.problem.ranges[name] : undefined;
  const entry = typeof value === "string" ? undefined : registry?.find((each) => each.name === value.name);
  const isLeftEmpty = field.emptyChoice !== undefined && value === "" && !wantsCells;
  const isUsual =
    typeof value !== "string" && value.name === field.initialSpec && Object.keys(value.values).length === 0;
  // A hint has done its work once the field is filled in. A spec with parameters has its own line of help.
  const help = entry
    ? entry.parameters.length === 0 && !isUsual && entry.help
    : (value === "" || value === field.initial) && hint;
  const onChange = (to: FieldValue): void => dispatch({ type: "typed", name, value: to });

  /** Choosing the spec that the cells already hold brings its values into the form. */
  function choose(chosen: string, from: Registry): void {
    const [next, held] = [from.find((each) => each.name === chosen), range && specIn(range, from)];
    setWantsCells(chosen === "");
    if (!next) return onChange(field.initial ?? "");
    // Without a history there is nothing to fit the degrees of freedom to.
    const needsDf = name === "factors" && chosen === "t" && !solution.problem?.hasHistory;
    onChange(
      held && held.entry === next ? draftOf(held) : needsDf ? withValue(newDraft(next), "df", "5") : newDraft(next),
    );
  }

  return (
    <div className="ts-input" role="group" aria-labelledby={id} data-input={name}>
      <div className="ts-label-row">
        <span id={id}>{label}</span>
        {typeof value === "string" && range && !(isBrief && isPatient) && (
          <span className="ts-quiet ts-clipped">{preview(range, value, registry)}</span>
        )}
      </div>
      <div className={registry && field.plainChoice && !entry ? "ts-pair" : "ts-stack-tight"}>
        {registry && (
          <SpecSelect
            field={field}
            value={isLeftEmpty ? EMPTY : (entry?.name ?? "")}
            onChange={(to) => choose(to, registry)}
          />
        )}
        {typeof value === "string" && !isLeftEmpty && (
          <Labelled validationState={fault ? "error" : "none"}>
            <ReferenceInput field={field} text={value} onChange={onChange} />
          </Labelled>
        )}
      </div>
      {entry && typeof value !== "string" && entry.parameters.length > 0 && !(isBrief && isUsual) && (
        <ParameterFields key={entry.name} entry={entry} draft={value} fault={fault} onChange={onChange} />
      )}
      {value === "" &&
        offersFor(name, source.inputs, tables).map(({ text, description }) => (
          <Button key={text} size="small" className="ts-offer" icon={<Table16Regular />} onClick={() => onChange(text)}>
            <span className="ts-clipped">Use {description}</span>
          </Button>
        ))}
      {fault && (
        <p className="ts-fault" role="alert">
          <ErrorCircle12Filled aria-hidden /> <span>{fault}</span>
        </p>
      )}
      {!fault && !isBrief && help && <p className="ts-quiet">{help}</p>}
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
