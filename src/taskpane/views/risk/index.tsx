import { Select, Switch } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { InputField } from "../../forms/input-field";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { methodField } from "../../inputs/fields";
import type { Problem } from "../../inputs/problem";
import type { Solved } from "../../risk/curves";
import { Figures, showFigure } from "../figures";
import { Notice } from "../outcome";
import { Failure, Welcome } from "../unsolved";
import { ConvergencePanel } from "./convergence-panel";
import { DensityPanel, ProbabilityPanel } from "./curve-panels";
import { OverlayPanel } from "./overlay-panel";
import { QuantilePanel } from "./quantile-panel";
import { SweepPanel } from "./sweep-panel";

interface Plot {
  readonly label: string;
  readonly Panel: (props: { readonly solved: Solved }) => ReactNode;
  readonly hasLogScale?: boolean;
  readonly suits?: (problem: Problem) => boolean;
}

const PLOTS: readonly Plot[] = [
  { label: "Density", Panel: DensityPanel, hasLogScale: true },
  { label: "Distribution function", Panel: ProbabilityPanel, hasLogScale: true },
  { label: "Methods overlaid", Panel: OverlayPanel, hasLogScale: true, suits: ({ kind }) => kind !== "chi-square" },
  { label: "Error and time", Panel: ConvergencePanel },
  { label: "Parameter sweep", Panel: SweepPanel },
  { label: "Q-Q of a fitted law", Panel: QuantilePanel, suits: ({ kind }) => kind === "book" },
];

export function RiskView(): ReactNode {
  const { source, solution } = useSession();
  if (solution.status === "idle") return <Welcome />;
  const solved = solution.value;
  return (
    <>
      <Figures />
      <InputField field={methodField(source.inputs.kind)} />
      <Failure inView={["method"]} />
      {solved && <Plots solved={solved} />}
      {solved && <Details solved={solved} />}
    </>
  );
}

function Plots({ solved }: { readonly solved: Solved }): ReactNode {
  const { preferences, prefer } = useSession();
  const [chosen, choose] = useKept("plot", PLOTS[0].label);
  const plots = PLOTS.filter(({ suits }) => suits?.(solved.problem) ?? true);
  const { label, Panel, hasLogScale } = plots.find((plot) => plot.label === chosen) ?? plots[0];
  return (
    <section className="ts-section" aria-label="Plots">
      <div className="ts-toolbar">
        <Select aria-label="Plot" value={label} onChange={(_, data) => choose(data.value)}>
          {plots.map((plot) => (
            <option key={plot.label}>{plot.label}</option>
          ))}
        </Select>
        {hasLogScale && (
          <Switch
            label="Log scale"
            size="small"
            checked={preferences.logScale}
            onChange={(_, data) => prefer({ logScale: data.checked })}
          />
        )}
      </div>
      <Panel solved={solved} />
    </section>
  );
}

function Details({ solved: { report } }: { readonly solved: Solved }): ReactNode {
  const { solution } = useSession();
  return (
    <section className="ts-section ts-result" aria-label="Details" aria-busy={solution.status !== "done"}>
      {report.notes.length > 0 && <Notice intent="info">{report.notes.join(" ")}</Notice>}
      <dl className="ts-details">
        {[{ label: "Computed by", values: [report.method] }, ...report.details].map(({ label, values }) => (
          <div key={label}>
            <dt>
              {label}
              {values.length === 2 && " (VaR / ES)"}
            </dt>
            <dd>{values.map((value) => showFigure(value, 5)).join(" / ")}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
