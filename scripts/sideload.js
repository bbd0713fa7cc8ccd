// Serves the add-in over HTTPS and opens desktop Excel with it, by Microsoft's tools. Ctrl+C takes it out again.
const { spawn } = require("node:child_process");
const path = require("node:path");
const { succeeds } = require("./run");

// Fetched on first use: they bring some 600 packages that nothing else needs.
const CERTIFICATES = "npx --yes office-addin-dev-certs@3.0.0";
const DEBUGGING = "npx --yes office-addin-debugging@7.0.0";

function sideload() {
  const cli = path.join(__dirname, "../lib/cli.js");
  const server = spawn(process.execPath, [cli, "--https", "--no-open"], { stdio: ["ignore", "pipe", "inherit"] });
  server.on("exit", (status) => (process.exitCode ||= status ?? 0));
  server.stdout.pipe(process.stdout);
  server.stdout.once("data", () => {
    process.once("SIGINT", () => {
      server.kill();
      succeeds(`${DEBUGGING} stop manifest.xml desktop`);
    });
    if (succeeds(`${DEBUGGING} start manifest.xml desktop --app excel --no-debug`)) return;
    process.exitCode = 1;
    server.kill();
  });
}

if (!["win32", "darwin"].includes(process.platform)) {
  console.error("Desktop Excel runs on Windows and macOS only. For Excel on the web see docs/deployment.md,");
  console.error("or run `npm start` for the playground.");
  process.exitCode = 1;
} else if (succeeds(`${CERTIFICATES} install`)) sideload();
else process.exitCode = 1;
