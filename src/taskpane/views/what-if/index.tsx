import { Tab, TabList } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { isRepriced } from "../../risk/curves";
import { Figures } from "../figures";
import { Interruption, Notice } from "../outcome";
import { SweepPanel } from "../risk/sweep-panel";
import { Failure, Welcome } from "../unsolved";
import { ContributionsPanel } from "./contributions-panel";
import { SlidersPanel } from "./sliders-panel";
import { SurfacePanel } from "./surface-panel";

const PANELS = { Sliders: SlidersPanel, Surface: SurfacePanel, Contributions: ContributionsPanel };

export function WhatIfView(): ReactNode {
  const { solution } = useSession();
  const [chosen, choose] = useKept<keyof typeof PANELS>("what-if", "Sliders");
  const solved = solution.value;
  if (solution.status === "idle") return <Welcome />;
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
  return (
    <>
      <TabList
        size="small"
        appearance="subtle-circular"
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
      <div className="ts-outcome ts-stack">
        <Panel solved={solved} />
        <Interruption task={solution} />
      </div>
      {isRepriced(solved.problem) && (
        <Notice intent="info">What-ifs are of the delta-gamma book, and are not repriced in full.</Notice>
      )}
    </>
  );
}
