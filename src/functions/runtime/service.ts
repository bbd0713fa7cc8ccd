import type { Argument, ResultTable } from "../../cells/values/cell";

export interface CallOptions {
  /** Aborting stops the work, and the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told now and then what fraction of a long loop is done. */
  readonly onProgress?: (fraction: number) => void;
}

/** What `functions.js` publishes as the global `Tailsheet`, so that the pane shares the cells' workers and caches. */
export interface Service {
  readonly version: string;
  /**
   * Calls a worksheet function. Rejects with an `InputError` or a `NoValueError`. Tell them apart by `name`: each
   * bundle has its own copy of the classes.
   */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<ResultTable>;
}

declare global {
  var Tailsheet: Service;
}
