import type { Cell } from "../workbook/workbook";
import { CellError, type CustomFunction, type Result } from "./custom-functions";

/** A cell by its sheet's id, which outlasts renaming. */
export interface CellId {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

type Arguments = readonly (Cell[][] | null)[];

interface Call {
  readonly target: CustomFunction;
  readonly args: Arguments;
  readonly cancellation: AbortController;
  result?: Result;
}

interface Account {
  readonly cell: CellId;
  /** What the formula asked for when it was last evaluated, in order, and what it asked for the time before. */
  calls: Call[];
  earlier: Call[];
  pass: number;
  formula?: string | null;
  /** The passes since the last edit in which it started something. */
  rounds: number;
}

/** A formula that reads its own spill would start again for ever. */
const MAX_ROUNDS = 50;
const CANCELLED = new CellError("#N/A", "The calculation was cancelled.");

/**
 * The calls that each cell's formula makes, kept as Excel keeps them: a formula is evaluated at once, with no result
 * for a call that is still running, and again when the result arrives. A call that is no longer wanted is cancelled.
 */
export class CallLedger {
  private readonly accounts = new Map<string, Account>();
  private readonly evaluated = new Set<Account>();
  private readonly starters = new Set<Account>();
  private pass = 0;

  /** `onResult` must have the cell evaluated again. */
  constructor(private readonly onResult: (cell: CellId) => void) {}

  /** The call's result, or `undefined` while it runs. Without `args`, which are not ready, nothing is started. */
  request(cell: CellId, target: CustomFunction, args: Arguments | undefined): Result | undefined {
    const account = this.open(cell);
    if (!args) return undefined;
    const isSame = (call: Call): boolean => call.target === target && sameArguments(call.args, args);
    const repeated = account.calls.find(isSame);
    if (repeated) return repeated.result;
    const call = account.earlier.find(isSame) ?? this.start(account, target, args);
    account.calls.push(call);
    return call.result;
  }

  /** Ends a pass over the sheet, and forgets the cells whose formulas have been replaced by ones that call nothing. */
  endPass(formulaOf: (cell: CellId) => string | null): void {
    for (const account of this.evaluated) {
      for (const call of account.earlier) if (!account.calls.includes(call)) call.cancellation.abort();
      account.earlier = [];
      account.formula = formulaOf(account.cell);
    }
    for (const account of this.starters) account.rounds++;
    for (const [key, account] of this.accounts) {
      if (account.formula && account.formula === formulaOf(account.cell)) continue;
      for (const call of account.calls) call.cancellation.abort();
      this.accounts.delete(key);
    }
    this.evaluated.clear();
    this.starters.clear();
    this.pass++;
  }

  noteEdit(): void {
    for (const account of this.accounts.values()) account.rounds = 0;
  }

  busyCells(): CellId[] {
    return this.cellsWith((call) => !call.result);
  }

  cancelledCells(): CellId[] {
    return this.cellsWith(isCancelled);
  }

  cancelAll(): void {
    for (const { cell, calls } of this.accounts.values()) {
      for (const call of calls.filter(({ result }) => !result)) {
        call.result = [[CANCELLED]];
        call.cancellation.abort();
        this.onResult(cell);
      }
    }
  }

  resumeAll(): void {
    for (const account of this.accounts.values()) {
      if (!account.calls.some(isCancelled)) continue;
      account.calls = account.calls.filter((call) => !isCancelled(call));
      this.onResult(account.cell);
    }
  }

  /** Why the formula gives an error, at an offset in its spill. An inner call's failure explains an outer one's. */
  failure(cell: CellId, row = 0, column = 0): CellError | undefined {
    const results = this.accounts.get(keyOf(cell))?.calls.map(({ result }) => result ?? []) ?? [];
    const wholes = results.filter((result) => result.length === 1 && result[0].length === 1);
    return [...wholes.map(([[only]]) => only), results.at(-1)?.[row]?.[column]].find((x) => x instanceof CellError);
  }

  private open(cell: CellId): Account {
    const account = this.accounts.get(keyOf(cell)) ?? { cell, calls: [], earlier: [], pass: -1, rounds: 0 };
    if (account.pass !== this.pass) Object.assign(account, { pass: this.pass, earlier: account.calls, calls: [] });
    this.accounts.set(keyOf(cell), account);
    this.evaluated.add(account);
    return account;
  }

  private start(account: Account, target: CustomFunction, args: Arguments): Call {
    const call: Call = { target, args, cancellation: new AbortController() };
    if (account.rounds >= MAX_ROUNDS) {
      const message = "The arguments keep changing. Does the formula refer to its own result?";
      return { ...call, result: [[new CellError("#N/A", message)]] };
    }
    this.starters.add(account);
    void target.call(args, call.cancellation.signal).then((result) => {
      if (call.cancellation.signal.aborted) return;
      call.result = result;
      this.onResult(account.cell);
    });
    return call;
  }

  private cellsWith(test: (call: Call) => boolean): CellId[] {
    return [...this.accounts.values()].filter(({ calls }) => calls.some(test)).map(({ cell }) => cell);
  }
}

export function keyOf({ sheetId, row, column }: CellId): string {
  return `${row},${column},${sheetId}`;
}

function isCancelled(call: Call): boolean {
  return call.result?.[0][0] === CANCELLED;
}

function sameArguments(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, i) => sameArguments(x, b[i]));
  return typeof a === "object" && JSON.stringify(a) === JSON.stringify(b);
}
