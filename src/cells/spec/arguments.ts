import { attempt } from "../../engine/attempt";
import { InputError } from "../../engine/errors";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import type { Model } from "../../engine/losses/models/model";
import { MODELS } from "../../engine/losses/models/registry";
import { type Position, POSITIONS, pricePosition } from "../../engine/losses/prices/position";
import { AUTO } from "../../engine/methods/auto";
import type { Method } from "../../engine/methods/method";
import { METHODS } from "../../engine/methods/registry";
import { readNumber } from "../readers/arguments";
import { Block, indices, isOmitted, isOmittedOrZero } from "../table/block";
import { type Argument, showCell } from "../values/cell";
import { findNamed, readSpec } from ".";

/** Known by name, so that its refusal can say where it belongs. */
const FULL_REVALUATION = /^\s*full[\s_-]*mc\b/i;
const TOP_ROWS = 10;

/** Refuses a law of the factors that stands in the place of a method, as `t(5)` does if a comma is left out. */
export function refuseLawAsMethod(argument: Argument): void {
  if (isOmittedOrZero("method", argument)) return;
  const law = Block.of("method", argument)
    .row(0)
    .find((cell) => findNamed(FACTOR_LAWS, String(cell).split("(", 1)[0]));
  if (law === undefined) return;
  throw new InputError(
    `method: ${showCell(law)} is a law of the factors, not a method. Give it as factors, the argument after method, ` +
      "and leave method blank. The delta-gamma model takes t factors as its df.",
  );
}

export function readMethod(argument: Argument): Method {
  if (isOmittedOrZero("method", argument)) return AUTO;
  refuseLawAsMethod(argument);
  if (
    Block.of("method", argument)
      .row(0)
      .some((cell) => FULL_REVALUATION.test(String(cell)))
  ) {
    throw new InputError(
      "method: full-mc prices each option again, so it needs positions. Use it in BOOK_VAR, BOOK_ES or BOOK_REPORT, " +
        "or use mc here.",
    );
  }
  return readSpec("method", argument, METHODS);
}

/** The `swift` method, at this scale if one is given. */
export function readSwift(scale: Argument): Method {
  const setting = isOmitted("scale", scale) ? "" : `scale=${readNumber("scale", scale)}`;
  return readSpec("scale", [[`swift(${setting})`]], METHODS);
}

/** Whether a range has numbers near its top, and nothing there that names a model or a price model's parameter. */
function looksLikeGreeks(argument: Argument): boolean {
  const block = Block.of("model", argument);
  const top = indices(0, Math.min(block.rows, TOP_ROWS)).flatMap((i) => block.row(i));
  const belongsToModel = (text: string): boolean => /^(model|mu|sigma)\b|=/i.test(text) || !!findNamed(MODELS, text);
  return (
    top.some((cell) => typeof cell === "number" && cell !== 0) && !top.some((cell) => belongsToModel(String(cell)))
  );
}

/** `forGreeks` is the formula to which a user is sent who gives a book's deltas in place of a model. */
export function readModel(argument: Argument, forGreeks: string = "the DG_ functions"): Model {
  const model = attempt(() => readSpec("model", argument, MODELS));
  if (!(model instanceof Error)) return model;
  if (!looksLikeGreeks(argument)) throw model;
  throw new InputError(`${model.message} For a book's deltas, gammas and covariance, use ${forGreeks}.`);
}

/** A price model's unit of time is taken to be the year where a horizon says `10d`. That of a book is unknown. */
export function periodsPerYearOf(model: Model): number | undefined {
  return model.takesPosition ? 1 : undefined;
}

/** A value, or a spec. */
export function readPosition(argument: Argument): Position {
  if (isOmitted("position", argument)) return pricePosition(1);
  const block = Block.of("position", argument);
  const hasWord = indices(0, block.rows).some((i) =>
    indices(0, block.columns).some((j) => block.kind(i, j) === "text"),
  );
  if (hasWord) return readSpec("position", argument, POSITIONS);
  const value = readNumber("position", argument);
  if (value !== 0) return pricePosition(value);
  throw new InputError("position: 0 (or a blank) is no position. Give its value, negative if short, or omit it for 1.");
}

/** The argument, or nothing if the model has no use for it; then it may hold nothing but a blank or its default, 1. */
export function ifTaken(model: Model, name: "horizon" | "position", argument: Argument): Argument {
  if (name === "horizon" ? model.takesHorizon : model.takesPosition) return argument;
  if (isOmittedOrZero(name, argument)) return null;
  const block = Block.of(name, argument);
  if (block.rows * block.columns === 1 && block.at(0, 0) === 1) return null;
  throw new InputError(`${name}: the ${model.name} model takes no ${name}. Leave the argument out.`);
}
