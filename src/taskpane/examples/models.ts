import { blockOf, formula } from "../../workbook/layout";
import type { FormulaEntry } from "../../workbook/workbook";
import { header, heading, labelledInputs, type Example } from "./example";

export const JUMP_MODEL: Example = {
  name: "Jump model",
  description: "Merton's jump diffusion, over ten days and over an uncertain time to sell.",
  start: "B16",
  block() {
    const call = (name: string, horizon: string): FormulaEntry =>
      formula(`=${name}($A$4:$B$9, $B$11, ${horizon}, $B$13)`);
    return blockOf(
      [
        ...heading("A share whose price can jump", "Merton's model, with invented parameters per year."),
        ...header("A4", "model", "merton"),
        ...labelledInputs(5, [
          ["mu", 0.05],
          ["sigma", 0.2],
          ["lambda", 1],
          ["jump_mean", -0.1],
          ["jump_sd", 0.15],
        ]),
        ...labelledInputs(11, [
          ["Confidence", 0.99],
          ["Horizon (years)", formula("=10/250")],
          ["Position", 1_000_000],
        ]),
        { at: "B13", numberFormat: "#,##0" },
        ...header("A15", "", "VaR", "ES"),
        { at: "A16", cells: [["Ten days"], ["Ten days, by SWIFT"], ["Ten days on average"]] },
        {
          at: "B16",
          cells: [
            [call("MODEL_VAR", "$B$12"), call("MODEL_ES", "$B$12")],
            [call("SWIFT_VAR", "$B$12"), call("SWIFT_ES", "$B$12")],
            [call("MODEL_VAR", '"exponential(rate=25)"'), call("MODEL_ES", '"exponential(rate=25)"')],
          ],
          role: "result",
          numberFormat: "#,##0",
        },
      ],
      [22, 13, 13],
    );
  },
};

export const CHI_SQUARE: Example = {
  name: "Chi-square",
  description: "Quantiles of the non-central chi-square by Medina Leva's methods.",
  start: "B9",
  block() {
    const methods = ["auto", "rk45", "rk4(steps=100)", "sankaran", "pearson"];
    return blockOf(
      [
        ...heading(
          "Quantiles of the non-central chi-square",
          "The exact quantile, two solutions of its differential equation and two approximations.",
        ),
        ...labelledInputs(4, [
          ["Probability", 0.99],
          ["Degrees of freedom", 1],
          ["Non-centrality", 10],
        ]),
        ...header("A8", "Method", "Quantile"),
        { at: "A9", cells: methods.map((method) => [method]), role: "input" },
        {
          at: "B9",
          cells: methods.map((_, i) => [formula(`=NCX2_QUANTILE($B$4, $B$5, $B$6, $A${9 + i})`)]),
          role: "result",
          numberFormat: "0.0000000000",
        },
      ],
      [22, 18],
    );
  },
};
