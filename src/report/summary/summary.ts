import type { Picture } from "../xlsx/drawing";

/** A number with its Excel number format, or text, which is never read as a formula. */
export type SummaryValue = string | { readonly value: number; readonly format: string };

/** A name, an amount and perhaps a share a row. The page has room for about six rows. */
export interface SummaryTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly SummaryValue[])[];
}

export interface Backtest {
  readonly verdict: string;
  /** Whether `at` is Excel's number for a day, or counts periods. */
  readonly isDated: boolean;
  readonly periods: readonly { readonly at: number; readonly loss: number; readonly var: number }[];
}

/** What the first page of a report says, from top to bottom. */
export interface Summary {
  readonly title: string;
  /** What a reader must know before using the figures. */
  readonly warnings?: readonly string[];
  /** The figures in a plain sentence. */
  readonly sentence: string;
  /** Up to three headline figures, set large. */
  readonly figures: readonly { readonly label: string; readonly value: SummaryValue }[];
  /** The valuation date, the horizon, the data and the model. */
  readonly details: readonly { readonly label: string; readonly value: SummaryValue }[];
  readonly backtest?: Backtest;
  /** It is scaled to the page's width; about 1400 by 560 pixels, on white, suits it. */
  readonly plot?: Picture;
  readonly contributions?: SummaryTable;
  readonly stress?: SummaryTable;
  /** Assumptions, method, error estimate, cell addresses, version and date. */
  readonly footnotes?: readonly string[];
}
