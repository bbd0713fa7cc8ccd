import fs from "node:fs";
import path from "node:path";
import { CommandError } from "./command-error";
import { readSiteFile, siteFiles } from "./site";

/** The site's address without a final slash, spelt so that it can stand in XML and in JSON as it is. */
function readAddress(text: string): string {
  if (!URL.canParse(text) || new URL(text).protocol !== "https:") {
    throw new CommandError(`--url must be a full address that starts with https://, as Excel requires, not "${text}".`);
  }
  const { origin, pathname, search, hash, username, password } = new URL(text);
  if (search || hash || username || password || /["&]/.test(origin)) {
    throw new CommandError("--url must be a plain host and path, with no user name, query or fragment.");
  }
  return origin + pathname.replace(/\/+$/, "").replaceAll("&", "%26");
}

const entryAt = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });

/** Throws before anything is written if something stands where the site's files must go. */
function checkRoom(targets: readonly string[], force: boolean): void {
  for (const folder of new Set(targets.map((target) => path.dirname(target)))) {
    if (entryAt(folder) && !fs.statSync(folder).isDirectory()) throw new CommandError(`${folder} is not a folder.`);
  }
  const taken = targets.filter(entryAt);
  if (taken.length > 0 && !force) {
    const others = taken.length > 1 ? ` and ${taken.length - 1} more of the site's files are` : " is";
    throw new CommandError(`${taken[0]}${others} already there, so nothing was written. Add --force to replace.`);
  }
  const folder = taken.find((target) => entryAt(target)?.isDirectory());
  if (folder) throw new CommandError(`${folder} is a folder where a file must go, so nothing was written.`);
}

/** Copies the built site into `destination`, for hosting at `url`. Returns that address as it was written. */
export function exportSite(site: string, destination: string, url: string, force: boolean): string {
  const address = readAddress(url);
  const files = siteFiles(site).map((file) => ({
    target: path.join(destination, file),
    content: readSiteFile(site, file, address),
  }));
  checkRoom(
    files.map(({ target }) => target),
    force,
  );
  for (const { target, content } of files) {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    // Removed first, so that a link is replaced and not written through.
    fs.rmSync(target, { force: true });
    fs.writeFileSync(target, content);
  }
  return address;
}
