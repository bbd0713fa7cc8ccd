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
    <link rel="stylesheet" href="help.css" />
  </head>
  <body>
    <nav>
      <img src="../assets/icon.svg" alt="" /><strong>Tailsheet</strong>
      <a href="index.html">Functions</a><a href="specs.html">Specs</a><a href="../playground.html">Playground</a>
    </nav>
    <main>${body}</main>
  </body>
</html>
`;

/** The pages that Excel's "Help on this function" opens, as `{ path: text }`. */
async function helpPages(functions, registries) {
  const { marked } = await import("marked");
  const pages = Object.entries(helpTopics(functions, registries)).map(([name, markdown]) => [
    `help/${name}.html`,
    withSecurityPolicy(page(/^# (.*)/.exec(markdown)[1], marked.parse(markdown))),
  ]);
  return { ...Object.fromEntries(pages), "help/help.css": fs.readFileSync(path.join(__dirname, "help.css")) };
}

module.exports = { helpPages };
