// The labels that mean the same in every kind of table. All but `TOTAL` are tested on a `headingKey`.

export const DATE_HEADING =
  /dates?$|^(datum|dato|fecha|datetime|time|timestamp|day|week|month|period|asof|cob|日付|日期|дата)$/;

/** Over the column that says whose row it is, the surest first. */
export const NAME_HEADINGS: readonly string[] =
  "factor riskfactor underlying underlier ticker symbol tic ric isin security asset instrument name".split(" ");

/** Beside statistics of a history, above or below it. */
export const SUMMARY =
  /^((grand|sub)?total|sum|mean|average|avg|median|min|max|count|std|standarddev|vol|varia|high|low)/;

/** Beside the sum of a list, tested on a `nameKey`. */
export const TOTAL = /^((grand|sub|net|portfolio|book)[ -]?)?(totals?|sum|net)( delta| gamma)?:?$/;
