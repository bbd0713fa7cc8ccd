import { execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import packageJson from "../../package.json";
import { builtMetadata, ROOT } from "../support/built";
import { readXlsx, recalculateAll } from "../support/libreoffice";
import { resultsOf, typeInto } from "../support/named-cells";
import { csvOf, sampleExport, samplePrices, TICKERS } from "../support/sample-files";
import { scratchFolder } from "../support/scratch-folder";

const [source, project] = [scratchFolder(), scratchFolder()];
const shell = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });

function runInProject(file, text, command = []) {
  fs.writeFileSync(path.join(project, file), text);
  const { stdout, stderr } = spawnSync(process.execPath, [...command, file], { cwd: project, encoding: "utf8" });
  return (stdout + stderr).trim();
}

beforeAll(() => {
  // Packed from a copy without scripts: packing the checkout would rebuild it under the other tests.
  for (const name of packageJson.files) fs.cpSync(path.join(ROOT, name), path.join(source, name), { recursive: true });
  fs.writeFileSync(path.join(source, "package.json"), JSON.stringify({ ...packageJson, scripts: {} }));
  const tarball = path.join(source, shell("npm pack --silent", source).trim());
  fs.writeFileSync(path.join(project, "package.json"), "{}");
  shell(`npm install --offline --no-audit --no-fund "${tarball}"`, project);
}, 120_000);

test("the installed package can be imported, with every function by name", () => {
  const names = builtMetadata().functions.map(({ id }) => id);
  const program = `import { ${names} } from "tailsheet"; console.log(DG_VAR([3, 4], 0, [[1, 0], [0, 1]], 0.99));`;
  expect(Number(runInProject("job.mjs", program))).toBeCloseTo(5 * 2.3263478740408408, 9);
});

test("it can be required, and throws its own kinds of error", () => {
  const program = `const { DG_VAR, InputError } = require("tailsheet");
    try { DG_VAR(1, 0, 1, 0); } catch (error) { console.log(error instanceof InputError, error instanceof Error); }`;
  expect(runInProject("job.cjs", program)).toBe("true true");
});

test("the programs in docs/node.md print what they say", () => {
  const page = fs.readFileSync(path.join(ROOT, "docs/node.md"), "utf8");
  const programs = Array.from(page.matchAll(/```js(.*?)```/gs), ([, program]) => program);
  expect(programs).toHaveLength(2);
  for (const program of programs) {
    const printed = runInProject("example.mjs", program).split("\n");
    const promised = Array.from(program.matchAll(/; \/\/ (\S+)/g), ([, number]) => Number(number));
    expect(printed.map((line) => Number(Number(line).toPrecision(6)))).toEqual(promised);
  }
});

test("its types accept good calls and refuse bad ones", () => {
  const program = `import { bookLoss, DG_VAR, InputError, VAR_BACKTEST, type Result } from "tailsheet";
    export const result: Result = DG_VAR(new Float64Array(2), null, [[1, 0], [0, 1]], [0.95, 0.99]);
    export const value: number = bookLoss({ delta: [1], market: [[1]] }).valueAtRisk(0.99).value;
    export const error: Error = new InputError("");
    export const backtest = () => VAR_BACKTEST([1, 2], 3, 0.99);
    // @ts-expect-error
    DG_VAR(1, 0, 1);
    // @ts-expect-error
    bookLoss({ delta: [1], market: [[1]], horizn: 10 });`;
  const tsc = [
    require.resolve("typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
  ];
  expect(runInProject("job.mts", program, tsc)).toBe("");
});

test("npx tailsheet exports the site", () => {
  shell("npx --offline tailsheet export site --url https://example.com/risk", project);
  expect(fs.readdirSync(path.join(project, "site"))).toEqual(
    expect.arrayContaining(["manifest.xml", "functions.js", "worker.js", "taskpane.html", "playground.html", "help"]),
  );
});

describe("npx tailsheet report", () => {
  const LAWS = ["normal", "t(5)", "filtered"];
  let files;
  beforeAll(() => {
    fs.writeFileSync(path.join(project, "export.csv"), csvOf(sampleExport()));
    fs.writeFileSync(path.join(project, "prices.csv"), csvOf(samplePrices()));
    files = LAWS.map((law) => {
      shell(
        `npx --offline tailsheet report export.csv prices.csv --out risk.xlsx --horizon 10 --factors "${law}"`,
        project,
      );
      return fs.readFileSync(path.join(project, "risk.xlsx"));
    });
  }, 180_000);

  test("writes a workbook whose Live_VaR follows Live_Change in LibreOffice, as if the shares were traded", async () => {
    const { BOOK_ES, BOOK_VAR } = require(path.join(project, "node_modules/tailsheet"));
    const [header, ...rows] = (await readXlsx(files[0])).getWorksheet("Live").getRows(16, 4);
    expect(header.getCell(2).value).toBe("Cash to put in");
    const changes = rows.map((row) => (row.getCell(1).value === "ORLX" ? -600 * 82.5 : 0));
    recalculateAll(files.map((file) => typeInto(file, { Live_Change: changes }))).forEach((file, i) => {
      const expected = [BOOK_VAR, BOOK_ES].map((measure) =>
        measure(sampleExport(-200), samplePrices(), 0.99, 10, null, LAWS[i]),
      );
      expect(resultsOf(file, "Live_VaR", "Live_ES")).toEqual(expected.map((value) => expect.closeTo(value, 3)));
    });
  }, 180_000);

  test("keeps names that look like formulas as text", async () => {
    const workbook = await readXlsx(files[2]);
    for (const name of ["Summary", "Live", "Positions"]) {
      expect(workbook.getWorksheet(name).getSheetValues().flat()).toEqual(expect.arrayContaining(TICKERS));
    }
  });
});
