import fc from "fast-check";
import { Block } from "../../../src/cells/table/block";
import { mayBeDate } from "../../../src/cells/values/dates";
import { orderByDate, readDates } from "../../../src/cells/table/dates";
import { InputError } from "../../../src/engine/errors";

const columnOf = (cells) =>
  Block.of(
    "prices",
    cells.map((cell) => [cell]),
  );
const datesOf = (...cells) => [...readDates(columnOf(cells), 0)];
const JANUARY_31 = 45322;

test.each([
  JANUARY_31,
  20240131,
  "20240131",
  "2024-01-31",
  "2024/1/31",
  "2024-01-31T00:00:00Z",
  "2024-01-31 00:00:00-05:00",
  "31/01/2024",
  "1/31/24",
  "31.01.2024",
  "31-Jan-24",
  "31JAN2024",
  "31 janv. 2024",
  "31-ene-24",
  "2024年1月31日",
  "Jan 31, 2024",
  "Wednesday, 31st January 2024",
  "1/31/2024 12:00:00 AM",
  new Date("2024-01-31"),
])("%s is 31 January 2024", (cell) => {
  expect(datesOf(cell)).toEqual([JANUARY_31]);
});

test.each(["Gold", "30/02/2024", "2024-13-01", "1.5", 0.01, 250, "Market 1"])("%s is not a date", (cell) => {
  expect(mayBeDate(cell)).toBe(false);
});

test("one date settles the order of day and month for its whole column", () => {
  expect(datesOf("01/02/2024", "31/01/2024")).toEqual([JANUARY_31 + 1, JANUARY_31]);
  expect(datesOf("01/02/2024", "01/31/2024")).toEqual([JANUARY_31 - 29, JANUARY_31]);
});

test("a column that leaves the order open, or mixes the two, is refused", () => {
  expect(() => datesOf("01/01/2024", "01/02/2024")).toThrow(/row 2.*"01\/02\/2024" is ambiguous/);
  expect(() => datesOf("31/01/2024", "01/30/2024")).toThrow(/row 2.*month first/);
});

test("rows can be put in order while day and month are in doubt, if both readings agree", () => {
  expect(orderByDate(columnOf(["01/03/2024", "01/02/2024", "01/01/2024"]), 0)).toEqual([2, 1, 0]);
  expect(() => orderByDate(columnOf(["01/02/2024", "02/01/2024"]), 0)).toThrow(/ambiguous/);
});

test("any text is a date within Excel's calendar, or is refused", () => {
  const pieces = ["2024", "31", "1", "02", "13", "Jan", "mar", "/", "-", ".", " ", ",", "T", "10:30", "PM", "Z"];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 }), (text) => {
    fc.pre(text.trim() !== "");
    try {
      const [serial] = datesOf(text);
      return serial > 0 && serial < 110_000;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});
