import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** An empty folder outside the checkout, which is removed when the test file ends. Call it at the top level. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tailsheet-"));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}
