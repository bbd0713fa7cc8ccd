import { InputError } from "../../errors";
import { type Parameter, specEntry, type SpecEntry } from "../../spec";

/** How a log-return X becomes a loss: value·(e^(rate·t) − e^X) for `price`, −value·X for `log`. */
export type Position =
  | { readonly kind: "price"; readonly value: number; readonly rate: number }
  | { readonly kind: "log"; readonly value: number };

function nonZero(value: number): number {
  if (value === 0)
    throw new InputError("position has the value 0. Give its value, negative if short, or omit it for 1.");
  return value;
}

export function pricePosition(value: number, rate: number = 0): Position {
  return { kind: "price", value: nonZero(value), rate };
}

const VALUE: Parameter = { name: "value", kind: "number", default: 1, help: "Today's value; negative if short." };

export const POSITIONS: readonly SpecEntry<Position>[] = [
  specEntry({
    name: "price",
    help: "A holding in the asset: the loss is V·e^(rate·t) − V·e^X.",
    parameters: [
      VALUE,
      { name: "rate", kind: "number", default: 0, help: "The interest rate that the value could earn." },
    ],
    create: ({ value, rate }: Record<"value" | "rate", number>) => pricePosition(value, rate),
  }),
  specEntry<Position, { value: number }>({
    name: "log",
    help: "A loss that is linear in the log-return: −V·X.",
    parameters: [VALUE],
    create: ({ value }) => ({ kind: "log", value: nonZero(value) }),
  }),
];
