import fs from "node:fs";
import path from "node:path";

/** The address that the manifest and the metadata carry as built. */
const BUILT_URL = "https://localhost:3000";

const FILES_WITH_ADDRESS = ["manifest.xml", "functions.json"];

/** The built site's files, as relative paths with forward slashes. Links are left out: they could lead anywhere. */
export function siteFiles(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return siteFiles(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`);
    return entry.isFile() ? [entry.name] : [];
  });
}

/** One of the site's files as it must read when hosted at `url`. */
export function readSiteFile(folder: string, file: string, url: string): Buffer {
  const content = fs.readFileSync(path.join(folder, file));
  return FILES_WITH_ADDRESS.includes(file) ? Buffer.from(content.toString().split(BUILT_URL).join(url)) : content;
}
