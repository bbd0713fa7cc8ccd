import { DATE_FORMAT } from "../../report/format";
import { blockOf, formula, type Part } from "../../workbook/layout";
import type { FormulaEntry } from "../../workbook/workbook";
import { header, heading, labelledInputs, type Example } from "./example";
import { pricesFrom, simulatedReturns, weekdays } from "./simulated";

export const BACKTEST: Example = {
  name: "Backtest",
  description: "Normal and Student-t VaR against 750 days of fat-tailed P&L. Simulated data.",
  start: "B11",
  block() {
    const [delta, gamma, vol, days] = [1_000_000, -20_000_000, 0.015, 750];
    const profits = simulatedReturns(days, [vol], 0, 1996).map(([move]) => [
      Math.round(delta * move + (gamma * move ** 2) / 2),
    ]);
    const book = "$B$5, $B$6, $B$7^2, $B$8";
    const backtest = (row: number): FormulaEntry[][] => [
      [formula(`=VAR_BACKTEST($G$6:$G$${5 + days}, $B$${row}, $B$8, $C$${row})`, 15, 3)],
    ];
    return blockOf(
      [
        ...heading(
          "Backtesting two forecasts of one book",
          "The P&L is simulated, from this book and Student-t returns with 5 degrees of freedom.",
          "It is fixed: changing the book changes the forecasts alone.",
        ),
        ...labelledInputs(5, [
          ["Delta", delta],
          ["Gamma", gamma],
          ["Daily volatility", vol],
          ["Confidence", 0.99],
        ]),
        ...header("A10", "Factor law", "VaR", "ES"),
        { at: "A11", cells: [["normal"], ["t(df=5)"]], role: "input" },
        {
          at: "B11",
          cells: [11, 12].map((row) =>
            ["VAR", "ES"].map((measure) => formula(`=DG_${measure}(${book}, 1, 0, , $A${row})`)),
          ),
          role: "result",
          numberFormat: "#,##0",
        },
        ...header("A14", "Normal forecast", "", "p-value"),
        { at: "A15", cells: backtest(11) },
        ...header("A31", "Student-t forecast", "", "p-value"),
        { at: "A32", cells: backtest(12) },
        ...["B19:C27", "B36:C44"].map((at) => ({ at, numberFormat: "0.0000" })),
        ...["B18", "B35"].map((at): Part => ({ at, align: "right" })),
        { at: "B5:B6", numberFormat: "#,##0" },
        ...header("F5", "Date", "Simulated P&L"),
        { at: "F6", cells: weekdays(days), numberFormat: DATE_FORMAT },
        { at: "G6", cells: profits, numberFormat: "#,##0" },
      ],
      [22, 13, 13, 4, 4, 12, 15],
    );
  },
};

export const PRACTICE: Example = {
  name: "Practice",
  description: "Prices and a small book of Greeks, with no formulas yet. Simulated prices.",
  start: "J4",
  block() {
    const prices = pricesFrom([120, 45, 80], simulatedReturns(500, [0.018, 0.024, 0.012], 0.4, 7));
    return blockOf(
      [
        ...heading(
          "Prices and a book to practise on",
          "The companies are invented and their prices simulated. The Greeks are with respect to returns.",
        ),
        ...header("A4", "Factor", "Delta", "Gamma"),
        { at: "A5", cells: [["Airline"], ["Miner"], ["Utility"]] },
        {
          at: "B5",
          cells: [
            [600_000, -9_000_000],
            [250_000, -2_000_000],
            [-200_000, 0],
          ],
          role: "input",
          numberFormat: "#,##0",
        },
        ...header("E4", "Date", "Airline", "Miner", "Utility"),
        { at: "E5", cells: weekdays(prices.length), numberFormat: DATE_FORMAT },
        { at: "F5", cells: prices, numberFormat: "0.00" },
        { at: "E4", align: "right" },
        // Ready for the returns.
        { at: "J4:M4", role: "heading", align: "right" },
        { at: "J5:J504", numberFormat: DATE_FORMAT },
        { at: "K5:M504", numberFormat: "0.00%" },
      ],
      [9, 10, 11, 2, 11, 8, 8, 8, 2, 11, 8, 8, 8],
    );
  },
};
