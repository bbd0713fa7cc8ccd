import { InputError } from "../../engine/errors";
import type { Model } from "../../engine/losses/models/model";
import { MODELS } from "../../engine/losses/models/registry";
import { type Position, POSITIONS, pricePosition } from "../../engine/losses/prices/position";
import { AUTO } from "../../engine/methods/auto";
import type { Method } from "../../engine/methods/method";
import { METHODS } from "../../engine/methods/registry";
import { readNumber } from "../readers/arguments";
import { Block, indices, isOmitted, isOmittedOrZero } from "../table/block";
import type { Argument } from "../values/cell";
import { readSpec } from ".";

/** Known by name, so that its refusal can say where it belongs. */
const FULL_REVALUATION = /^\s*full[\s_-]*mc\b/i;

export function readMethod(argument: Argument): Method {
  if (isOmittedOrZero("method", argument)) return AUTO;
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

export function readModel(argument: Argument): Model {
  return readSpec("model", argument, MODELS);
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
