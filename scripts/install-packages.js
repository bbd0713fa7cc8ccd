// Installs the locked packages unless they are there already, so that `npm start` and `npm test` work on a fresh clone.
const fs = require("node:fs");
const path = require("node:path");
const { devDependencies } = require("../package.json");
const { succeeds } = require("./run");

function isInstalled([name, version]) {
  const file = path.join(__dirname, "../node_modules", name, "package.json");
  return fs.existsSync(file) && JSON.parse(fs.readFileSync(file, "utf8")).version === version;
}

// No package needs its install script, and ours would only build what the caller is about to build.
const INSTALL = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";

if (!Object.entries(devDependencies).every(isInstalled) && !succeeds(INSTALL)) process.exitCode = 1;
