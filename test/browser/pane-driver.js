/** Ways to work the task pane in a playground from `openPlayground`, by what a user sees. */
export function drivePane({ page }) {
  const pane = page.locator("#pane");
  const button = (name) => pane.getByRole("button", { name, exact: true });
  const field = (name) => pane.getByRole("textbox", { name, exact: true });

  /** Waits until neither the sheet nor the pane has anything left to do. */
  function settle() {
    return page.evaluate(async () => {
      const isWorking = () => document.documentElement.hasAttribute("data-working");
      while (isWorking() || (await globalThis.playground.workbook.isCalculating()) || isWorking())
        await new Promise((resume) => setTimeout(resume, 20));
    });
  }

  /** The read-out that `point` brings up, and never one that was there before. */
  async function readOutAfter(point, plot = 0) {
    const readOut = pane.getByLabel("Read-out").nth(plot);
    await page.mouse.move(0, 0);
    await readOut.filter({ hasNotText: /./ }).waitFor({ state: "attached" });
    await point();
    return readOut.filter({ hasText: /./ }).textContent();
  }

  const settling =
    (act) =>
    async (...args) => {
      await act(...args);
      await settle();
    };

  return {
    root: pane,
    button,
    field,
    settle,
    readOutAfter,
    open: settling(async (...tabs) => {
      for (const name of tabs) await pane.getByRole("tab", { name }).click();
    }),
    press: settling((name) => button(name).click()),
    fill: settling((name, text) => field(name).fill(text)),
    /** By an option's value or its label. */
    choose: settling((name, label) => pane.getByRole("combobox", { name, exact: true }).selectOption(label)),

    /** The headline VaR and ES, to full precision. */
    async figures() {
      await settle();
      const titles = await pane.locator(".ts-headline").evaluateAll((all) => all.map(({ title }) => title));
      return titles.map((title) => (title === "" || Number.isNaN(Number(title)) ? title : Number(title)));
    },

    /** The read-out once the pointer is at these fractions of a plot's width and height. */
    async hover(across, down = 0.5, plot = 0) {
      const area = pane.locator(".u-over").nth(plot);
      const { width, height } = await area.boundingBox();
      return readOutAfter(() => area.hover({ position: { x: across * width, y: down * height } }), plot);
    },

    /** Presses a button, and gives what the foot of the pane then says. */
    async act(name) {
      await button(name).click();
      return pane.locator(".ts-footer :is(.ts-message, .ts-question p)").textContent();
    },
  };
}
