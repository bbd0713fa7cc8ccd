import { FluentProvider, Tab, TabList } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import type { Measure } from "../../engine/methods/method";
import { useTheme } from "../display/host";
import { SessionContext, type Session } from "../hooks/session";
import { useBacktest } from "../hooks/use-backtest";
import { useSolution } from "../hooks/use-solution";
import { useEventCount, useSource } from "../hooks/use-source";
import { useWording } from "../hooks/use-wording";
import { blame } from "../inputs/blame";
import { FIELDS } from "../inputs/fields";
import { loadPreferences, savePreferences, VIEWS, type View } from "../inputs/preferences";
import { TOKENS } from "../display/theme";
import { Actions } from "./actions";
import { BacktestView } from "./backtest-view";
import { Guard } from "./guard";
import { InputsView } from "./inputs-view";
import { InsertView } from "./insert";
import { RiskView } from "./risk";
import { ShareView } from "./share-view";
import { SourceLine } from "./source-line";
import { WhatIfView } from "./what-if";

const TABS: Record<View, { readonly label: string; readonly Content: () => ReactNode }> = {
  inputs: { label: "Inputs", Content: InputsView },
  risk: { label: "Risk", Content: RiskView },
  backtest: { label: "Backtest", Content: BacktestView },
  "what-if": { label: "What-if", Content: WhatIfView },
  insert: { label: "Insert", Content: InsertView },
  share: { label: "Share", Content: ShareView },
};

export function Pane(): ReactNode {
  const theme = useTheme();
  const session = useNewSession();
  const { view } = session.preferences;
  const { label, Content } = TABS[view];
  return (
    <FluentProvider
      theme={TOKENS[theme]}
      applyStylesToPortals={false}
      className="ts-pane"
      style={{ colorScheme: theme }}
    >
      <SessionContext value={session}>
        <Actions>
          <TabList
            size="small"
            className="ts-tabs"
            aria-label="Views"
            selectedValue={view}
            onTabSelect={(_, data) => session.prefer({ view: data.value as View })}
          >
            {VIEWS.map((each) => (
              <Tab key={each} value={each}>
                {TABS[each].label}
              </Tab>
            ))}
          </TabList>
          <SourceLine />
          <div key={view} className="ts-view" role="tabpanel" aria-label={label}>
            <Guard>
              <Content />
            </Guard>
          </div>
        </Actions>
      </SessionContext>
    </FluentProvider>
  );
}

function useNewSession(): Session {
  const [preferences, setPreferences] = useState(loadPreferences);
  useEffect(() => savePreferences(preferences), [preferences]);
  const [kept] = useState(() => new Map<string, unknown>());
  const [wording, reword] = useWording();
  const edits = useEventCount("edit");
  const [source, dispatch] = useSource(preferences.followSelection, edits);
  const solution = useSolution(source.inputs, edits, wording);
  const backtests = useBacktest(solution.value?.problem, preferences.view);

  // The user's choice of measure holds until another formula is loaded.
  const formula = source.inputs.origin?.formula;
  const [chosen, setChosen] = useState<{ formula: typeof formula; measure: Measure } | null>(null);
  return {
    source,
    dispatch,
    edits,
    solution,
    ...backtests,
    faults: solution.error ? blame(solution.error, FIELDS[source.inputs.kind]) : {},
    measure: chosen && chosen.formula === formula ? chosen.measure : (source.inputs.measure ?? "var"),
    setMeasure: (measure) => setChosen({ formula, measure }),
    wording,
    reword,
    preferences,
    prefer: (changes) => setPreferences((before) => ({ ...before, ...changes })),
    kept,
  };
}
