import { Link } from "@fluentui/react-components";
import { CheckmarkCircle16Filled, Warning16Filled } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import type { Backtest } from "../risk/backtest";
import type { Solved } from "../risk/curves";
import { headlineOf, warningsOn } from "../risk/headline";
import { Notice } from "./outcome";

/** The figures as a sentence, with what they rest on and whether that has held. */
export function Headline({ solved }: { readonly solved: Solved }): ReactNode {
  const { solution } = useSession();
  const { sentence, basis } = headlineOf(solved);
  return (
    <section className="ts-result ts-stack-tight" aria-label="Headline" aria-busy={solution.status !== "done"}>
      <p>{sentence}</p>
      {basis && <p className="ts-quiet">{basis}</p>}
      {solved.problem.hasHistory && <BacktestLine />}
    </section>
  );
}

function BacktestLine(): ReactNode {
  const { backtest, prefer } = useSession();
  const open = (text: string): ReactNode => (
    <Link inline onClick={() => prefer({ view: "backtest" })}>
      {text}
    </Link>
  );
  if (backtest.status === "done" && backtest.value)
    return <Verdict backtest={backtest.value}> {open("See it")}</Verdict>;
  if (backtest.status === "running") return <p className="ts-quiet">Backtesting…</p>;
  return <p className="ts-quiet">Not backtested. {open(backtest.error ? "See why" : "Run it")}</p>;
}

export function Verdict({
  backtest,
  children,
}: {
  readonly backtest: Backtest;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <p className="ts-verdict" data-holds={backtest.holds}>
      {backtest.holds ? <CheckmarkCircle16Filled aria-hidden /> : <Warning16Filled aria-hidden />}
      <span>
        Backtest: {backtest.verdict}
        {children}
      </span>
    </p>
  );
}

export function Warnings(): ReactNode {
  const { value, problem } = useSession().solution;
  return (value ? warningsOn(value) : problem?.warnings)?.map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
}
