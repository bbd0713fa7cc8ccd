import type { Theme } from "../workbook/workbook";

export interface ThemeSwitch {
  current(): Theme;
  onChange(listener: () => void): void;
}

/** Keeps the page in the system's theme, or in the one that the button chooses. `apply` themes the spreadsheet. */
export function themeSwitch(button: HTMLElement, apply: (isDark: boolean) => void): ThemeSwitch {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const listeners: (() => void)[] = [];
  let theme: Theme;

  function set(isDark: boolean): void {
    theme = isDark ? "dark" : "light";
    document.documentElement.dataset.theme = theme;
    button.setAttribute("aria-pressed", String(isDark));
    apply(isDark);
    for (const listener of listeners) listener();
  }

  set(system.matches);
  system.addEventListener("change", () => set(system.matches));
  button.addEventListener("click", () => set(theme === "light"));
  return { current: () => theme, onChange: (listener) => listeners.push(listener) };
}
