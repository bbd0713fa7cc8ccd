import fs from "node:fs";
import { parseArea, splitSheet } from "../../src/workbook/address";

const PATIENCE = { timeout: 120_000 };

/**
 * Opens the playground in a browser from `startBrowser`, on its example or, with `blank`, on an empty Sheet1. Gives
 * what `browser.open` gives, and ways to work the sheet. An address without a sheet is on the sheet that shows.
 */
export async function openPlayground(browser, { blank = false, ...options } = {}) {
  const opened = await browser.open(`playground.html${blank ? "?blank" : ""}`, {
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
    before(page) {
      page.setDefaultTimeout(PATIENCE.timeout);
      return options.before?.(page);
    },
  });
  const { page } = opened;
  await page.waitForFunction(() => globalThis.playground, null, PATIENCE);

  /** Calls a method of the pane's `Workbook`. */
  const workbook = (method, ...args) =>
    page.evaluate(([name, values]) => globalThis.playground.workbook[name](...values), [method, args]);

  async function area(address) {
    const { sheet, local } = splitSheet(address);
    return parseArea(local, sheet ?? (await workbook("selection")).activeCell.sheet);
  }

  /** Waits until every cell has its result. */
  function settle() {
    return page.evaluate(async () => {
      while (await globalThis.playground.workbook.isCalculating())
        await new Promise((resume) => setTimeout(resume, 20));
    });
  }

  /** Goes to a cell by the name box, as a user would, which leaves the keyboard on the grid. */
  async function goTo(address) {
    const nameBox = page.locator('#sheet [data-u-comp="defined-name"] input');
    await nameBox.fill(address);
    await nameBox.press("Enter");
  }

  await settle();
  return {
    ...opened,
    workbook,
    area,
    settle,
    goTo,
    select: async (address) => workbook("select", await area(address)),
    status: () => page.locator("#status p").textContent(),

    /** Puts rows of values at a cell without the keyboard. A string that starts with `=` is a formula. */
    async set(address, rows, { wait = true } = {}) {
      const cells = rows.map((row) => row.map((cell) => (/^=/.test(cell) ? { formula: cell } : cell)));
      await workbook("write", await area(address), { cells }, { overwrite: true });
      if (wait) await settle();
    },

    /** Types into a cell and presses Enter. */
    async type(address, text) {
      await goTo(address);
      // The rest arrives at once. A pause inside a function's name would open Univer's list, which then takes the Enter.
      await page.keyboard.type(text[0]);
      await page.waitForFunction(() => globalThis.playground.spreadsheet.book.isCellEditing());
      if (text.length > 1) await page.keyboard.insertText(text.slice(1));
      const edit = await page.evaluateHandle(() => {
        const seen = { isMade: false };
        globalThis.playground.workbook.on("edit", () => (seen.isMade = true));
        return seen;
      });
      await page.keyboard.press("Enter");
      await page.waitForFunction(({ isMade }) => isMade, edit);
      await settle();
    },

    /** Pastes text through the system's clipboard. */
    async paste(address, text) {
      await goTo(address);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      const corner = await area(address);
      await page.keyboard.press("ControlOrMeta+V");
      const last = { ...corner, row: corner.row + text.trimEnd().split("\n").length - 1 };
      const hasArrived = ({ row, column }) =>
        globalThis.playground.spreadsheet.book.getActiveSheet().getRange(row, column).getValue() !== null;
      await page.waitForFunction(hasArrived, last, PATIENCE);
      await settle();
    },

    /** The values of a range, with an error as its code. */
    async values(address) {
      const cells = await workbook("read", await area(address));
      return cells.map((row) => row.map((cell) => cell?.basicValue ?? cell));
    },

    async value(address) {
      return (await this.values(address))[0][0];
    },

    /**
     * Keeps back the results of calls with `text` in their names or arguments, so that they are long work on a machine
     * of any speed. Gives the function that lets them go.
     */
    async holdResults(text) {
      const hold = await page.evaluateHandle((sought) => {
        const { promise, resolve } = Promise.withResolvers();
        const { call } = globalThis.Tailsheet;
        globalThis.Tailsheet.call = async (name, args, options) => {
          const result = await call(name, args, options);
          if (JSON.stringify([name, args]).includes(sought)) await promise;
          return result;
        };
        return { release: resolve };
      }, text);
      return () => hold.evaluate(({ release }) => release());
    },

    /** The name and the bytes of the file that `action` downloads. */
    async download(action) {
      const [file] = await Promise.all([page.waitForEvent("download", PATIENCE), action()]);
      return { name: file.suggestedFilename(), bytes: fs.readFileSync(await file.path()) };
    },
  };
}
