const { spawnSync } = require("node:child_process");
const path = require("node:path");

/** Runs a command line in the project's root, through the shell because npm is a batch file on Windows. */
function succeeds(commandLine) {
  console.log(`> ${commandLine}`);
  return spawnSync(commandLine, { cwd: path.join(__dirname, ".."), shell: true, stdio: "inherit" }).status === 0;
}

module.exports = { succeeds };
