import type { Field } from "./fields";
import type { ArgumentName, Named } from "./signatures";

/** Inputs that cannot be used, with a message for each field at fault. */
export class FieldErrors extends Error {
  constructor(readonly messages: Named<string>) {
    super(Object.values(messages).join(" "));
  }
}

/** Other functions' names for the form's fields. */
const ALIASES: Named<readonly string[]> = {
  market: ["history", "covariance", "correlation", "prices"],
  positions: ["table"],
};

/** The name that comes first in a message, as a word of its own: `delta` in "delta has 3 rows", not in "delta-normal". */
export function firstMentioned(message: string, names: readonly string[]): string | undefined {
  return message.match(/[\w-]+/g)?.find((word) => names.includes(word));
}

/** Where to show a failure. The functions' messages start with, or at least name, the argument at fault. */
export function blame(error: Error, fields: readonly Field[]): Named<string> {
  if (error instanceof FieldErrors) return error.messages;
  const owners = new Map<string, ArgumentName>(
    fields.flatMap(({ name }) => [name, ...(ALIASES[name] ?? [])].map((word) => [word, name] as const)),
  );
  // A method's refusal names the method, and the message may go on to mention the inputs that it cannot take.
  const methods = fields.find(({ name }) => name === "method")?.registry ?? [];
  for (const { name } of methods) if (name !== "auto") owners.set(name, "method");
  const owner = owners.get(firstMentioned(error.message, [...owners.keys()]) ?? "");
  return owner ? { [owner]: error.message } : {};
}
