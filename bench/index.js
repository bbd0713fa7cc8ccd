// npm run bench -- [--write] [row ...]: the built bundle beside its peers, as a Markdown table.
// A name runs that row, or else every row whose name starts so. --write also puts the figures into the manual.
const os = require("node:os");
const { writeFigures } = require("./manual");
const { MissingPeer } = require("./peers");

const FILES = [
  "what-if",
  "fitted",
  "books",
  "history",
  "thread",
  "positions",
  "volatility",
  "chi-square",
  "simulation",
  "footprint",
];
const ROWS = FILES.flatMap((name) => require(`./rows/${name}`));
const HEADER = ["Row", "Work", "Tailsheet", "Beside", "Result", "Results differ by"];

function rowsNamed(name) {
  const exact = ROWS.filter((row) => row.name === name);
  const rows = exact.length > 0 ? exact : ROWS.filter((row) => row.name.startsWith(name));
  if (rows.length > 0) return rows;
  console.error(`No row starts with "${name}". The rows are: ${ROWS.map((row) => row.name).join(", ")}.`);
  process.exit(2);
}

/** A row's `run` gives { ours, peer, result, met, agreement }. A wrong result throws; a missed target does not. */
async function outcomeOf(row) {
  try {
    const { ours, peer = "", result, met = true, agreement = "" } = await row.run();
    return { figures: [ours, peer, result, agreement], isWhole: true, remark: !met && `misses ${row.target}` };
  } catch (error) {
    if (error instanceof MissingPeer) return { figures: [error.ours, error.message, "", ""], remark: "not compared" };
    process.exitCode = 1;
    return { figures: ["", "", error.message, ""], remark: "failed" };
  }
}

async function main(args) {
  const names = args.filter((arg) => arg !== "--write");
  const rows = names.length > 0 ? [...new Set(names.flatMap(rowsNamed))] : ROWS;
  const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`${os.cpus()[0].model}, ${os.type()} ${os.arch()}, Node ${process.version}. CPU times, one thread.\n`);
  print(HEADER);
  print(HEADER.map(() => "---"));
  const remarks = [];
  for (const row of rows) {
    const { figures, isWhole, remark } = await outcomeOf(row);
    const cells = [`\`${row.name}\``, row.work, ...figures];
    print(cells);
    if (remark) remarks.push(`${row.name}: ${remark}`);
    if (isWhole && args.includes("--write")) await writeFigures(cells);
  }
  console.log(`\n${remarks.join("\n") || "Every row meets its target."}`);
}

main(process.argv.slice(2));
