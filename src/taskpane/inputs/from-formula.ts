import type { Measure } from "../../engine/methods/method";
import { addressOf } from "../../workbook/address";
import { findCalls, type CallArgument } from "../../workbook/calls";
import type { CellFormula, Place } from "../../workbook/workbook";
import { FIELDS, type Field, type Kind } from "./fields";
import { newInputs, type FieldValue, type Inputs, type Offset } from "./inputs";
import { argumentsOf, byName, isFunctionName, type FunctionName, type Named } from "./signatures";
import { draftOf, specIn } from "./spec-draft";

const KINDS: Record<string, Kind> = {
  DG: "book",
  BOOK: "positions",
  MODEL: "model",
  SWIFT: "model",
  NCX2: "chi-square",
};

/** Functions whose results are inputs to others. A user who selects one may only be pointing at a range. */
const INGREDIENTS = /^BOOK_(DELTA|GAMMA|THETA|COVARIANCE|POSITIONS)$|^MODEL_FIT$/;

/** Functions with one result for each combination of their inputs. */
const BROADCASTS = /_(VAR|ES|QUANTILE|CDF|PDF)$/;

const QUOTED = /^"((?:[^"]|"")*)"$/;

export function isIngredient(inputs: Inputs): boolean {
  return INGREDIENTS.test(inputs.origin?.functionName ?? "");
}

/** The inputs of the outermost call in a formula that describes a loss, as seen from a cell of its spill. */
export function inputsFromFormula(formula: CellFormula, offset?: Offset): Inputs | null {
  for (const { name, args, text: call } of findCalls(formula.text)) {
    if (!isFunctionName(name)) continue;
    const kind = KINDS[name.split("_")[0]];
    const given = asFields(name, byName(name, args), formula.place);
    const blank = newInputs(kind, formula.place.sheet);
    const loaded = FIELDS[kind].flatMap((field): (CallArgument & { field: Field })[] => {
      const argument = given[field.name];
      // A form's starting value must not stand in for an argument that the cell lacks.
      const isLacking = field.required && argumentsOf(name).includes(field.name);
      return argument ? [{ field, ...argument }] : isLacking ? [{ field, text: "" }] : [];
    });
    const texts = Object.fromEntries(Object.entries(given).map(([each, argument]) => [each, argument?.text]));
    const unbound = loaded.filter(({ variable }) => variable);
    return {
      ...blank,
      values: {
        ...blank.values,
        ...Object.fromEntries(loaded.map(({ field, text }) => [field.name, valueOf(field, text)])),
      },
      origin: {
        formula,
        functionName: name,
        isPart: call !== formula.text.slice(1).trim(),
        changed: false,
        args: texts,
      },
      offset: BROADCASTS.test(name) ? offset : undefined,
      measure: measureOf(name, given),
      faults: Object.fromEntries(
        unbound.map(({ field, variable }) => [
          field.name,
          `“${variable}” is a variable of the formula. Put a value or a reference in its place.`,
        ]),
      ),
    };
  }
  return null;
}

/** Turns arguments into the fields that they amount to, and drops those that mean something else in the form. */
function asFields(name: FunctionName, args: Named<CallArgument>, place: Place): Named<CallArgument> {
  if (name === "MODEL_FIT") return { model: { text: `${addressOf(place, { from: place.sheet })}#` } };
  if (name === "BOOK_BACKTEST") return { ...args, horizon: { text: "1" } };
  if (name === "NCX2_CDF") return { ...args, upper: undefined };
  if (name.startsWith("SWIFT_")) return { ...args, method: swiftMethod(args.scale) };
  return args;
}

function swiftMethod(scale: CallArgument | undefined): CallArgument {
  if (!scale) return { text: '"swift"' };
  const text = /^-?\d+$/.test(scale.text) ? `"swift(scale=${scale.text})"` : `"swift(scale="&(${scale.text})&")"`;
  return { ...scale, text };
}

/** A spec that is written out in the formula goes into its form; one that is not valid stays text, to be mended. */
function valueOf({ registry, words }: Field, text: string): FieldValue {
  // Unquoted, such text is a name or a subtraction to Excel, and so it must stay.
  if (words?.test(text)) return `=${text}`;
  const quoted = QUOTED.exec(text)?.[1].replaceAll('""', '"');
  const spec = registry && quoted ? specIn([[quoted]], registry) : null;
  return spec ? draftOf(spec) : quoted && words?.test(quoted) ? quoted : text;
}

function measureOf(name: FunctionName, { measure }: Named<CallArgument>): Measure {
  return name.endsWith("_ES") || measure?.text.toLowerCase() === '"es"' ? "es" : "var";
}
