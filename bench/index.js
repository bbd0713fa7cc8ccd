// npm run bench [row ...]: the built bundle beside its peers, as a Markdown table.
const os = require("node:os");
const { MissingPeer } = require("./peers");

const ROWS = ["books", "chi-square", "simulation", "volatility", "positions", "footprint"].flatMap((name) =>
  require(`./rows/${name}`),
);

function selectRows(names) {
  const unknown = names.find((name) => !ROWS.some((row) => row.name.startsWith(name)));
  if (unknown === undefined)
    return ROWS.filter((row) => !names.length || names.some((name) => row.name.startsWith(name)));
  console.error(`No row starts with "${unknown}". The rows are: ${ROWS.map((row) => row.name).join(", ")}.`);
  process.exit(2);
}

/** A row's `run` gives { ours, peer, result, met, agreement }. A wrong result throws; a missed target does not. */
async function cellsOf(row) {
  try {
    const { ours, peer = "", result, met, agreement = "" } = await row.run();
    return [ours, peer, result, row.target, agreement, met ? "met" : "**missed**"];
  } catch (error) {
    if (error instanceof MissingPeer) return [error.ours, error.message, "", row.target, "", "**not compared**"];
    process.exitCode = 1;
    return ["", "", error.message, row.target, "", "**failed**"];
  }
}

async function main() {
  const rows = selectRows(process.argv.slice(2));
  const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`${os.cpus()[0].model}, ${os.type()} ${os.arch()}, Node ${process.version}. CPU times, one thread.\n`);
  const header = ["Row", "Work", "Tailsheet", "Beside", "Result", "Target", "Results differ by", "Verdict"];
  print(header);
  print(header.map(() => "---"));
  for (const row of rows) print([`\`${row.name}\``, row.work, ...(await cellsOf(row))]);
}

main();
