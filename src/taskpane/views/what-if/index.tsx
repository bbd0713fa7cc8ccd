import { Tab, TabList } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { methodOf, withAnalysisMethod } from "../../risk/report";
import { Figures } from "../figures";
import { Interruption, Notice } from "../outcome";
import { SweepPanel } from "../risk/sweep-panel";
import { Failure, Incomplete } from "../unsolved";
import { ContributionsPanel } from "./contributions-panel";
import { HedgePanel } from "./hedge-panel";
import { LimitPanel } from "./limit-panel";
import { SlidersPanel } from "./sliders-panel";
import { StressPanel } from "./stress-panel";
import { SurfacePanel } from "./surface-panel";

const PANELS = {
  Sliders: SlidersPanel,
  Surface: SurfacePanel,
  Contributions: ContributionsPanel,
  Stress: StressPanel,
  Hedge: HedgePanel,
  Limit: LimitPanel,
};

/** The functions behind the other panels have no choice of methods. */
const WITH_METHOD = { book: ["Sliders", "Surface"], positions: ["Sliders", "Stress"] };

export function WhatIfView(): ReactNode {
  const { solution } = useSession();
  const [chosen, choose] = useKept<keyof typeof PANELS>("what-if", "Sliders");
  const solved = solution.value;
  if (solution.status === "idle") return <Incomplete />;
  // A model has no deltas: its what-ifs are its parameters.
  if (!solved || solved.problem.factors.length === 0) {
    return (
      <>
        <Figures />
        <Failure />
        {solved && <SweepPanel solved={solved} />}
      </>
    );
  }
  const Panel = PANELS[chosen];
  const method = methodOf(solved.problem).name;
  const keepsMethod =
    method === methodOf(withAnalysisMethod(solved.problem)).name ||
    WITH_METHOD[solved.problem.kind === "book" ? "book" : "positions"].includes(chosen);
  return (
    <>
      <TabList
        size="small"
        appearance="subtle-circular"
        className="ts-subtabs"
        aria-label="What-if"
        selectedValue={chosen}
        onTabSelect={(_, data) => choose(data.value as typeof chosen)}
      >
        {Object.keys(PANELS).map((name) => (
          <Tab key={name} value={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      {!keepsMethod && <Notice intent="info">These figures are by the default method, and not by {method}.</Notice>}
      <div className="ts-outcome ts-stack">
        <Panel solved={solved} />
        <Interruption task={solution} />
      </div>
    </>
  );
}
