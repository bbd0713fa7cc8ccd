const fs = require("node:fs");
const path = require("node:path");
const prettier = require("prettier");

const PAGE = path.join(__dirname, "..", "docs", "performance.md");

/** Replaces the line of the manual's tables that starts with the same cell. A new row goes after those of its kind. */
async function writeFigures(cells) {
  const lines = fs.readFileSync(PAGE, "utf8").split("\n");
  const lastStarting = (start) => lines.findLastIndex((line) => line.startsWith(start));
  const line = `| ${cells.join(" | ")} |`;
  const place = lastStarting(`| ${cells[0]} `);
  const lastOfKind = lastStarting(`| ${cells[0].split("-")[0]}`);
  if (place >= 0) lines[place] = line;
  else lines.splice((lastOfKind >= 0 ? lastOfKind : lastStarting("| `")) + 1, 0, line);
  const options = await prettier.resolveConfig(PAGE);
  fs.writeFileSync(PAGE, await prettier.format(lines.join("\n"), { ...options, filepath: PAGE }));
}

module.exports = { writeFigures };
