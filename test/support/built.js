import fs from "node:fs";
import path from "node:path";

export const ROOT = path.join(__dirname, "../..");
export const DIST = path.join(ROOT, "dist");

/** The text of a file in `dist`. */
export function readBuilt(file) {
  if (!fs.existsSync(path.join(DIST, file))) throw new Error(`dist/${file} is missing: run \`npm run build\``);
  return fs.readFileSync(path.join(DIST, file), "utf8");
}

export const builtMetadata = () => JSON.parse(readBuilt("functions.json"));
