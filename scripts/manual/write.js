// Rewrites docs/functions.md. A test fails while that is out of date.
const fs = require("node:fs");
const path = require("node:path");
const { readDocComments } = require("../build/doc-comments");
const { referencePage } = require("./reference");
const { loadRegistries } = require("./registries");

fs.writeFileSync(path.join(__dirname, "../../docs/functions.md"), referencePage(readDocComments(), loadRegistries()));
