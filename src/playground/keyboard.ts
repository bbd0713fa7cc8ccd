const FOCUSABLE = 'a[href], button:not([disabled], [hidden], [tabindex="-1"]), input:not([hidden]), [tabindex="0"]';

/**
 * In the grid Tab goes from cell to cell for ever. As in Excel, F6 goes to the next part of the page and Shift+F6 to
 * the one before. Escape and then Tab leaves too, as it does an editor of code. Call this before Univer starts, which
 * would otherwise hear the keys first.
 */
export function letKeyboardLeave(grid: HTMLElement, others: readonly HTMLElement[], isEditing: () => boolean): void {
  const parts = [grid, ...others];
  let [isEscaped, inGrid] = [false, document.activeElement as HTMLElement | null];

  function onKey(event: KeyboardEvent): void {
    if (event.key === "Shift") return;
    // Univer's editors and menus lie outside its container.
    const at = others.findIndex((part) => part.contains(event.target as Node)) + 1;
    const leaves = event.key === "F6" || (event.key === "Tab" && at === 0 && isEscaped);
    isEscaped = event.key === "Escape" && at === 0;
    if (!leaves || isEditing()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (at === 0) inGrid = event.target as HTMLElement;
    const next = parts[(at + (event.shiftKey ? parts.length - 1 : 1)) % parts.length];
    if (next !== grid) return next.querySelector<HTMLElement>(FOCUSABLE)?.focus();
    (inGrid?.isContentEditable
      ? inGrid
      : document.querySelector<HTMLElement>('[id^="__editor_"][contenteditable]')
    )?.focus();
  }
  addEventListener("keydown", onKey, { capture: true });
}
