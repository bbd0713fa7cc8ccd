import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../support/built";

const pages = fs.readdirSync(path.join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
const textOf = (file) => fs.readFileSync(path.resolve(ROOT, file), "utf8");
const anchorOf = (heading) =>
  heading
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-")
    .toLowerCase();
const linksIn = (page) => Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, link]) => link);

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const target = path.join(ROOT, file ? path.join(path.dirname(page), file) : page);
  if (!fs.existsSync(target)) return false;
  return (
    !anchor || Array.from(textOf(target).matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading)).includes(anchor)
  );
}

test.each(["README.md", ...pages])("every link of %s leads to a file and a heading", (page) => {
  expect(linksIn(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("the README lists every page of the manual", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(pages));
});
