import { readWork } from "../../src/playground/saved-work";

const WORK = { workbook: { sheets: { blank: { name: "Sheet1" } } }, settings: { "tailsheet.wording": "{}" } };

test("version 1 opens whole", () => {
  expect(readWork(JSON.stringify({ version: 1, ...WORK }))).toEqual({ work: WORK });
});

test.each([
  [JSON.stringify({ version: 2, ...WORK }), /newer Tailsheet/],
  [JSON.stringify({ version: 1 }), /could not be read/],
  ["{", /could not be read/],
])("%s is not opened, and stops the page from saving over it", (stored, reason) => {
  expect(readWork(stored)).toEqual({ refusal: expect.stringMatching(reason) });
});
