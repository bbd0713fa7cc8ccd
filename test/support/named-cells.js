import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** The part that holds a defined name's cells, and their addresses. The name must be for one column. */
function find(parts, name) {
  const text = (path) => strFromU8(parts[path]);
  const element = (path, pattern) => text(path).match(new RegExp(`<[^>]*${pattern}[^>]*>`))[0];
  const definition = new RegExp(String.raw`name="${name}"[^>]*>([^!]*)!\$([A-Z]+)\$(\d+)(?::\$[A-Z]+\$(\d+))?<`);
  const [, sheet, column, first, last = first] = definition.exec(text("xl/workbook.xml"));
  const sheetName = sheet.replace(/'|&apos;/g, "").replace(/[()]/g, "\\$&");
  const [, id] = /r:id="(\w+)"/.exec(element("xl/workbook.xml", `sheet name="${sheetName}"`));
  const [, target] = /Target="([^"]+)"/.exec(element("xl/_rels/workbook.xml.rels", `Id="${id}"`));
  const addresses = Array.from({ length: last - first + 1 }, (_, row) => column + (Number(first) + row));
  return { path: `xl/${target}`, addresses };
}

const cellPattern = (address) => new RegExp(`<c r="${address}"([^>]*?)(?:/>|>(.*?)</c>)`);

/** The file with numbers, text or blanks typed into named cells, such as `{ Live_Change: [0, 100] }`. */
export function typeInto(file, entries) {
  const parts = unzipSync(file);
  for (const [name, entry] of Object.entries(entries)) {
    const { path, addresses } = find(parts, name);
    let markup = strFromU8(parts[path]);
    [entry].flat().forEach((value, i) => {
      const content =
        typeof value === "string"
          ? ` t="inlineStr"><is><t>${value}</t></is>`
          : value === null
            ? ">"
            : `><v>${value}</v>`;
      markup = markup.replace(cellPattern(addresses[i]), `<c r="${addresses[i]}"${content}</c>`);
    });
    parts[path] = strToU8(markup);
  }
  return zipSync(parts, { level: 0 });
}

/** The stored results of formulas in named cells: numbers, or else text. */
export function resultsOf(file, ...names) {
  const parts = unzipSync(file);
  return names.map((name) => {
    const { path, addresses } = find(parts, name);
    const [, attributes, content] = cellPattern(addresses[0]).exec(strFromU8(parts[path]));
    const [, value] = /<v>(.*?)<\/v>/.exec(content);
    return /t="(str|e)"/.test(attributes) ? value : Number(value);
  });
}
