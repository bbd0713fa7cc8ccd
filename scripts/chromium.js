const fs = require("node:fs");
const path = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];

function usualPlaces() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": PROGRAMFILES_X86 } = process.env;
  const onPath = PATH.split(path.delimiter).flatMap((folder) => COMMANDS.map((name) => path.join(folder, name)));
  const onMac = ["Chromium", "Google Chrome", "Microsoft Edge"].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  const onWindows = [PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) => [
      path.join(folder, "Google/Chrome/Application/chrome.exe"),
      path.join(folder, "Microsoft/Edge/Application/msedge.exe"),
    ]);
  return [...onPath, ...onMac, ...onWindows];
}

/** The path of a Chromium, Chrome or Edge: the one that `CHROMIUM` names, the system's, or Playwright's. */
function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const playwrights = require("playwright-core").chromium.executablePath();
  return [...usualPlaces(), playwrights].find((file) => fs.existsSync(file));
}

module.exports = { findChromium };
