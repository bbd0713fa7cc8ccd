const fs = require("node:fs");
const path = require("node:path");
const { withSecurityPolicy } = require("../build/security-policy");
const { helpTopics } = require("./reference");

const page = (title, body) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title} · Tailsheet</title>
    <link rel="icon" href="../assets/icon.svg" />
    <link rel="stylesheet" href="../help/help.css" />
  </head>
  <body>
    <nav>
      <img src="../assets/icon.svg" alt="" /><strong>Tailsheet</strong>
      <a href="../manual/tutorial.html">Manual</a><a href="../help/index.html">Functions</a>
      <a href="../help/specs.html">Specs</a><a href="../playground.html">Playground</a>
    </nav>
    <main>${body}</main>
  </body>
</html>
`;

const DOCS = path.join(__dirname, "../../docs");
/** The pages that the manual opens with. The others follow by name. */
const FIRST = ["tutorial.md", "positions.md", "books.md", "laws.md", "sharing.md"];
/** For those who build or host the site, and not for its users. They name the address of a developer's own server. */
const LEFT_OUT = ["architecture.md", "deployment.md", "excel-checklist.md"];

const titleOf = (markdown) => /^# (.*)/m.exec(markdown)[1];

/** The manual as `[path, markdown]`, each page with the list of all at its foot. Links to other files become text. */
function manualPages() {
  const rank = (name) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const names = fs
    .readdirSync(DOCS)
    .filter((name) => name.endsWith(".md") && !LEFT_OUT.includes(name))
    .sort()
    .sort((a, b) => rank(a) - rank(b));
  const texts = names.map((name) => fs.readFileSync(path.join(DOCS, name), "utf8"));
  const contents = names.map((name, i) => `- [${titleOf(texts[i])}](${name})`).join("\n");
  return names.map((name, i) => [
    `manual/${name.replace(".md", ".html")}`,
    `${texts[i]}\n## In this manual\n\n${contents}`
      .replace(/\[([^\]]*)\]\(\.\.\/[^)]*\)/g, "$1")
      .replace(/\[([^\]]*)\]\(([\w-]+\.md)[^)]*\)/g, (link, text, name) => (names.includes(name) ? link : text))
      .replace(/\]\(([\w-]+)\.md/g, "]($1.html"),
  ]);
}

/** Gives each heading the id that links to it use, by GitHub's rule. */
function withAnchors(html) {
  const idOf = (heading) =>
    heading
      .replace(/<[^>]*>|&#?\w+;|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-")
      .toLowerCase();
  return html.replace(
    /<(h[2-4])>(.*?)<\/\1>/g,
    (_, tag, heading) => `<${tag} id="${idOf(heading)}">${heading}</${tag}>`,
  );
}

/** The manual, and the pages that Excel's "Help on this function" opens, as `{ path: content }`. */
async function helpPages(functions, registries) {
  const { marked } = await import("marked");
  const topics = Object.entries(helpTopics(functions, registries)).map(([name, text]) => [`help/${name}.html`, text]);
  const pages = [...topics, ...manualPages()].map(([file, markdown]) => [
    file,
    withSecurityPolicy(page(titleOf(markdown), withAnchors(marked.parse(markdown)))),
  ]);
  const images = fs
    .readdirSync(path.join(DOCS, "images"))
    .map((name) => [`manual/images/${name}`, fs.readFileSync(path.join(DOCS, "images", name))]);
  return Object.fromEntries([
    ...pages,
    ...images,
    ["help/help.css", fs.readFileSync(path.join(__dirname, "help.css"))],
  ]);
}

module.exports = { helpPages };
