import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "../support/built";

test("the linter refuses imports from later layers, and no others", () => {
  const source = ["../../cells/values/cell", "../math/matrix", "../errors", "../methods/method"]
    .map((file) => `export * from "${file}";`)
    .join("\n");
  const eslint = path.join(ROOT, "node_modules/eslint/bin/eslint.js");
  const args = [eslint, "--stdin", "--stdin-filename", "src/engine/losses/sample.ts", "--format", "json"];
  const [{ messages }] = JSON.parse(spawnSync(process.execPath, args, { cwd: ROOT, input: source }).stdout);
  expect(messages.map(({ ruleId, line }) => `${ruleId} ${line}`)).toEqual(["tailsheet/layers 1", "tailsheet/layers 4"]);
});
