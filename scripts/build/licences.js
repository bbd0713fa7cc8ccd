const fs = require("node:fs");
const path = require("node:path");

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function readFiles(folder, pattern) {
  const names = fs.readdirSync(folder).filter((name) => pattern.test(name));
  return names.map((name) => fs.readFileSync(path.join(folder, name), "utf8").trim()).join("\n\n");
}

function notice(folder) {
  const { name, version, license } = JSON.parse(readFiles(folder, /^package\.json$/));
  const inReadme = () => /^#+ licen[cs]e\s*$(.*)/ims.exec(readFiles(folder, /^readme\.md$/i))?.[1].trim();
  const text = readFiles(folder, /^(licen[cs]e|notice|copying)/i) || inReadme();
  return { title: `* ${name} ${version} (${license})`, text };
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
