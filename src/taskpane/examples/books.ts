import { blockOf, formula } from "../../workbook/layout";
import type { FormulaEntry } from "../../workbook/workbook";
import { header, heading, labelledInputs, type Example } from "./example";
import { simulatedReturns } from "./simulated";

export const WRITTEN_OPTIONS: Example = {
  name: "Written options",
  description: "The book of Ortiz-Gracia and Oosterlee, from its positions, against full repricing.",
  start: "B13",
  block() {
    const measures = (method: string): FormulaEntry[] =>
      ["VAR", "ES"].map((measure) => formula(`=BOOK_${measure}($A$5:$H$7, 0, $B$9, $B$10${method})`));
    const maturity = formula("=60/365");
    return blockOf(
      [
        ...heading(
          "A written call and half a written put",
          "Portfolio 1 of Ortiz-Gracia and Oosterlee (2013). With a horizon of 10/365 it is their Portfolio 2.",
          "Their 0.903 is the quantile of the profit. To see it, change the sign of both quantities.",
        ),
        ...header("A5", "Underlying", "Type", "Quantity", "Spot", "Strike", "Maturity", "Vol", "Rate"),
        {
          at: "A6",
          cells: [
            ["Stock", "call", -1, 100, 101, maturity, 0.3, 0.1],
            ["Stock", "put", -0.5, 100, 101, maturity, 0.3, 0.1],
          ],
          role: "input",
          align: "right",
        },
        { at: "A6:A7", align: "left" },
        { at: "F6:F7", numberFormat: "0.0000" },
        ...labelledInputs(9, [
          ["Confidence", 0.99],
          ["Horizon (years)", formula("=1/365")],
        ]),
        { at: "B10", numberFormat: "0.00000" },
        ...header("A12", "", "VaR", "ES"),
        { at: "A13", cells: [["Delta-gamma, exact"], ["Repriced in full"], ["Delta alone"]] },
        {
          at: "B13",
          cells: ["", ', "full-mc"', ', "delta-normal"'].map(measures),
          role: "result",
          numberFormat: "0.0000",
        },
      ],
      [20, 11, 11, 9, 9, 11, 9, 9],
    );
  },
};

export const FAT_TAILS: Example = {
  name: "Fat tails",
  description: "Two written calls of Albanese, Jackson and Wiberg under four factor laws. Simulated returns.",
  start: "B12",
  block() {
    const laws = ["normal", "t(df=5)", "asymmetric-t", "parzen"];
    const measures = (_: string, i: number): FormulaEntry[] =>
      ["VAR", "ES"].map((measure) =>
        formula(`=DG_${measure}($A$6:$B$7, $C$6:$C$7, $E$6:$F$1006, $B$9, 1, 0, , $A${12 + i})`),
      );
    return blockOf(
      [
        ...heading(
          "Two written calls, and fat tails",
          "The gammas are those of Albanese, Jackson and Wiberg (2004), section 4.1; the deltas lie in their range.",
          "Their prices are not published, so the daily returns here are simulated, and are not those of the companies.",
        ),
        ...header("A5", "Factor", "Delta", "Gamma"),
        ...labelledInputs(6, [
          ["BCE", 5, -99.0967],
          ["CTRa", -3, -42.6138],
        ]),
        ...labelledInputs(9, [["Confidence", 0.99]]),
        ...header("A11", "Factor law", "One-day VaR", "One-day ES"),
        { at: "A12", cells: laws.map((law) => [law]), role: "input" },
        { at: "B12", cells: laws.map(measures), role: "result", numberFormat: "0.0000" },
        { at: "E5", cells: [["Simulated returns"]], role: "note" },
        { at: "E6", cells: [["BCE", "CTRa"]], role: "heading", align: "right" },
        { at: "E7", cells: simulatedReturns(1000, [0.02, 0.018], 0.3, 2004), numberFormat: "0.00%" },
      ],
      [16, 13, 13, 4, 10, 10],
    );
  },
};

export const HEDGE: Example = {
  name: "Hedge",
  description: "The best mix of an index and its call, once volatility is a factor, with each factor's contribution.",
  start: "B19",
  block() {
    const factors = ["BCE", "CTRa", "Index", "Volatility"];
    const book = "$A$6:$B$9, $C$6:$C$9, $E$5:$I$9, $B$17";
    return blockOf(
      [
        ...heading(
          "Hedging two written calls with an index and its call",
          "The Greeks are those of Albanese, Jackson and Wiberg (2004), section 4.2.",
          "Their data are not published, so the daily covariance here is invented.",
        ),
        ...header("A5", "Factor", "Delta", "Gamma"),
        ...labelledInputs(6, [
          ["BCE", -24.3797, -99.0967],
          ["CTRa", -10.4725, -42.6138],
          ["Index", 0, 0],
          ["Volatility", -4.1963, 0],
        ]),
        ...header("E5", "Covariance", ...factors),
        { at: "E6", cells: factors.map((name) => [name]) },
        {
          at: "F6",
          cells: [
            [4e-4, 1.08e-4, 1.68e-4, -2.4e-4],
            [1.08e-4, 3.24e-4, 9.72e-5, -1.44e-4],
            [1.68e-4, 9.72e-5, 1.44e-4, -2.4e-4],
            [-2.4e-4, -1.44e-4, -2.4e-4, 1.6e-3],
          ],
          role: "input",
          numberFormat: "0.000000",
        },
        ...header("A11", "Name", "Factor", "Delta", "Gamma", "Theta", "Min", "Max"),
        ...labelledInputs(12, [
          ["Index", "Index", 564.75, 0, 0, -1, 1],
          ["Index call", "Index", 321.71, 2233.2, -0.2354, -1, 1],
          ["Index call", "Volatility", 22.0409, 0, 0, -1, 1],
        ]),
        ...labelledInputs(16, [
          ["Theta (a day)", 0.0396],
          ["Confidence", 0.99],
        ]),
        { at: "A19", cells: [["One-day VaR"]] },
        { at: "B19", cells: [[formula(`=DG_VAR(${book}, 1, $B$16)`)]], role: "result", numberFormat: "0.0000" },
        ...header("A21", "Best hedge", ""),
        {
          at: "A22",
          cells: [[formula(`=DG_HEDGE(${book}, $A$11:$G$14, "var", 1, $B$16)`, 4, 2)]],
          numberFormat: "0.0000",
        },
        { at: "A27", cells: [[formula(`=DG_CONTRIB(${book}, 1, $B$16)`, 7, 5)]], numberFormat: "0.0000" },
        { at: "A27:E27", role: "heading" },
        { at: "B27:E27", align: "right" },
      ],
      [14, 13, 16, 12, 15, 10, 10, 10, 10],
    );
  },
};
