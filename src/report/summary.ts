/** A number with its Excel number format, or text, which is never read as a formula. */
export type SummaryValue = string | { readonly value: number; readonly format: string };

/** What the first page of a shared copy says, from top to bottom. */
export interface Summary {
  readonly title: string;
  /** The figures in a plain sentence. */
  readonly sentence: string;
  /** Up to three headline figures, set large. */
  readonly figures: readonly { readonly label: string; readonly value: SummaryValue }[];
  /** It is scaled to the page's width; about 1400 by 560 pixels, on white, suits it. */
  readonly plot?: { readonly png: Uint8Array; readonly description: string };
  /** A name and up to three values a row. The page has room for about eight rows. */
  readonly contributions?: { readonly header: readonly string[]; readonly rows: readonly (readonly SummaryValue[])[] };
  /** Inputs, method, error estimate, notes, version and date. */
  readonly details: readonly { readonly label: string; readonly value: SummaryValue }[];
}
