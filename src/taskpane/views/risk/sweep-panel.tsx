import { useCallback, useMemo, type ReactNode } from "react";
import type { Interval } from "../../../engine/math/interval";
import { asOptions, Choice } from "../../forms/choice";
import { RangeFields } from "../../forms/range-fields";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import { LinePlot } from "../../plots/line-plot";
import type { Solved } from "../../risk/curves";
import { sweepablesOf, sweepFigure, type Sweepable } from "../../risk/sweep";
import { sweepTable } from "../../sheet/blocks";
import { insertion } from "../../sheet/insert";
import { InsertButton } from "../insert-button";
import { Outcome } from "../outcome";

interface SweepChoice {
  readonly swept: Sweepable;
  readonly fields: ReactNode;
}

/** What is swept and how far, with the fields that choose it. */
export function useSweep(solved: Solved): SweepChoice {
  const all = useMemo(() => sweepablesOf(solved), [solved]);
  const [chosen, choose] = useKept("swept", "");
  const usual = all.find(({ name }) => name === chosen) ?? all[0];
  const [range, setRange] = useKept<Interval | null>(`sweep of ${usual.name} about ${usual.today}`, null);
  const swept = useMemo(() => (range ? { ...usual, range } : usual), [usual, range]);
  const fields = (
    <div className="ts-axis-fields">
      <Choice label="Sweep" value={swept.name} options={asOptions(all.map(({ name }) => name))} onChange={choose} />
      <RangeFields range={swept.range} onChange={setRange} />
    </div>
  );
  return { swept, fields };
}

export function SweepPanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { swept, fields } = useSweep(solved);
  const task = useTask(useCallback((work: Work) => sweepFigure(solved, swept, work), [solved, swept]));
  return (
    <>
      {fields}
      <Outcome task={task}>{(figure) => <LinePlot figure={figure} />}</Outcome>
      <InsertButton action={insertion("Sweep", sweepTable(solved, swept))}>Insert as a table</InsertButton>
    </>
  );
}
