import { Select, Switch } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { InputField } from "../../forms/input-field";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { fieldsNamed } from "../../inputs/fields";
import type { Problem } from "../../inputs/problem";
import type { Solved } from "../../risk/curves";
import { Figures, showFigure } from "../figures";
import { Failure, Incomplete } from "../unsolved";
import { Headline, Warnings } from "../headline";
import { Reading } from "../reading";
import { Start } from "../start";
import { ConvergencePanel } from "./convergence-panel";
import { DensityPanel, ProbabilityPanel } from "./curve-panels";
import { OverlayPanel } from "./overlay-panel";
import { QuantilePanel } from "./quantile-panel";
import { SideBySidePanel } from "./side-by-side-panel";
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
  { label: "Methods side by side", Panel: SideBySidePanel, suits: ({ kind }) => kind === "chi-square" },
  { label: "Error and time", Panel: ConvergencePanel },
  { label: "Parameter sweep", Panel: SweepPanel },
  { label: "Q-Q of a fitted law", Panel: QuantilePanel, suits: ({ kind }) => kind === "book" },
];

export function RiskView(): ReactNode {
  const { source, solution } = useSession();
  const { kind, origin } = source.inputs;
  const solved = solution.value;
  const exploration = (
    <>
      {fieldsNamed(kind, "factors", "method").map((field) => (
        <InputField key={`${kind} ${field.name}`} field={field} isBrief />
      ))}
      {solved && <Plots solved={solved} />}
      {solved && <Details solved={solved} />}
    </>
  );
  if (kind === "positions" && !origin) return <Start>{exploration}</Start>;
  if (solution.status === "idle") return <Incomplete />;
  return (
    <>
      <Figures />
      <Warnings />
      {solved && <Headline solved={solved} />}
      <Failure inView={["factors", "method"]} />
      {exploration}
      <Reading />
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
