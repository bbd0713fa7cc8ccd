import { Button, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { useWorkbook } from "../display/host";
import { ActContext } from "../hooks/use-act";
import { useTask } from "../hooks/use-task";
import type { Work } from "../inputs/problem";
import type { Action, Question } from "../sheet/insert";
import { Progress } from "./outcome";

const NEWS_MS = 6000;

export function Actions({ children }: { readonly children: ReactNode }): ReactNode {
  const workbook = useWorkbook();
  const [asked, setAsked] = useState<{ action: Action } | null>(null);
  const task = useTask(useMemo(() => asked && ((work: Work) => asked.action(workbook, work)), [asked, workbook]));
  const act = useMemo(() => (action: Action) => setAsked({ action }), []);
  const dismiss = (): void => setAsked(null);
  const outcome = task.status === "done" ? task.value : undefined;

  useEffect(() => {
    if (typeof outcome !== "string") return undefined;
    const timer = setTimeout(dismiss, NEWS_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  const message = task.error?.message ?? (typeof outcome === "string" && outcome);
  return (
    <ActContext value={act}>
      {children}
      <footer className="ts-footer" aria-live="polite">
        {task.status === "running" && <Progress task={task} />}
        {message && (
          <MessageBar intent={task.error ? "error" : "success"} layout="singleline" className="ts-message">
            <MessageBarBody>{message}</MessageBarBody>
            <MessageBarActions
              containerAction={
                <Button
                  appearance="transparent"
                  size="small"
                  aria-label="Dismiss"
                  icon={<Dismiss16Regular />}
                  onClick={dismiss}
                />
              }
            />
          </MessageBar>
        )}
        {typeof outcome === "object" && <Ask question={outcome} onAnswer={act} onCancel={dismiss} />}
      </footer>
    </ActContext>
  );
}

interface AskProps {
  readonly question: Question;
  readonly onAnswer: (action: Action) => void;
  readonly onCancel: () => void;
}

/** The focus goes to Cancel, so that a second Enter overwrites nothing, and afterwards back to where it was. */
function Ask({ question, onAnswer, onCancel }: AskProps): ReactNode {
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const before = document.activeElement;
    cancel.current?.focus();
    return () => (before instanceof HTMLElement ? before.focus() : undefined);
  }, []);
  return (
    <div
      className="ts-question"
      role="alertdialog"
      aria-label={question.text}
      onKeyDown={({ key }) => key === "Escape" && onCancel()}
    >
      <p>{question.text}</p>
      <div className="ts-buttons">
        {question.answers.map(({ label, action }) => (
          <Button key={label} size="small" onClick={() => onAnswer(action)}>
            {label}
          </Button>
        ))}
        <Button ref={cancel} size="small" onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
