/**
 * A range as Excel passes it. A cell is a number, text, a Boolean, a blank (`null`, `""` or, on the desktop, 0), or
 * an object for an error, a formatted number or an entity.
 */
export type Range = readonly (readonly unknown[])[];

/** A worksheet argument: `null` or `undefined` when it is omitted. */
export type Argument = Range | null | undefined;

/** What a worksheet function returns. An `Error` stands for one cell of a spill that has no value. */
export type Table = (number | string | boolean | Error)[][];
