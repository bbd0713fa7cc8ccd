const fs = require("node:fs");
const path = require("node:path");

const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": PROGRAMFILES_X86 } = process.env;

const within = (folders, files) =>
  folders.filter(Boolean).flatMap((folder) => files.map((file) => path.join(folder, file)));
const onPath = (...commands) => within(PATH.split(path.delimiter), commands);
const onWindows = (...files) => within([PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA], files);
const onMac = (app, command = app) => `/Applications/${app}.app/Contents/MacOS/${command}`;
const firstThatExists = (files) => files.find((file) => fs.existsSync(file));

/** The path of a Chromium, Chrome or Edge: the one that `CHROMIUM` names, the system's, or Playwright's. */
function findChromium() {
  return (
    process.env.CHROMIUM ||
    firstThatExists([
      ...onPath("chromium", "google-chrome", "google-chrome-stable", "microsoft-edge", "chromium-browser"),
      ...["Chromium", "Google Chrome", "Microsoft Edge"].map((app) => onMac(app)),
      ...onWindows("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"),
      require("playwright-core").chromium.executablePath(),
    ])
  );
}

/** The path of a LibreOffice that has Calc: the one that `SOFFICE` names, or the system's. */
function findLibreOffice() {
  // Linux distributions package Calc apart from the launcher.
  const hasCalc = (file) => fs.existsSync(file) && fs.existsSync(path.join(fs.realpathSync(file), "../scalc"));
  return (
    process.env.SOFFICE ||
    onPath("soffice").find(hasCalc) ||
    firstThatExists([onMac("LibreOffice", "soffice"), ...onWindows("LibreOffice/program/soffice.com")])
  );
}

module.exports = { findChromium, findLibreOffice };
