import type { ReactNode } from "react";
import type { Measure } from "../../engine/methods/method";
import { formatChange, formatNumber } from "../display/format";
import { useSession } from "../hooks/session";
import type { Solved } from "../risk/curves";
import type { Figure, Measures, Report } from "../risk/report";
import { levelOf } from "../risk/terms";
import { Interruption } from "./outcome";

const MEASURES = ["var", "es"] as const;

export function showFigure(figure: Figure, digits?: number): string {
  return typeof figure === "number" ? formatNumber(figure, digits) : figure;
}

interface CardsProps {
  readonly solved?: Solved;
  /** The small print under a measure. */
  readonly remark: (measure: Measure, report: Report) => string;
}

function Cards({ solved, remark }: CardsProps): ReactNode {
  const { kind } = useSession().source.inputs;
  const terms = solved?.terms ?? { var: kind === "chi-square" ? "Quantile" : "VaR", es: "ES", currency: "" };
  return (
    <dl className="ts-cards">
      {MEASURES.map((measure) => {
        const figure = solved?.report[measure];
        const text = figure === undefined ? "–" : showFigure(figure);
        return (
          <div key={measure} data-measure={measure}>
            <dt className="ts-clipped">
              {terms[measure]} {solved && levelOf(solved.problem)}
              {terms.currency && `, ${terms.currency}`}
            </dt>
            <dd className="ts-headline" data-long={text.length > 11} title={String(figure ?? "")}>
              {text}
            </dd>
            <dd className="ts-quiet ts-clipped">{solved && remark(measure, solved.report)}</dd>
          </div>
        );
      })}
    </dl>
  );
}

/** VaR and ES with their error estimates. It keeps its height, so that the fields below never jump. */
export function Figures(): ReactNode {
  const { solution } = useSession();
  function remark(measure: Measure, { errors }: Report): string {
    const error = errors[measure];
    if (typeof error === "string") return error && `Error ${error}`;
    return `Error ± ${formatNumber(error, 2)}`;
  }
  return (
    <section className="ts-outcome" aria-label="Figures">
      <div
        className="ts-result"
        aria-live="polite"
        aria-busy={solution.status === "running" || solution.status === "cancelled"}
      >
        <Cards solved={solution.value} remark={remark} />
      </div>
      <Interruption task={solution} />
    </section>
  );
}

/** VaR and ES of a changed book, with their differences from today's. */
export function ChangedFigures({
  today,
  measures,
}: {
  readonly today: Solved;
  readonly measures: Measures;
}): ReactNode {
  function remark(measure: Measure): string {
    const [now, before] = [measures[measure], today.report[measure]];
    if (typeof now !== "number" || typeof before !== "number") return "";
    return now === before ? "As today" : `${formatChange(now - before)} on today`;
  }
  return (
    <Cards solved={{ ...today, report: { ...today.report, var: measures.var, es: measures.es } }} remark={remark} />
  );
}
