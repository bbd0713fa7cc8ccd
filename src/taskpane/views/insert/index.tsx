import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { attempt } from "../../../engine/attempt";
import { MODELS } from "../../../engine/losses/models/registry";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { formulaOf, FUNCTIONS } from "../../inputs/problem";
import { specIn } from "../../inputs/spec-draft";
import { contributionsTo } from "../../risk/contributions";
import type { Solved } from "../../risk/curves";
import { argumentsFor, formulaBlock, modelBlock, sweepTable, whatIfTable } from "../../sheet/blocks";
import { chartInsertion, contributionChart, curveChart } from "../../sheet/charts";
import { insertion, tableInsertion } from "../../sheet/insert";
import { comparisonTable, reportTable } from "../../sheet/results";
import { liveSheetInsertion } from "../../sheet/share-action";
import { InsertButton } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { useSweep } from "../risk/sweep-panel";
import { Failure } from "../unsolved";
import { useSurfaceAxes } from "../what-if/surface-panel";
import { Examples } from "./examples";
import { Repair } from "./repair";
import { AT_CELL, ON_SHEET, Section } from "./section";

interface Props {
  readonly solved: Solved;
}

export function InsertView(): ReactNode {
  const solved = useSession().solution.value;
  return (
    <>
      <Failure />
      {solved && (
        <>
          <Formula solved={solved} />
          <ModelBlock solved={solved} />
          {solved.problem.factors.length > 0 ? <WhatIfTable solved={solved} /> : <SweepTable solved={solved} />}
          <NativeChart solved={solved} />
          {solved.problem.factors.length > 0 && <LiveSheet solved={solved} />}
        </>
      )}
      <Examples />
      <Repair />
    </>
  );
}

function Formula({ solved }: Props): ReactNode {
  const { problem, report, terms } = solved;
  const { measure, solution } = useSession();
  const functions = FUNCTIONS[problem.kind];
  const labels = { var: terms.var, es: terms.es, report: "Full report", compare: "Every method" };
  const [result, choose] = useKept<keyof typeof labels>(`formula of ${problem.kind} ${measure}`, measure);
  const name = functions[result] ?? functions.var;
  const text = attempt(() => formulaOf(name, argumentsFor(name, problem), problem.sheet));
  const action =
    result === "var" || result === "es"
      ? insertion(labels[result], formulaBlock(name, problem, report.var))
      : tableInsertion((work) =>
          result === "report" ? reportTable(name, solved) : comparisonTable(name, solved, work),
        );
  return (
    <Section title="Formula" where={AT_CELL}>
      <code className="ts-formula ts-result" aria-busy={solution.status !== "done"}>
        {typeof text === "string" ? text : text.message}
      </code>
      <div className="ts-toolbar">
        <Select
          size="small"
          aria-label="Result"
          value={result}
          onChange={(_, data) => choose(data.value as typeof result)}
        >
          {Object.entries(labels).map(
            ([key, label]) =>
              functions[key as typeof result] && (
                <option key={key} value={key}>
                  {label}
                </option>
              ),
          )}
        </Select>
        <InsertButton action={action}>Insert formula</InsertButton>
      </div>
    </Section>
  );
}

function ModelBlock({ solved: { problem } }: Props): ReactNode {
  const spec = problem.kind === "model" && specIn(problem.ranges.model, MODELS);
  if (!spec) return null;
  return (
    <Section title="Model block" where={AT_CELL}>
      <div className="ts-toolbar">
        <p className="ts-quiet">The parameters of {spec.entry.name} as cells, to give as the model.</p>
        <InsertButton action={insertion("Model", modelBlock(spec))}>Insert block</InsertButton>
      </div>
    </Section>
  );
}

function WhatIfTable({ solved }: Props): ReactNode {
  const { measure } = useSession();
  const { axes, fields } = useSurfaceAxes(solved);
  return (
    <Section title="What-if table" where={AT_CELL}>
      {fields}
      <div className="ts-toolbar">
        <MeasureChoice />
        <InsertButton action={insertion("What-if", whatIfTable(solved, axes, measure))}>Insert table</InsertButton>
      </div>
    </Section>
  );
}

function SweepTable({ solved }: Props): ReactNode {
  const { swept, fields } = useSweep(solved);
  return (
    <Section title="What-if table" where={AT_CELL}>
      {fields}
      <div className="ts-toolbar">
        <span />
        <InsertButton action={insertion("Sweep", sweepTable(solved, swept))}>Insert table</InsertButton>
      </div>
    </Section>
  );
}

function LiveSheet({ solved }: Props): ReactNode {
  return (
    <Section title="Live sheet" where={ON_SHEET}>
      <div className="ts-toolbar">
        <p className="ts-quiet">VaR and ES in plain formulas, on which Data Tables and Goal Seek work.</p>
        <InsertButton action={liveSheetInsertion(solved)}>Insert live sheet</InsertButton>
      </div>
    </Section>
  );
}

function NativeChart({ solved }: Props): ReactNode {
  const hasFactors = solved.problem.factors.length > 0;
  const [chart, choose] = useKept<"pdf" | "cdf" | "var" | "es">(`chart with factors ${hasFactors}`, "pdf");
  const action = chartInsertion(async (work) =>
    chart === "pdf" || chart === "cdf"
      ? curveChart(solved, chart, work)
      : contributionChart(solved, await contributionsTo(solved.problem, work), chart),
  );
  return (
    <Section title="Chart" where={ON_SHEET}>
      <div className="ts-toolbar">
        <Select
          size="small"
          aria-label="Chart of"
          value={chart}
          onChange={(_, data) => choose(data.value as typeof chart)}
        >
          <option value="pdf">Density</option>
          <option value="cdf">Distribution function</option>
          {hasFactors && <option value="var">Contributions to VaR</option>}
          {hasFactors && <option value="es">Contributions to ES</option>}
        </Select>
        <InsertButton action={action}>Insert chart</InsertButton>
      </div>
    </Section>
  );
}
