import { methodsOf } from "../inputs/fields";
import { changed, orRefusal, type Work } from "../inputs/problem";
import { specText } from "../inputs/spec-draft";
import type { LineFigure, Series } from "../plots/figure";
import { CURVE_POINTS, densitiesAt, figureOfDensities, type Solved } from "./curves";
import { lossGrid, lossWindow } from "./loss-grid";
import { measuresOf, methodOf, type Measures } from "./report";

export interface MethodResult {
  readonly name: string;
  readonly measures: Measures | null;
  /** Why it has no figures, or no curve. */
  readonly refusal?: string;
}

export interface Overlay {
  /** One series for each result, in the same order. */
  readonly figure: LineFigure;
  readonly results: readonly MethodResult[];
}

/** The density, VaR and ES by each of these methods. The one that the user has chosen keeps its settings. */
export async function overlayOf(solved: Solved, names: readonly string[], log: boolean, work: Work): Promise<Overlay> {
  const { problem, report } = solved;
  const chosen = methodOf(problem);
  const losses = lossGrid(await lossWindow(problem, report, log, work), [report], CURVE_POINTS);
  const series: Series[] = [];
  const results: MethodResult[] = [];
  for (const [i, name] of names.entries()) {
    const variant = changed(problem, {
      method: name === chosen.name ? specText(chosen, methodsOf(problem.kind)) : name,
    });
    work.startPart(2 * i, 2 * names.length);
    const figures = await orRefusal(measuresOf(variant, work));
    work.startPart(2 * i + 1, 2 * names.length);
    const densities = figures instanceof Error ? figures : await orRefusal(densitiesAt(losses, variant, work));
    const failed = densities instanceof Error;
    // Good methods lie on top of each other, so all but the first are dashed.
    series.push({
      label: name,
      values: failed ? losses.map(() => null) : densities,
      style: i === 0 ? "line" : "dashed",
    });
    results.push({
      name,
      measures: figures instanceof Error ? null : figures,
      refusal: failed ? densities.message : undefined,
    });
  }
  const figure = figureOfDensities(solved, losses, series, log);
  return { figure: { ...figure, name: `Density of the loss by ${names.join(", ")}` }, results };
}
