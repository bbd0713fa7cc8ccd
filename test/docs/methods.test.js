import fs from "node:fs";
import path from "node:path";
import { METHODS } from "../../src/engine/methods/registry";

const page = fs.readFileSync(path.join(__dirname, "../../docs/methods.md"), "utf8");
const rows = page.split("\n").map((line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim()),
);

test.each(METHODS.map((entry) => [entry.name, entry]))(
  "the page has %s, with each setting and its bounds",
  (name, entry) => {
    const own = rows.filter(([methods]) => methods?.includes(`\`${name}\``));
    expect(own.filter((row) => row.length === 4)).toHaveLength(1);
    const bounds = (row) => row.slice(3, 5).map((text) => (text === "" ? undefined : Number(text.replaceAll(",", ""))));
    expect(Object.fromEntries(own.filter((row) => row.length === 6).map((row) => [row[1], bounds(row)]))).toEqual(
      Object.fromEntries(entry.parameters.map(({ name, min, above, max }) => [`\`${name}\``, [min ?? above, max]])),
    );
  },
);
