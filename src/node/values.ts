/** One cell of input. `null` is a blank, and a `Date` stands for its day in UTC. */
export type Value = number | string | boolean | Date | null | undefined;

/** What a worksheet function takes: one value, a list, which is read as a column, or a table as a list of rows. */
export type Input = Value | ArrayLike<Value> | readonly ArrayLike<Value>[];

/** A table as a list of rows. A cell that has no value holds the error that says why. */
export type ResultTable = (number | string | boolean | Error)[][];

/** A number where the sheet would show one cell, and a table where it would spill. */
export type Result = number | ResultTable;
