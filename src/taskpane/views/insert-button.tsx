import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import type { Action } from "../sheet/insert";
import { useAct } from "../hooks/use-act";

/** Writes something made from the solution, and so waits until that is up to date. */
export function InsertButton({ action, children }: { readonly action: Action; readonly children: string }): ReactNode {
  const { solution } = useSession();
  const act = useAct();
  return (
    <Button
      size="small"
      className="ts-insert"
      disabledFocusable={solution.status !== "done"}
      onClick={() => act(action)}
    >
      {children}
    </Button>
  );
}
