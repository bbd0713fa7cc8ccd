import { methodsOf } from "../inputs/fields";
import { changed, compute, orRefusal, type Problem, type Work } from "../inputs/problem";
import { specText } from "../inputs/spec-draft";
import { methodOf } from "./report";

export interface MethodQuantile {
  readonly name: string;
  /** With this method. */
  readonly problem: Problem;
  /** Or why it gives none. */
  readonly quantile: number | Error;
  /** Its distance from `auto`, as a share of that. NaN without a quantile. */
  readonly error: number;
}

/** The chi-square's quantile by every method. The one that the user has chosen keeps its settings. */
export async function quantilesByMethod(given: Problem, work: Work): Promise<MethodQuantile[]> {
  const [methods, chosen] = [methodsOf(given.kind), methodOf(given)];
  const [[exact]] = await compute(work, "NCX2_QUANTILE", given, { method: null });
  const results: MethodQuantile[] = [];
  for (const entry of methods) {
    const name = entry.name === chosen.name ? specText(chosen, methods) : entry.name;
    const problem = changed(given, { method: name });
    const table = await orRefusal(compute(work, "NCX2_QUANTILE", problem));
    const quantile = table instanceof Error ? table : Number(table[0][0]);
    results.push({ name, problem, quantile, error: Math.abs(Number(quantile) - Number(exact)) / (Number(exact) || 1) });
  }
  return results;
}
