import { findCalls, type Call } from "../../workbook/calls";
import { evaluate, type Scope } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";

/** What the function behind an input shows of its units. Numbers alone show neither. */
export interface Units {
  /** Whether factors change in price or in return. */
  readonly basis?: "price" | "return";
  /** Its unit of time: a year, or a period of a history. */
  readonly per?: "year" | "period";
}

export interface TracingScope extends Scope {
  readonly workbook: Pick<Workbook, "resolve" | "read" | "formula">;
}

const MOST_STEPS = 6;

/** The units of an argument that is one Tailsheet call, or that refers to the result of one. */
export async function unitsOf(text: string | undefined, scope: TracingScope, steps = 0): Promise<Units> {
  const whole = text?.replace(/^=/, "").trim();
  if (!whole || steps === MOST_STEPS) return {};
  const [call] = findCalls(whole);
  // Arithmetic around a call may well be what converts its units.
  if (call) return call.text === whole ? unitsOfCall(call, scope, steps) : {};
  const target = await scope.workbook.resolve(whole, scope.sheet).catch(() => undefined);
  if (typeof target !== "object") return unitsOf(target, scope, steps + 1);
  const last = { sheet: target.sheet, row: target.row + target.rows - 1, column: target.column + target.columns - 1 };
  return unitsOf((await scope.workbook.formula(last))?.text, { ...scope, sheet: target.sheet }, steps + 1);
}

async function unitsOfCall({ name, args: [first, second] }: Call, scope: TracingScope, steps: number): Promise<Units> {
  const option = async (): Promise<string | undefined> =>
    second
      ? evaluate(second.text, scope).then(
          ([[word]]) => String(word).trim().toLowerCase(),
          () => undefined,
        )
      : "";
  switch (name) {
    case "BOOK_DELTA":
    case "BOOK_GAMMA": {
      const basis = await option();
      return basis === undefined ? {} : { basis: basis.startsWith("return") ? "return" : "price" };
    }
    case "MKT_RETURNS": {
      const kind = await option();
      return {
        per: "period",
        basis: kind === undefined ? undefined : /^(change|diff|abs)/.test(kind) ? "price" : "return",
      };
    }
    case "BOOK_THETA":
      return { per: "year" };
    case "BOOK_COVARIANCE":
      return { basis: "price", per: "year" };
    case "MKT_COVARIANCE":
      return { ...(await unitsOf(first?.text, scope, steps + 1)), per: "period" };
    case "MKT_REPAIR":
      return unitsOf(first?.text, scope, steps + 1);
    default:
      return {};
  }
}

export type BookUnits = Readonly<Record<"delta" | "gamma" | "theta" | "market", Units>>;

const PER = { price: "per unit of price", return: "per unit of return" };
const CHANGES = { price: "price changes", return: "returns" };

/** A sentence, with its cure, for each pair of a book's inputs whose units disagree. */
export function mismatches({ delta, gamma, theta, market }: BookUnits): string[] {
  const wanted = market.basis ?? delta.basis;
  const against = market.basis ? `the market is in ${CHANGES[market.basis]}` : wanted && `delta is ${PER[wanted]}`;
  const ofBasis = Object.entries({ Delta: delta, Gamma: gamma }).flatMap(([label, { basis }]) =>
    basis && wanted && basis !== wanted
      ? `${label} is ${PER[basis]}, but ${against}. Give BOOK_${label.toUpperCase()} the basis "${wanted}".`
      : [],
  );
  const isThetaOff = theta.per === "year" && market.per === "period";
  const ofTime = "Theta is per year, but the market is per period of its history. For daily data, divide theta by 252.";
  return isThetaOff ? [...ofBasis, ofTime] : ofBasis;
}
