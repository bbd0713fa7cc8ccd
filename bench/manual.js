const fs = require("node:fs");
const path = require("node:path");
const prettier = require("prettier");

const PAGE = path.join(__dirname, "..", "docs", "performance.md");

/** Replaces the line of the manual's tables that starts with the same cell. */
async function writeFigures(cells) {
  const lines = fs.readFileSync(PAGE, "utf8").split("\n");
  const place = lines.findIndex((line) => line.startsWith(`| ${cells[0]} `));
  if (place < 0) return console.error(`docs/performance.md has no line for ${cells[0]}. Add one to a table there.`);
  lines[place] = `| ${cells.join(" | ")} |`;
  const options = await prettier.resolveConfig(PAGE);
  fs.writeFileSync(PAGE, await prettier.format(lines.join("\n"), { ...options, filepath: PAGE }));
}

module.exports = { writeFigures };
