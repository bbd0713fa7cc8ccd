import { useCallback, type ReactNode } from "react";
import { formatNumber } from "../../display/format";
import { useTask } from "../../hooks/use-task";
import type { Work } from "../../inputs/problem";
import type { Solved } from "../../risk/curves";
import { quantilesByMethod } from "../../risk/side-by-side";
import { quantileChart, quantileTable } from "../../sheet/results";
import { InsertChoices } from "../insert-button";
import { Outcome } from "../outcome";

export function SideBySidePanel({ solved: { problem } }: { readonly solved: Solved }): ReactNode {
  const task = useTask(useCallback((work: Work) => quantilesByMethod(problem, work), [problem]));
  return (
    <>
      <Outcome task={task} height={200}>
        {(results) => (
          <>
            <table className="ts-table" aria-label="The quantile by each method">
              <thead>
                <tr>
                  <th>Method</th>
                  <th>Quantile</th>
                  <th>Relative error</th>
                </tr>
              </thead>
              <tbody>
                {results.map(({ name, quantile, error }) => (
                  <tr key={name}>
                    <th scope="row">{name.split("(")[0]}</th>
                    <td>{quantile instanceof Error ? "–" : formatNumber(quantile, 10)}</td>
                    <td>{name === "auto" || quantile instanceof Error ? "–" : formatNumber(error, 2)}</td>
                  </tr>
                ))}
              </tbody>
            </table>
            {results.map(
              ({ name, quantile }) =>
                quantile instanceof Error && (
                  <p key={name} className="ts-quiet">
                    No quantile by {name}. {quantile.message}
                  </p>
                ),
            )}
          </>
        )}
      </Outcome>
      <InsertChoices task={task} table={quantileTable} chart={quantileChart} />
    </>
  );
}
