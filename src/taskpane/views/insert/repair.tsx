import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { reenterFormulas } from "../../../workbook/reenter";
import { useAct } from "../../hooks/use-act";
import { Section } from "./section";

export function Repair(): ReactNode {
  const act = useAct();
  return (
    <Section title="Stuck at #NAME?" where="on every sheet">
      <div className="ts-toolbar">
        <p className="ts-quiet">Formulas saved without Tailsheet work once they are entered again.</p>
        <Button size="small" className="ts-insert" onClick={() => act(reenterFormulas)}>
          Re-enter formulas
        </Button>
      </div>
    </Section>
  );
}
