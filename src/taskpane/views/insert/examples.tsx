import { Button } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { EXAMPLES } from "../../examples";
import { addExample } from "../../examples/example";
import { SAMPLE_BOOK } from "../../examples/sample-book";
import { useSession } from "../../hooks/session";
import { newsOfSheet } from "../../sheet/insert";
import { useAct } from "../../hooks/use-act";
import { ON_SHEET, Section } from "./section";

export function Examples(): ReactNode {
  const { dispatch, prefer } = useSession();
  const act = useAct();
  return (
    <Section title="Worked examples" where={ON_SHEET}>
      <ul className="ts-examples">
        {EXAMPLES.map((example) => (
          <li key={example.name}>
            <div>
              {example.name}
              <p className="ts-quiet">{example.description}</p>
            </div>
            <Button
              size="small"
              icon={<Add16Regular />}
              aria-label={`Insert the example ${example.name}`}
              title="Insert"
              onClick={() =>
                act(async (workbook) => {
                  prefer({ view: "risk", followSelection: true });
                  // It has no formula to load, so the pane must ask for its tables.
                  if (example === SAMPLE_BOOK) {
                    dispatch({ type: "kind chosen", kind: "positions" });
                    dispatch({ type: "cleared" });
                  }
                  return newsOfSheet(await addExample(workbook, example));
                })
              }
            />
          </li>
        ))}
      </ul>
    </Section>
  );
}
