import path from "node:path";
import { parseArgs } from "node:util";
import { VERSION } from "../functions/runtime/version";
import { isRefusal } from "../report/question";
import { CommandError } from "./command-error";
import { exportSite } from "./export";
import { EXPORT_FLAGS, REPORT_FLAGS, SERVE_FLAGS, USAGE } from "./flags";
import { openBrowser } from "./open-browser";
import { writeReport } from "./report";
import { serve } from "./serve";

/** This file runs as lib/cli.js. */
const SITE = path.join(__dirname, "../dist");

async function serveCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: SERVE_FLAGS, allowPositionals: true });
  if (positionals.length > 0) throw new CommandError(`There is no command "${positionals[0]}".\n\n${USAGE}`);
  const { url } = await serve(SITE, values);
  console.log(`Playground: ${url}/playground.html`);
  console.log(`Manifest:   ${url}/manifest.xml${values.https ? "" : " (add --https to use it in Excel)"}`);
  console.log("Press Ctrl+C to stop.");
  if (!values["no-open"]) openBrowser(`${url}/playground.html`);
}

function exportCommand(args: string[]): void {
  const { values, positionals } = parseArgs({ args, options: EXPORT_FLAGS, allowPositionals: true });
  const [destination] = positionals;
  if (positionals.length !== 1 || !destination || values.url === undefined) {
    throw new CommandError("export needs one folder and its address: tailsheet export DIR --url https://host/path");
  }
  const address = exportSite(SITE, destination, values.url, values.force ?? false);
  console.log(`Wrote the site to ${destination}. Host it at ${address}/,`);
  console.log(`then deploy ${path.join(destination, "manifest.xml")} in the Microsoft 365 admin center.`);
}

async function reportCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: REPORT_FLAGS, allowPositionals: true });
  const { out } = values;
  if (positionals.length !== 2 || out === undefined) {
    throw new CommandError("report needs two files and --out: tailsheet report POSITIONS PRICES --out FILE.xlsx");
  }
  console.log((await writeReport(positionals[0], positionals[1], { ...values, out })).join("\n"));
}

async function main(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) console.log(USAGE);
  else if (args.includes("--version")) console.log(VERSION);
  else if (args[0] === "export") exportCommand(args.slice(1));
  else if (args[0] === "report") await reportCommand(args.slice(1));
  else await serveCommand(args);
}

/** Node's own errors, of flags and of files, carry a code and explain themselves. Any other is our bug: keep its stack. */
function explain(error: NodeJS.ErrnoException): string {
  if (error.code?.startsWith("ERR_PARSE_ARGS")) return `${error.message.split(". ")[0]}.\n\n${USAGE}`;
  return error instanceof CommandError || error.code || isRefusal(error) ? error.message : String(error.stack);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`tailsheet: ${explain(error)}`);
  process.exitCode = 1;
});
