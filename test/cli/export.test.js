import fs from "node:fs";
import path from "node:path";
import { siteFiles } from "../../src/cli/site";
import { DIST } from "../support/built";
import { scratchFolder } from "../support/scratch-folder";
import { tailsheet } from "./support";

const scratch = scratchFolder();
const URL = "https://risk.example.com/tools/tailsheet";

/** A new folder that holds these files. */
function folderWith(files = {}) {
  const folder = fs.mkdtempSync(path.join(scratch, "site-"));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

const read = (folder, file) => fs.readFileSync(path.join(folder, file), "utf8");

test("the whole site is written, and points at its address alone", () => {
  const folder = path.join(folderWith(), "not/yet/there");
  expect(tailsheet(["export", folder, "--url", `${URL}/`]).status).toBe(0);
  expect(siteFiles(folder)).toEqual(siteFiles(DIST));
  expect(read(folder, "manifest.xml")).toContain(`"${URL}/taskpane.html"`);
  expect(read(folder, "functions.json")).toContain(`"${URL}/help/DG_VAR.html"`);
  expect(siteFiles(folder).filter((file) => read(folder, file).includes("localhost:3000"))).toEqual([]);
});

test("an address with characters that XML reserves is escaped", () => {
  const folder = folderWith();
  tailsheet(["export", folder, "--url", 'https://example.com/P&L "$&" <x>']);
  expect(read(folder, "manifest.xml")).toContain("https://example.com/P%26L%20%22$%26%22%20%3Cx%3E/taskpane.html");
});

test("a file in the way stops the export before anything is written", () => {
  const folder = folderWith({ "worker.js": "mine" });
  const { status, stderr } = tailsheet(["export", folder, "--url", URL]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/worker\.js is already there.*--force/)]);
  expect([fs.readdirSync(folder), read(folder, "worker.js")]).toEqual([["worker.js"], "mine"]);
});

test("--force replaces the site's files and leaves the others", () => {
  const folder = folderWith({ "manifest.xml": "old", "notes.txt": "mine" });
  expect(tailsheet(["export", folder, "--url", URL, "--force"]).status).toBe(0);
  expect(read(folder, "manifest.xml")).toContain(URL);
  expect(read(folder, "notes.txt")).toBe("mine");
});

test("a file where a folder must go is refused even with --force", () => {
  const folder = folderWith({ help: "mine" });
  expect(tailsheet(["export", folder, "--url", URL, "--force"]).stderr).toMatch(/help is not a folder/);
  expect(fs.readdirSync(folder)).toEqual(["help"]);
});

test.each([
  [[], /needs one folder and its address/],
  [["--url", "http://example.com"], /starts with https:\/\//],
  [["--url", "example.com/tailsheet"], /starts with https:\/\//],
  [["--url", "https://example.com/?v=1"], /no user name, query or fragment/],
])("%j is refused, and nothing is written", (args, message) => {
  const folder = folderWith();
  const { status, stderr } = tailsheet(["export", folder, ...args]);
  expect([status, stderr, fs.readdirSync(folder)]).toEqual([1, expect.stringMatching(message), []]);
});
