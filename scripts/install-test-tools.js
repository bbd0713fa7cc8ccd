// Installs the programs that the tests drive, where the machine lacks them. Without one its tests fail; none is skipped.
const fs = require("node:fs");
const { succeeds } = require("./run");
const { findChromium, findLibreOffice } = require("./test-tools");

const isRoot = process.getuid?.() === 0;
const hasApt = fs.existsSync("/usr/bin/apt-get");

function apt(packages) {
  const aptGet = `${isRoot ? "" : "sudo "}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  return hasApt && `${aptGet} update; ${aptGet} install -y --no-install-recommends ${packages}`;
}

const PLAYWRIGHT = "npx playwright-core install --no-shell chromium";
const APT_CHROMIUM = apt("chromium fonts-liberation");

const TOOLS = [
  {
    name: "Chromium",
    variable: "CHROMIUM",
    find: findChromium,
    // Playwright's download needs no password, but relies on libraries that a bare container lacks.
    installers: isRoot ? [APT_CHROMIUM, PLAYWRIGHT] : [PLAYWRIGHT, APT_CHROMIUM],
  },
  {
    name: "LibreOffice Calc",
    variable: "SOFFICE",
    find: findLibreOffice,
    installers: [
      apt("libreoffice-calc"),
      process.platform === "darwin" && "brew install --cask libreoffice",
      process.platform === "win32" && "winget install --exact --id TheDocumentFoundation.LibreOffice",
    ],
  },
];

for (const { name, variable, find, installers } of TOOLS) {
  if (find()) continue;
  console.log(`The tests need ${name}, so it is being installed.`);
  if (!installers.some((installer) => installer && succeeds(installer) && find())) {
    console.error(
      `${name} could not be installed, so its tests will fail. Install it, or set ${variable} to its path.`,
    );
  }
}
