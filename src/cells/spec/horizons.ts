import type { Horizon } from "../../engine/losses/horizons/horizon";
import { HORIZONS } from "../../engine/losses/horizons/registry";
import { readCell } from "../readers/arguments";
import { Block, indices, isOmitted } from "../table/block";
import { MOST_CAPTION_ROWS } from "../table/captions";
import { type Argument, showCell } from "../values/cell";
import { parseDuration } from "../values/duration";
import { onlyValue, type Operand, singleOperand } from "../values/operand";
import { findNamed, readSpec } from ".";
import { parseRatio } from "./values";

/** A number, a ratio such as 10/250, or a duration such as 10d. */
function lengthIn(block: Block, i: number, j: number, periodsPerYear: number | undefined): number | undefined {
  if (block.kind(i, j) !== "text") return block.number(i, j);
  const text = String(block.at(i, j));
  const duration = parseDuration(text);
  if (duration && periodsPerYear !== undefined) return (duration.count * periodsPerYear) / duration.perYear;
  if (duration) {
    const cure = "Give a number in their unit, or a history with dates.";
    throw block.fault(i, j, `${showCell(text)} has a unit, but the time unit of the other inputs is unknown. ${cure}`);
  }
  const ratio = parseRatio(text);
  return typeof ratio === "number" ? ratio : undefined;
}

function horizonIn(block: Block, i: number, j: number, periodsPerYear: number | undefined): Horizon {
  const cell = block.at(i, j);
  const length = lengthIn(block, i, j, periodsPerYear);
  if (length === undefined && (typeof cell !== "string" || /^[\d.]/.test(cell))) {
    const cure = periodsPerYear
      ? "Or write 10d, 2w, 3m or 1y."
      : "Give it without a unit, in that of the other inputs.";
    throw block.fault(i, j, `${showCell(cell)} is not a number. ${cure}`);
  }
  if (length === undefined) return readSpec(block.place(i, j), [[cell]], HORIZONS);
  if (length > 0) return length;
  const shown = length === 0 ? "0 (or a blank)" : length;
  const cure = "Give a number above 0, in the time unit of the other inputs.";
  throw block.fault(i, j, `${shown} is no length of time. ${cure}`);
}

/**
 * Horizons that spill, each a number or a spec; or one spec as a block of cells. Where the other inputs' time unit is
 * known, `periodsPerYear` says how many of it make a year (1 for years, 252 for days), and `10d` is a horizon too.
 */
export function readHorizons(argument: Argument, periodsPerYear?: number): Operand<Horizon> {
  if (isOmitted("horizon", argument)) return singleOperand("horizon", 1);
  const block = Block.of("horizon", argument);
  const { rows, columns } = block;
  if (rows * columns === 1) return singleOperand("horizon", horizonIn(block, 0, 0, periodsPerYear));
  const namesHorizon = (i: number): boolean =>
    block.row(i).some((cell) => typeof cell === "string" && (/^horizon$/i.test(cell) || findNamed(HORIZONS, cell)));
  if (rows > 1 && columns > 1 && indices(0, Math.min(rows, MOST_CAPTION_ROWS)).some(namesHorizon)) {
    return singleOperand("horizon", readSpec("horizon", argument, HORIZONS));
  }
  return { name: "horizon", rows, columns, at: (i, j) => horizonIn(block, i, j, periodsPerYear) };
}

export function readHorizon(argument: Argument, periodsPerYear?: number): Horizon {
  return onlyValue(readHorizons(argument, periodsPerYear));
}

/** One length of time that is no horizon, and so cannot be random. */
export function readLength(name: string, argument: Argument, periodsPerYear?: number): number {
  const block = Block.of(name, [[readCell(name, argument)]]);
  return lengthIn(block, 0, 0, periodsPerYear) ?? block.number(0, 0);
}
