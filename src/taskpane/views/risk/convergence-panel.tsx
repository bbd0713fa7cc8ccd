import { useCallback, type ReactNode } from "react";
import { asOptions, Choice } from "../../forms/choice";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import { methodsOf } from "../../inputs/fields";
import { lawOf, type Work } from "../../inputs/problem";
import { LinePlot } from "../../plots/line-plot";
import { convergenceOf, resolutionOf } from "../../risk/convergence";
import type { Solved } from "../../risk/curves";
import { methodOf } from "../../risk/report";
import { Outcome } from "../outcome";

export function ConvergencePanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { problem } = solved;
  const own = methodOf(problem).name;
  const [chosen, choose] = useKept(`convergence beside ${own}`, own);
  const candidates = methodsOf(problem.kind).flatMap((method) => {
    const resolution = resolutionOf(method);
    return resolution ? [{ method, resolution }] : [];
  });
  const named = (name: string): (typeof candidates)[number] | undefined =>
    candidates.find(({ method }) => method.name === name);
  // Not every law has a transform, but every law can be simulated.
  const { method, resolution } =
    named(chosen) ?? named(["normal", "t"].includes(lawOf(problem).name) ? "" : "mc") ?? candidates[0];
  const task = useTask(
    useCallback((work: Work) => convergenceOf(solved, method, resolution, work), [solved, method, resolution]),
  );
  return (
    <>
      <Choice
        label="Method to refine"
        value={method.name}
        options={asOptions(candidates.map((each) => each.method.name))}
        onChange={choose}
      />
      <Outcome task={task}>
        {({ error, time }) => (
          <>
            <LinePlot figure={error} height={190} />
            <LinePlot figure={time} height={150} />
          </>
        )}
      </Outcome>
    </>
  );
}
