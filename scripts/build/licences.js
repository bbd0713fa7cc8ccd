const fs = require("node:fs");
const path = require("node:path");

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
  return { title: `* ${name} ${version} (${license ?? "see below"})`, text: texts.join("\n\n") };
}

/** The licences of the packages that these bundled files come from. Packages with one text share one copy of it. */
function licenceTexts(bundledFiles) {
  const folders = new Set(bundledFiles.map((file) => PACKAGE_FOLDER.exec(file)?.[0]).filter(Boolean));
  const titlesByText = new Map();
  for (const { title, text } of [...folders].sort().map(notice)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  return Array.from(
    titlesByText,
    ([text, titles]) => `${titles.join("\n")}\n\n${text || "These name their licence, and ship no text of it."}\n`,
  ).join(`\n${"=".repeat(80)}\n\n`);
}

module.exports = { licenceTexts };
