import { SAMPLE_BOOK } from "../../src/taskpane/examples/sample-book";
import { memoryWorkbook, place, solve } from "./memory-workbook";

export const [POSITIONS, PRICES] = ["A4:F9", "H4:L755"];

/** The pane's sample positions and prices on Sheet1, solved with these further arguments. */
export async function solveSample(rest = "0.99, 1") {
  const workbook = memoryWorkbook();
  await workbook.write(place("A1"), SAMPLE_BOOK.block());
  const [positions, prices] = [await workbook.values(POSITIONS), await workbook.values(PRICES)];
  return {
    workbook,
    positions,
    prices,
    solved: await solve(`=BOOK_VAR(${POSITIONS}, ${PRICES}, ${rest})`, { workbook }),
  };
}
