import { useCallback, type ReactNode } from "react";
import { useSession } from "../../hooks/session";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import { LinePlot } from "../../plots/line-plot";
import { densityFigure, probabilityFigure, type Solved } from "../../risk/curves";
import { Outcome } from "../outcome";

interface Props {
  readonly solved: Solved;
}

export function DensityPanel({ solved }: Props): ReactNode {
  return <CurvePanel solved={solved} curve={densityFigure} />;
}

export function ProbabilityPanel({ solved }: Props): ReactNode {
  return <CurvePanel solved={solved} curve={probabilityFigure} />;
}

function CurvePanel({ solved, curve }: Props & { readonly curve: typeof densityFigure }): ReactNode {
  const { logScale } = useSession().preferences;
  const task = useTask(useCallback((work: Work) => curve(solved, logScale, work), [curve, solved, logScale]));
  return <Outcome task={task}>{(figure) => <LinePlot figure={figure} />}</Outcome>;
}
