import { Button, Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatNumber } from "../display/format";
import { addExample } from "../examples/example";
import { SAMPLE_BOOK } from "../examples/sample-book";
import { InputField } from "../forms/input-field";
import { useSession } from "../hooks/session";
import { useAct } from "../hooks/use-act";
import { useFoundTables } from "../hooks/use-found-tables";
import { fieldsNamed } from "../inputs/fields";
import { FUNCTIONS } from "../inputs/problem";
import type { ArgumentName } from "../inputs/signatures";
import { formulaBlock } from "../sheet/blocks";
import { insertionInTheClear, newsOfSheet } from "../sheet/insert";
import { Figures } from "./figures";
import { Headline, Warnings } from "./headline";
import { Reading } from "./reading";
import { Failure } from "./unsolved";

const RANGES: ArgumentName[] = ["positions", "market"];
const QUESTION: ArgumentName[] = ["confidence", "horizon", "currency"];

interface Props {
  /** What follows the answer. */
  readonly children: ReactNode;
}

/** From two ranges to a formula: ask for them, show how they were read, give the answer, and write it down. */
export function Start({ children }: Props): ReactNode {
  const { values } = useSession().source.inputs;
  const { tables, isSearching } = useFoundTables();
  const hasBoth = RANGES.every((name) => values[name] !== "");
  return (
    <>
      {!hasBoth && (
        <div className="ts-stack-tight">
          <h2>Your first VaR</h2>
          <p className="ts-quiet">
            {tables.length > 0 || isSearching
              ? "Choose your positions and their past prices. Or select the cells, then press the button in the field."
              : "Paste your positions and their past prices onto a sheet, and they will be offered here. Or select the cells, then press the button in the field."}
          </p>
        </div>
      )}
      {fieldsNamed("positions", ...RANGES).map((field) => (
        <InputField key={field.name} field={field} tables={tables} isPatient={!hasBoth} />
      ))}
      {hasBoth ? <Answer>{children}</Answer> : <OtherWays />}
    </>
  );
}

function Answer({ children }: Props): ReactNode {
  const { solution, prefer } = useSession();
  const act = useAct();
  const solved = solution.value;
  function write(): void {
    if (!solved) return;
    prefer({ followSelection: true });
    act(insertionInTheClear(formulaBlock(FUNCTIONS.positions.var, solved.problem, solved.report.var)));
  }
  return (
    <>
      <Failure inView={[...RANGES, "factors", "method"]} />
      <Reading areNotesFolded />
      <section className="ts-section" aria-label="Answer">
        <Figures />
        <Warnings />
        {solved && <Headline solved={solved} />}
        <div className="ts-parameters">
          {fieldsNamed("positions", ...QUESTION).map((field) => (
            <InputField
              key={field.name}
              field={{ ...field, registry: undefined, placeholder: undefined }}
              isBrief
              isPatient
            />
          ))}
        </div>
      </section>
      {children}
      <div className="ts-foot">
        <b className="ts-result ts-clipped" aria-busy={solution.status !== "done"}>
          {solved && `VaR ${formatNumber(solved.report.var, 4)} ${solved.terms.currency}`}
        </b>
        <Button appearance="primary" disabledFocusable={solution.status !== "done"} onClick={write}>
          Write the formula
        </Button>
      </div>
    </>
  );
}

function OtherWays(): ReactNode {
  const { source, dispatch, prefer } = useSession();
  const act = useAct();
  function startFromGreeks(): void {
    dispatch({ type: "kind chosen", kind: "book" });
    prefer({ view: "inputs" });
  }
  return (
    <section className="ts-section ts-links" aria-label="Other ways to start">
      {source.inputs.values.positions === "" ? (
        <Link onClick={() => act(async (workbook) => newsOfSheet(await addExample(workbook, SAMPLE_BOOK)))}>
          Try it on sample data
        </Link>
      ) : (
        <Link onClick={() => dispatch({ type: "typed", name: "market", value: "0" })}>
          No prices? Use the table’s vols, uncorrelated
        </Link>
      )}
      <Link onClick={startFromGreeks}>Start from Greeks or a price model</Link>
      <p className="ts-quiet">Or select a cell that holds a Tailsheet formula.</p>
    </section>
  );
}
