export const SERVE_FLAGS = {
  port: { type: "string" },
  https: { type: "boolean" },
  "no-open": { type: "boolean" },
} as const;

export const EXPORT_FLAGS = {
  url: { type: "string" },
  force: { type: "boolean" },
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

  tailsheet --help
  tailsheet --version`;
