import { Button, Checkbox, Field, Input, Link } from "@fluentui/react-components";
import { useCallback, useState, type ReactNode } from "react";
import { counted } from "../../cells/values/counted";
import { useWorkbook } from "../display/host";
import { useSession } from "../hooks/session";
import { useKept } from "../hooks/use-kept";
import { useTask } from "../hooks/use-task";
import type { Work } from "../inputs/problem";
import { headlineOf } from "../risk/headline";
import { reviewWorkbook, type SheetReview } from "../../report/share";
import { reenterFormulas } from "../../workbook/reenter";
import { share } from "../sheet/share-action";
import { useAct } from "../hooks/use-act";
import { Interruption, Notice } from "./outcome";
import { Failure } from "./unsolved";

const REVIEW_DELAY_MS = 200;
const ERRORS_NAMED = 4;

export function ShareView(): ReactNode {
  const { source, solution, backtest, wording, reword, edits } = useSession();
  const workbook = useWorkbook();
  const act = useAct();
  const review = useTask(
    useCallback(({ signal }: Work) => reviewWorkbook(workbook, { signal }), [workbook, edits]),
    REVIEW_DELAY_MS,
  );
  const [ticks, setTicks] = useKept<ReadonlyMap<string, boolean>>("sheets to share", new Map());
  const [wantsLiveSheet, setWantsLiveSheet] = useKept("live sheet", true);
  const [notes, setNotes] = useState<readonly string[]>([]);
  const goes = ({ name, hidden }: SheetReview): boolean => ticks.get(name) ?? !hidden;
  const sheets = review.value?.sheets ?? [];
  const going = sheets.filter(goes);
  const errors = going.reduce((sum, { errorCount }) => sum + errorCount, 0);
  const mayBeStuck = going.some(
    (sheet) => sheet.tailsheetCells > 0 && sheet.errors.some(({ code }) => code === "#NAME?"),
  );
  const isReady = review.status === "done" && solution.status !== "running";
  const solved = solution.status === "cancelled" ? undefined : solution.value;
  const mayBeLive = Boolean(solved?.problem.factors.length);

  function makeCopy(): void {
    act(async (_, work) => {
      const leaveOut = sheets.filter((sheet) => !goes(sheet)).map(({ name }) => name);
      const copy = await share(
        workbook,
        {
          inputs: source.inputs,
          solved,
          backtest: backtest.status === "done" ? backtest.value : undefined,
          wording,
          review: review.value,
          leaveOut,
          hasLiveSheet: mayBeLive && wantsLiveSheet,
        },
        work,
      ).catch((error: unknown) => {
        // Excel does not tell of a renamed sheet, so the list may be the cause.
        review.retry();
        throw error;
      });
      setNotes(copy.notes);
      return workbook.host === "excel"
        ? "The copy has opened as a new workbook. Save it from there."
        : `Downloaded ${copy.fileName}.`;
    });
  }

  return (
    <>
      <p className="ts-quiet">
        A copy that opens without Tailsheet: a one-page summary, then your sheets with Tailsheet’s formulas as values.
        This workbook stays as it is.
      </p>
      <section className="ts-section" aria-label="Summary">
        <h2>Summary page</h2>
        <Field label="Title" size="small">
          <Input value={wording.title} maxLength={120} onChange={(_, data) => reword({ title: data.value })} />
        </Field>
        <div className="ts-pair">
          <Field label="Currency" size="small">
            <Input
              value={wording.unit}
              placeholder={solved?.terms.currency}
              maxLength={16}
              onChange={(_, data) => reword({ unit: data.value })}
            />
          </Field>
          <Field label="Unit of time" size="small">
            <Input
              value={wording.period}
              placeholder={solved?.terms.period || "period"}
              maxLength={24}
              onChange={(_, data) => reword({ period: data.value })}
            />
          </Field>
        </div>
        <Failure />
        {solved ? (
          <blockquote className="ts-sentence ts-result" aria-busy={solution.status !== "done"}>
            {headlineOf(solved).sentence}
          </blockquote>
        ) : (
          solution.status !== "running" && (
            <Notice intent="warning">
              The summary will have no figures. Select a formula such as BOOK_VAR to give it some.
            </Notice>
          )
        )}
        {solved && source.inputs.origin?.changed && (
          <Notice intent="warning">These figures are for inputs changed in the pane, and not the cell’s.</Notice>
        )}
      </section>
      {mayBeLive && (
        <section className="ts-section" aria-label="Live sheet">
          <div className="ts-sheets">
            <Checkbox
              label="Add a live sheet"
              checked={wantsLiveSheet}
              onChange={(_, data) => setWantsLiveSheet(data.checked === true)}
            />
            <p className="ts-quiet ts-sheet-facts">
              The reader changes a position and sees VaR move, with no add-in. It holds the book’s exposures, whichever
              sheets go.
            </p>
          </div>
        </section>
      )}
      <section className="ts-section ts-outcome" aria-label="Sheets">
        <h2>Sheets that will go</h2>
        {review.error && <Notice intent="error">{review.error.message}</Notice>}
        <div className="ts-result ts-sheets" aria-busy={review.status !== "done"}>
          {sheets.map((sheet) => (
            <div key={sheet.name}>
              <Checkbox
                label={sheet.name}
                checked={goes(sheet)}
                onChange={(_, data) => setTicks(new Map(ticks).set(sheet.name, data.checked === true))}
              />
              <SheetFacts {...sheet} />
            </div>
          ))}
        </div>
        <Interruption task={review} label="Waiting for the cells" />
      </section>
      {errors > 0 && (
        <Notice intent="warning">
          The copy will show {counted(errors, "error cell")}.{" "}
          {mayBeStuck && <Link onClick={() => act(reenterFormulas)}>Re-enter formulas at #NAME?</Link>}
        </Notice>
      )}
      {review.value?.needsRecalculation && (
        <Notice intent="warning">Calculation is manual, so the sheets may be out of date. Press F9 first.</Notice>
      )}
      <Button appearance="primary" disabledFocusable={!isReady} onClick={makeCopy}>
        {going.length === 0 && review.value ? "Copy the summary alone" : "Make the copy"}
      </Button>
      {notes.length > 0 && <Notice intent="info">{notes.join(" ")}</Notice>}
    </>
  );
}

function SheetFacts({ hidden, tailsheetCells, errorCount, errors }: SheetReview): ReactNode {
  const named = errors.slice(0, ERRORS_NAMED).map(({ address, code }) => `${code} in ${address}`);
  const more = errorCount > named.length ? `, and ${errorCount - named.length} more` : "";
  return (
    <p className="ts-quiet ts-sheet-facts">
      {hidden && "Hidden. "}
      {tailsheetCells > 0 ? `${counted(tailsheetCells, "Tailsheet cell")}. ` : "No Tailsheet cells. "}
      {errorCount > 0 && <span className="ts-error-text">{named.join(", ") + more}.</span>}
    </p>
  );
}
