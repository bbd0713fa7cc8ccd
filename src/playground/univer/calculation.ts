import {
  BaseFunction,
  ERROR_TYPE_SET,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
  type BaseValueObject,
  type ErrorType,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import { isBusy } from "../../workbook/workbook";
import { CallLedger, keyOf, type CellId } from "../call-ledger";
import { CellError, type CustomFunction } from "../custom-functions";
import { supportSpillReferences } from "./spill-reference";
import type { Spreadsheet } from "./spreadsheet";
import { toArgument, toOperand } from "./values";
import { holdVolatiles } from "./volatiles";

const BUSY = "#BUSY!";
/** A pass costs about as much for one result as for a thousand, so results are gathered while more are due. */
const GATHERING_MILLISECONDS = 400;
/** Univer starts a pass 10 ms after an edit, or after the pass before it. A timer for longer than that fires later. */
const PASS_DUE_MILLISECONDS = 20;

export interface Calculation {
  readonly ledger: CallLedger;
  isBusy(): Promise<boolean>;
  /** Tells the listener whenever a pass over the sheet has ended. */
  onPass(listener: () => void): void;
}

/**
 * Makes the functions work in Univer's cells as they do in Excel's. Univer's own asynchronous functions would not do:
 * it awaits them one by one with old numbers on show, cannot cancel them, and fails on one inside MAP.
 */
export function registerFunctions(spreadsheet: Spreadsheet, functions: readonly CustomFunction[]): Calculation {
  const { api, injector, book, formulas } = spreadsheet;
  const listeners: (() => void)[] = [];
  const arrivals = new Map<string, CellId>();
  let [isDelivering, isInPass] = [false, false];
  let passes = 0;
  let gathering: ReturnType<typeof setTimeout> | undefined;

  // Results wait for a pass to end, since Univer would abandon it and start again.
  function scheduleDelivery(): void {
    if (isInPass || arrivals.size === 0) return;
    if (ledger.busyCells().length === 0) deliver();
    else gathering ??= setTimeout(deliver, GATHERING_MILLISECONDS);
  }

  function deliver(): void {
    clearTimeout(gathering);
    gathering = undefined;
    if (isInPass) return;
    const dirtyRanges = [...arrivals.values()].map(({ sheetId, row, column }) => ({
      unitId: book.getId(),
      sheetId,
      range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
    }));
    arrivals.clear();
    isDelivering = true;
    api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  }

  const ledger = new CallLedger((cell) => {
    arrivals.set(keyOf(cell), cell);
    scheduleDelivery();
  });
  const volatiles = holdVolatiles(injector.get(IFunctionService));

  api.getFormula().calculationStart(() => {
    if (!isDelivering) {
      ledger.noteEdit();
      volatiles.release();
    }
    [isDelivering, isInPass] = [false, true];
    passes++;
  });
  api.getFormula().calculationProcessing(volatiles.rewind);
  api.getFormula().calculationEnd(() => {
    ledger.endPass(
      ({ sheetId, row, column }) => formulas.getFormulaStringByCell(row, column, sheetId, book.getId()) || null,
    );
    isInPass = false;
    scheduleDelivery();
    for (const listener of listeners) listener();
  });

  (ERROR_TYPE_SET as Set<ErrorType>).add(BUSY as ErrorType);
  supportSpillReferences();
  injector.get(IFunctionService).registerExecutors(...functions.map((target) => new Executor(target, ledger)));
  injector.get(IDescriptionService).registerDescriptions(functions.map(describe));

  const isAtWork = (): boolean => isInPass || isDelivering || arrivals.size > 0 || ledger.busyCells().length > 0;
  return {
    ledger,
    async isBusy() {
      if (isAtWork()) return true;
      const before = passes;
      await new Promise((resume) => setTimeout(resume, PASS_DUE_MILLISECONDS));
      return isAtWork() || passes !== before;
    },
    onPass: (listener) => listeners.push(listener),
  };
}

class Executor extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    private readonly target: CustomFunction,
    private readonly ledger: CallLedger,
  ) {
    super(target.name);
  }

  override calculate(...operands: BaseValueObject[]): BaseValueObject {
    const args = operands.map(toArgument);
    const isReady = !args.some((cells) => cells?.some((row) => row.some(isBusy)));
    const cell = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    return toOperand(this.ledger.request(cell, this.target, isReady ? args : undefined) ?? [[new CellError(BUSY)]]);
  }
}

function describe({ name, description, parameters }: CustomFunction): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description.split(/(?<=\.) /)[0],
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    })),
  };
}
