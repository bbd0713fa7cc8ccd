import type { Workbook, WorkbookEvent } from "./workbook";

/** The listeners behind `Workbook.on`. */
export function workbookEvents(): { on: Workbook["on"]; emit(event: WorkbookEvent): void } {
  const target = new EventTarget();
  return {
    on(event, listener) {
      const handler = (): void => listener();
      target.addEventListener(event, handler);
      return () => target.removeEventListener(event, handler);
    },
    emit: (event) => void target.dispatchEvent(new Event(event)),
  };
}
