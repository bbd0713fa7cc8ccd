import { DATE_FORMAT } from "../../report/format";
import { blockOf } from "../../workbook/layout";
import { header, heading, type Example } from "./example";
import { pricesFrom, simulatedReturns, weekdays } from "./simulated";

const NAMES = ["Airline", "Miner", "Utility", "Index"];

export const SAMPLE_BOOK: Example = {
  name: "Sample book",
  description: "Five positions and three years of prices, with no formulas yet. Simulated prices.",
  start: "A12",
  block() {
    const stocks = simulatedReturns(750, [0.018, 0.024, 0.012], 0.45, 11);
    const returns = stocks.map((day) => [...day, day.reduce((sum, move) => sum + move) / day.length]);
    const prices = pricesFrom([120, 45, 80, 400], returns);
    const [airline, miner] = prices[prices.length - 1].map(Math.round);
    return blockOf(
      [
        ...heading("Positions and prices to try", "The companies are invented and their prices simulated."),
        ...header("A4", "Underlying", "Type", "Quantity", "Strike", "Maturity", "Vol"),
        {
          at: "A5",
          cells: [
            ["Airline", "stock", 2000],
            ["Miner", "stock", 3000],
            ["Utility", "stock", -1000],
            ["Airline", "put", 1000, airline - 5, 0.25, 0.3],
            ["Miner", "call", -2000, miner + 2, 0.5, 0.38],
          ],
          role: "input",
        },
        { at: "B5:B9", align: "right" },
        { at: "C5:C9", numberFormat: "#,##0" },
        { at: "F5:F9", numberFormat: "0%" },
        { at: "H4", cells: [["Date", ...NAMES]], role: "heading", align: "right" },
        { at: "H5", cells: weekdays(prices.length), numberFormat: DATE_FORMAT },
        { at: "I5", cells: prices, numberFormat: "0.00" },
      ],
      [12, 7, 10, 8, 10, 7, 3, 12, 9, 9, 9, 9],
    );
  },
};
