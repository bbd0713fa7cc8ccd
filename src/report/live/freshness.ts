import { callText, literal } from "../../workbook/formula-text";
import { isTailsheetFunction } from "../../workbook/function-names";
import { tokenize } from "../../workbook/tokens";
import { familyOf, parametersOf, type Question } from "../question";
import type { Workings } from "./workings";

/**
 * For a live sheet in the workbook that it was made from. Defines `status`, which compares the add-in's VaR and ES now
 * with the frozen ones, and `source.fault`, which compares only the sums of the input ranges. The results may depend on
 * the second alone: Data Tables and Goal Seek do not work through an add-in's function.
 */
export function writeFreshness(
  sheet: Workings,
  question: Question,
  formulas: readonly string[],
  frozen: { confidence: number; var: number; es: number },
): void {
  const family = familyOf(question);
  const texts = formulas.map((text, i) =>
    parametersOf(question)[i] === "confidence" ? literal(frozen.confidence) : text.replace(/^=/, ""),
  );
  sheet.heading("Whether the inputs are still those that were frozen");
  const compared = (name: string, formula: string, value: number, size: number, meaning: string): string => {
    sheet.value(`${name}.then`, value, meaning);
    sheet.value(`${name}.now`, { formula: `=${formula}`, value });
    return `ABS(${name}.now-${name}.then)<=${size.toExponential(1)}`;
  };

  const sums = texts.flatMap((text, i) => {
    const tokens = tokenize(text);
    const cells = question.args[i]?.flat() ?? [];
    const numbers = cells.filter((cell) => typeof cell === "number");
    const isPlain =
      tokens.some(({ kind }) => kind === "reference") &&
      !tokens.some(({ kind, text }) => kind === "function" && isTailsheetFunction(text));
    if (!isPlain || numbers.length === 0 || cells.some((cell) => typeof cell === "object" && cell !== null)) return [];
    const sum = numbers.reduce((total, number) => total + number, 0);
    const size = numbers.reduce((total, number) => total + Math.abs(number), 0);
    return compared(`sum.${i + 1}`, `SUM(${text})`, sum, 1e-11 * size, `The sum of argument ${i + 1}`);
  });
  const stale = literal("Out of date: insert this sheet again");
  sheet.value("source.fault", `IFERROR(IF(AND(${[1, ...sums].join(",")}),0,${stale}),${stale})`, "0 if there is none");

  const size = 1e-9 * (Math.abs(frozen.var) + Math.abs(frozen.es));
  const measures = (["var", "es"] as const).map((measure) => {
    const name = `${family}_${measure.toUpperCase()}`;
    return compared(measure, callText(name, texts), frozen[measure], size, name);
  });
  const [fresh, changed, unknown] = [
    "Up to date with the cells that it was made from.",
    "OUT OF DATE: the cells that this sheet was made from have changed. Insert it again.",
    "May be out of date: the formula that this sheet was made from has no result now.",
  ].map((words) => literal(words));
  const byAddIn = `IFERROR(IF(AND(${measures.join(",")}),${fresh},${changed}),${unknown})`;
  sheet.value("status", `IF(ISNUMBER(source.fault),${byAddIn},${changed})`);
}
