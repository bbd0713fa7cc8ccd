import { FormulaDataModel, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import {
  createUniver,
  greenTheme,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type FUniver,
  type Injector,
  type IWorkbookData,
} from "@univerjs/presets";
import { acceptLongDecimals, drawDecimalsToFit } from "./numbers";

export type Book = ReturnType<FUniver["createWorkbook"]>;
export type Sheet = ReturnType<Book["getActiveSheet"]>;

/** The running Univer, with its one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: Book;
  readonly formulas: FormulaDataModel;
}

/** Univer's sheets end where they are told to, and a spill does not extend them. This holds 70 years of days. */
export const SHEET_SIZE = { rowCount: 20_000, columnCount: 256 };

/** With a blank sheet, unless there is a `saved` workbook. */
export async function createSpreadsheet(container: HTMLElement, saved?: IWorkbookData): Promise<Spreadsheet> {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    theme: greenTheme,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        footer: {
          addSheetButtonConfig: { defaultRowCount: SHEET_SIZE.rowCount, defaultColumnCount: SHEET_SIZE.columnCount },
        },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
    ],
  });
  const book = api.createWorkbook(
    saved ?? {
      name: "Playground",
      sheets: { blank: { id: "blank", name: "Sheet1", ...SHEET_SIZE } },
    },
  );
  const injector = univer.__getInjector();
  acceptLongDecimals(injector);
  drawDecimalsToFit();
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  return { api, injector, book, formulas: injector.get(FormulaDataModel) };
}
