import { useCallback } from "react";
import { evaluate } from "../../workbook/formula";
import { useWorkbook } from "../display/host";
import type { Problem, Work } from "../inputs/problem";
import type { ArgumentName } from "../inputs/signatures";
import { useSession } from "./session";
import { useKept } from "./use-kept";

export interface OwnArgument {
  readonly text: string;
  readonly setText: (text: string) => void;
  /** The problem with this argument, read from its cells. It is made anew after each edit while it refers to any. */
  readonly addTo: (problem: Problem, work: Work) => Promise<Problem>;
}

/** An argument that one view alone needs, such as `hedges`. It starts as the loaded formula has it. */
export function useOwnArgument(name: ArgumentName): OwnArgument {
  const workbook = useWorkbook();
  const { source, edits } = useSession();
  const { kind, sheet, origin } = source.inputs;
  const loaded = origin?.args[name] ?? "";
  const [text, setText] = useKept(`${name} of ${kind} on ${sheet} from ${loaded}`, loaded);
  const given = text.trim().replace(/^=/, "");
  const addTo = useCallback(
    async (problem: Problem, { call }: Work) => {
      if (given === "") return problem;
      const range = await evaluate(given, { workbook, sheet, call });
      return { ...problem, ranges: { ...problem.ranges, [name]: range }, texts: { ...problem.texts, [name]: given } };
    },
    [workbook, name, sheet, given, given && edits],
  );
  return { text, setText, addTo };
}
