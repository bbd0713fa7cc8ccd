import { Button, Input } from "@fluentui/react-components";
import { TableCursor16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import type { Field } from "../inputs/fields";
import { selectedReference } from "../inputs/pick";
import { useAct } from "../hooks/use-act";

interface Props {
  readonly field: Field;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** An argument as in a formula: a value, a reference or an expression, typed or taken from the selection. */
export function ReferenceInput({ field, text, onChange }: Props): ReactNode {
  const { sheet } = useSession().source.inputs;
  const act = useAct();
  const pick = `Use the selection as ${field.label.toLowerCase()}`;
  return (
    <Input
      className="ts-reference"
      aria-label={field.label}
      value={text}
      placeholder={field.placeholder}
      spellCheck={false}
      autoComplete="off"
      onChange={(_, data) => onChange(data.value)}
      contentAfter={
        <Button
          appearance="transparent"
          size="small"
          icon={<TableCursor16Regular />}
          aria-label={pick}
          title={pick}
          onClick={() => act(async (workbook) => onChange(await selectedReference(workbook, sheet)))}
        />
      }
    />
  );
}
