import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { builtMetadata, DIST, readBuilt, ROOT } from "../support/built";

const bundledPackages = (bundle) =>
  Array.from(readBuilt(`licences/${bundle}.txt`).matchAll(/^\* (\S+) \d\S* \((.*)\)$/gm), ([, name, licence]) => ({
    name,
    licence,
  }));

test("functions.js is at most 250 kB gzipped", () => {
  expect(gzipSync(readBuilt("functions.js")).length).toBeLessThanOrEqual(250_000);
});

test("functions.js holds numerical libraries alone, and nothing that draws", () => {
  const others = bundledPackages("functions").filter(({ name }) => !name.startsWith("@stdlib/"));
  expect(others.map(({ name }) => name)).toEqual(["fastest-levenshtein", "fft.js"]);
  expect(readBuilt("functions.js")).not.toMatch(/createElement|Excel\.run/);
});

test("functions.js registers every function as it loads, with nothing but CustomFunctions", () => {
  const registered = [];
  vm.runInNewContext(readBuilt("functions.js"), { CustomFunctions: { associate: (id) => registered.push(id) } });
  const described = builtMetadata().functions.map(({ id }) => id);
  expect(registered.sort()).toEqual(described.sort());
});

test("every page lets nothing in or out but our own origin, and Office.js in the pane", () => {
  const pages = fs.readdirSync(DIST, { recursive: true }).filter((file) => file.endsWith(".html"));
  expect(pages).toEqual(expect.arrayContaining(["taskpane.html", "playground.html"]));
  for (const page of pages) {
    const [, before, policy] = /^(.*?)http-equiv="Content-Security-Policy" content="([^"]*)"/s.exec(readBuilt(page));
    expect(before).not.toMatch(/<(script|link)/);
    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toMatch(/\*|'unsafe-eval'|script-src[^;]*'unsafe-inline'|connect-src/);
    expect(policy.match(/https?:[^ ;]*/g)).toEqual(
      page === "taskpane.html" ? ["https://appsforoffice.microsoft.com", "https://ajax.aspnetcdn.com"] : null,
    );
  }
});

test.each(["functions", "taskpane", "playground"])(
  "the notices name every package in %s.js and its licence",
  (name) => {
    const notices = fs.readFileSync(path.join(ROOT, "THIRD-PARTY-NOTICES.md"), "utf8");
    const rows = notices.split("\n").filter((line) => line.startsWith("|"));
    const isListed = ({ name, licence }) =>
      rows.some(
        (row) => row.includes(licence) && [name, name.replace(/\/.*/, "/*")].some((n) => row.includes(`\`${n}\``)),
      );
    const packages = bundledPackages(name);
    expect(packages.length).toBeGreaterThan(2);
    expect(packages.filter((each) => !isListed(each))).toEqual([]);
  },
);
