export const SERVE_FLAGS = {
  port: { type: "string" },
  https: { type: "boolean" },
  "no-open": { type: "boolean" },
} as const;

export const EXPORT_FLAGS = {
  url: { type: "string" },
  force: { type: "boolean" },
} as const;

export const REPORT_FLAGS = {
  out: { type: "string" },
  confidence: { type: "string", default: "0.99" },
  horizon: { type: "string", default: "1" },
  factors: { type: "string" },
  "as-of": { type: "string" },
  currency: { type: "string" },
} as const;

export const USAGE = `Usage:
  tailsheet [--port N] [--https] [--no-open]
      Serves the add-in and the playground to this machine alone.
      --port N    the port: 3000 unless given, any free one for 0
      --https     serve over HTTPS, as Excel needs, with the certificate of office-addin-dev-certs
      --no-open   do not open the playground in a browser

  tailsheet export DIR --url https://host/path [--force]
      Writes a static site and its manifest into DIR.
      --url URL   where DIR will be hosted
      --force     replace the site's files where they are already in DIR

  tailsheet report POSITIONS PRICES --out FILE.xlsx [options]
      Prints VaR and ES, and writes a summary, a live sheet and the positions as read.
      POSITIONS and PRICES are .csv or .xlsx files. Name a sheet as in book.xlsx#Prices.
      --confidence P   0.99 unless given
      --horizon H      in periods of the prices, or such as 10d or 2w; 1 unless given
      --factors SPEC   the law of the moves: filtered unless given, normal, or such as "t(5)"
      --as-of DATE     the valuation date: that of the positions, or of the last price, unless given
      --currency CODE  the currency to report in, if the positions have several

  tailsheet --help
  tailsheet --version`;
