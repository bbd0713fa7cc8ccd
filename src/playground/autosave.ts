import { CommandType } from "@univerjs/presets";
import type { WorkStore } from "./saved-work";
import type { Spreadsheet } from "./univer/spreadsheet";

const PAUSE_MILLISECONDS = 400;

/**
 * Saves the workbook and the settings soon after each change, and says in `label` how that stands. Gives the function
 * that takes note of a change to the settings, and the one that deletes all and reloads.
 */
export function autosave(
  store: WorkStore,
  { api, book }: Spreadsheet,
  settings: ReadonlyMap<string, string>,
  label: HTMLElement,
): { noteChange(): void; startAgain(): Promise<void> } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isEnded = store.refusal !== undefined;
  const show = (text: string, isFailure = false): void => {
    label.textContent = text;
    label.classList.toggle("failure", isFailure);
  };

  function save(): void {
    if (timer === undefined || isEnded) return;
    clearTimeout(timer);
    timer = undefined;
    store.save({ workbook: book.save(), settings: Object.fromEntries(settings) }).then(
      () => timer === undefined && show("Saved in this browser."),
      (error: unknown) => show(`Not saved: ${String(error)}`, true),
    );
  }

  function noteChange(): void {
    if (isEnded) return;
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MILLISECONDS);
    show("Saving…");
  }

  show(store.refusal ?? "Your work is kept in this browser.", isEnded);
  api.addEvent(api.Event.CommandExecuted, ({ type, options }) => {
    // Results are local, and are calculated again on opening.
    if (type === CommandType.MUTATION && !options?.onlyLocal) noteChange();
  });
  addEventListener("beforeunload", save);
  document.addEventListener("visibilitychange", save);
  return {
    noteChange,
    async startAgain() {
      isEnded = true;
      await store.clear();
      location.reload();
    },
  };
}
