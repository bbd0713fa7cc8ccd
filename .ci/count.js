// Prints CI's last line and sets its exit status, from jest's results, jest's status and the number of failed steps.
const fs = require("node:fs");

const [resultsFile, jestStatus, failedSteps] = process.argv.slice(2);

// The file is empty if the build failed before jest began.
const {
  numPassedTests: passed = 0,
  numTotalTests: total = 0,
  numRuntimeErrorTestSuites: brokenSuites = 0,
} = JSON.parse(fs.readFileSync(resultsFile, "utf8") || "{}");

// A skipped test counts as failed.
const failedTests = Math.max(total - passed + brokenSuites, jestStatus === "0" ? 0 : 1);
const failed = failedTests + Number(failedSteps);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
