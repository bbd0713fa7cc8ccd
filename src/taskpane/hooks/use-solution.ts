import { useCallback, useMemo, useRef } from "react";
import type { Range } from "../../cells/values/cell";
import { missingFields, type Inputs } from "../inputs/inputs";
import { pose } from "../inputs/pose";
import type { Problem, Work } from "../inputs/problem";
import { readFields, sameReading } from "../inputs/read-fields";
import type { Wording } from "../inputs/settings";
import type { Named } from "../inputs/signatures";
import type { Solved } from "../risk/curves";
import { reportOn } from "../risk/report";
import { termsFor } from "../risk/terms";
import { useWorkbook } from "../display/host";
import { useTask, type Task } from "./use-task";

/** Long enough to skip most half-typed inputs, and short enough to feel live. */
const TYPING_PAUSE_MS = 150;

export interface Solution extends Task<Solved> {
  /** The inputs as they were last read, even if they could not then be solved. */
  readonly problem?: Problem;
}

/** VaR and ES for the inputs. Their cells are read again after each edit, and solved again only if they differ. */
export function useSolution(inputs: Inputs, edits: number, wording: Wording): Solution {
  const workbook = useWorkbook();
  const last = useRef<{ inputs: Inputs; ranges: Named<Range>; problem: Problem }>(null);

  const read = useCallback(
    async (work: Work) => {
      const ranges = await readFields(inputs, workbook, work);
      if (last.current?.inputs === inputs && sameReading(ranges, last.current.ranges)) return last.current.problem;
      const problem = await pose(inputs, ranges, workbook, work);
      last.current = { inputs, ranges, problem };
      return problem;
    },
    [workbook, inputs, edits],
  );
  const reading = useTask(missingFields(inputs).length === 0 ? read : null, TYPING_PAUSE_MS);

  const problem = reading.status === "idle" ? undefined : reading.value;
  const solve = useMemo(
    () => (problem ? async (work: Work) => ({ problem, report: await reportOn(problem, work) }) : null),
    [problem],
  );
  const solving = useTask(solve);

  const answer = problem && solving.value?.problem.kind === inputs.kind ? solving.value : undefined;
  const value = useMemo(
    () => answer && { ...answer, terms: termsFor(answer, wording) },
    [answer, wording.unit, wording.period],
  );
  return {
    ...(reading.status === "done" ? solving : reading),
    value,
    problem: problem?.kind === inputs.kind ? problem : undefined,
  };
}
