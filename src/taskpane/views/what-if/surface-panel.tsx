import { useCallback, useMemo, type ReactNode } from "react";
import type { Interval } from "../../../engine/math/interval";
import { formatShort } from "../../display/format";
import { Choice } from "../../forms/choice";
import { RangeFields } from "../../forms/range-fields";
import { usePalette } from "../../display/host";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import { ContourPlot } from "../../plots/contour-plot";
import { Swatch } from "../../plots/legend";
import { LinePlot } from "../../plots/line-plot";
import type { Solved } from "../../risk/curves";
import { usualRange, type DeltaAxis, type SurfaceAxes } from "../../risk/surface";
import { surfaceFigure, type SurfaceFigure } from "../../risk/surface-figure";
import { whatIfTable } from "../../sheet/blocks";
import { insertion } from "../../sheet/insert";
import { InsertButton } from "../insert-button";
import { MeasureChoice } from "../measure-choice";
import { Outcome } from "../outcome";

/** Which deltas vary and how far, with the fields that choose them. */
export function useSurfaceAxes({ problem: { factors }, terms }: Solved): { axes: SurfaceAxes; fields: ReactNode } {
  const names = factors.map(({ name }) => name);
  const [chosen, choose] = useKept<readonly number[] | null>(`axes among ${names.join()}`, null);
  const [ranges, setRanges] = useKept<Readonly<Record<number, Interval>> | null>(`ranges of ${names.join()}`, null);
  const axes = useMemo((): SurfaceAxes => {
    const [across, down] = chosen ?? [0, 1];
    const axis = (factor: number): DeltaAxis => ({ factor, range: ranges?.[factor] ?? usualRange(factors[factor]) });
    return factors.length === 1 ? [axis(across)] : [axis(across), axis(down)];
  }, [factors, chosen, ranges]);

  /** Choosing the other axis's factor swaps the two. */
  function setFactor(k: number, factor: number): void {
    choose(axes.map((axis, other) => (other === k ? factor : axis.factor === factor ? axes[k].factor : axis.factor)));
  }

  const options = names.map((name, i) => [String(i), name] as const);
  const fields = axes.map(({ factor, range }, k) => (
    <div key={k} className="ts-axis-fields" role="group" aria-label={k === 0 ? "First axis" : "Second axis"}>
      <Choice
        label={k === 0 ? terms.move("").trim() : "And in"}
        value={String(factor)}
        options={options}
        onChange={(to) => setFactor(k, Number(to))}
      />
      <RangeFields range={range} onChange={(to) => setRanges({ ...ranges, [factor]: to })} />
    </div>
  ));
  return { axes, fields };
}

export function SurfacePanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { measure } = useSession();
  const { axes, fields } = useSurfaceAxes(solved);
  const task = useTask(
    useCallback((work: Work) => surfaceFigure(solved, axes, measure, work), [solved, axes, measure]),
  );
  return (
    <>
      <Outcome task={task} height={375}>
        {(surface) => (
          <>
            {"heights" in surface.figure ? (
              <ContourPlot figure={surface.figure} />
            ) : (
              <LinePlot figure={surface.figure} height={280} />
            )}
            <Landmarks {...surface} />
          </>
        )}
      </Outcome>
      <div className="ts-stack-tight">{fields}</div>
      <div className="ts-toolbar">
        <MeasureChoice />
        <InsertButton action={insertion("What-if", whatIfTable(solved, axes, measure))}>Insert as a table</InsertButton>
      </div>
    </>
  );
}

function Landmarks({ figure, columns, today, lowest, isOnEdge }: SurfaceFigure): ReactNode {
  const { series } = usePalette();
  const rows = [
    { label: "Today", values: today, swatch: <Swatch colour={series[1]} shape="disc" /> },
    { label: "Lowest", values: lowest, swatch: <Swatch colour={series[0]} shape="diamond" /> },
  ];
  return (
    <>
      <table className="ts-table" aria-label="Today's book and the lowest point">
        <thead>
          <tr>
            <td />
            {columns.map((name, j) => (
              <th key={j}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, values, swatch }) => (
            <tr key={label}>
              <th scope="row">
                {"heights" in figure && swatch} {label}
              </th>
              {values.map((value, j) => (
                <td key={j}>{formatShort(value, j === values.length - 1 ? 5 : 4)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {isOnEdge && <p className="ts-quiet">The lowest point is on the edge. Widen the ranges to look beyond it.</p>}
    </>
  );
}
