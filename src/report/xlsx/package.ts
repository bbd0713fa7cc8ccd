import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { InputError } from "../../engine/errors";
import { all, insert, parseXml, RELATIONSHIPS, remove, tag } from "./xml";

const CONTENT_TYPES = "[Content_Types].xml";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const STRICT = "http://purl.oclc.org/ooxml/";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A relationship from one part to another. */
export interface Link {
  readonly id: string;
  /** The last word of the relationship's type, such as `worksheet`. */
  readonly kind: string;
  readonly path: string;
  remove(): void;
}

export interface NewPart {
  readonly kind: string;
  /** A `#` stands for the first number that is free. */
  readonly path: string;
  readonly contentType: string;
  readonly content: string | Uint8Array;
}

export const spreadsheetType = (name: string): string =>
  `application/vnd.openxmlformats-officedocument.spreadsheetml.${name}+xml`;

/** The zip of linked parts that an .xlsx file is (ECMA-376 part 2). The package's root has the path "". */
export class Package {
  private readonly parts: Map<string, Uint8Array | Document>;

  /** Opens a file, or starts an empty one. */
  constructor(file?: Uint8Array) {
    this.parts = new Map(file ? partsOf(file) : []);
    if (file) return;
    const links = tag("Default", {
      Extension: "rels",
      ContentType: "application/vnd.openxmlformats-package.relationships+xml",
    });
    this.write(CONTENT_TYPES, tag("Types", { xmlns: `${PACKAGE}/content-types` }, links));
  }

  text(path: string): string {
    const part = this.parts.get(path);
    if (!part) throw new InputError(`The workbook's file is damaged: it lacks ${path}.`);
    return part instanceof Uint8Array ? strFromU8(part) : new XMLSerializer().serializeToString(part.documentElement);
  }

  /** A part's root element. Changes to it are saved. */
  xml(path: string): Element {
    const part = this.parts.get(path);
    const document = !part || part instanceof Uint8Array ? parseXml(this.text(path)) : part;
    this.parts.set(path, document);
    return document.documentElement;
  }

  write(path: string, content: string | Uint8Array): void {
    this.parts.set(path, typeof content === "string" ? strToU8(DECLARATION + content) : content);
  }

  /** A part's links to other parts of this file: all of them, or those of some kinds. */
  links(from: string, ...kinds: string[]): Link[] {
    if (!this.parts.has(linksPath(from))) return [];
    return all(this.xml(linksPath(from)), "Relationship")
      .filter((element) => element.getAttribute("TargetMode") !== "External")
      .map((element) => ({
        id: element.getAttribute("Id") ?? "",
        kind: element.getAttribute("Type")?.split("/").at(-1) ?? "",
        path: decodeURI(new URL(element.getAttribute("Target") ?? "", `file:///${from}`).pathname.slice(1)),
        remove: () => remove(element),
      }))
      .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind));
  }

  /** The link that an element of a part names in its `r:id`. */
  linkOf(from: string, element: Element): Link | undefined {
    return this.links(from).find(({ id }) => id === element.getAttributeNS(RELATIONSHIPS, "id"));
  }

  /** Adds a part and a link to it. */
  add(from: string, part: NewPart): { id: string; path: string } {
    const path = firstFree(part.path, (candidate) => this.parts.has(candidate));
    this.write(path, part.content);
    this.setContentType(path, part.contentType);
    if (!this.parts.has(linksPath(from)))
      this.write(linksPath(from), tag("Relationships", { xmlns: `${PACKAGE}/relationships` }));
    const links = this.xml(linksPath(from));
    const ids = new Set(all(links, "Relationship").map((link) => link.getAttribute("Id")));
    const id = firstFree("rId#", (candidate) => ids.has(candidate));
    const Target = "../".repeat(Math.max(from.split("/").length - 2, 0)) + (from ? path.replace(/^xl\//, "") : path);
    insert(links, tag("Relationship", { Id: id, Type: `${RELATIONSHIPS}/${part.kind}`, Target }));
    return { id, path };
  }

  setContentType(path: string, contentType: string): void {
    const types = this.xml(CONTENT_TYPES);
    all(types, "Override")
      .filter((type) => type.getAttribute("PartName") === `/${path}`)
      .forEach(remove);
    insert(types, tag("Override", { PartName: `/${path}`, ContentType: contentType }));
  }

  /** The parts that links lead to from the root. Nothing else is saved, so removing a link removes all behind it. */
  reachable(): string[] {
    const paths = new Set([""]);
    for (const path of paths) for (const link of this.links(path)) paths.add(link.path);
    return [...paths].flatMap((path) => [path, linksPath(path)]).filter((path) => this.parts.has(path));
  }

  save(): Uint8Array {
    const paths = new Set([CONTENT_TYPES, ...this.reachable()]);
    for (const type of all(this.xml(CONTENT_TYPES), "Override")) {
      if (!paths.has(decodeURI(type.getAttribute("PartName") ?? "").slice(1))) remove(type);
    }
    const bytesOf = (path: string): Uint8Array => {
      const part = this.parts.get(path);
      return part instanceof Uint8Array ? part : strToU8(DECLARATION + this.text(path));
    };
    return zipSync(Object.fromEntries([...paths].map((path) => [path, bytesOf(path)])), { level: 1 });
  }
}

export function isZip(file: Uint8Array): boolean {
  return file[0] === 0x50 && file[1] === 0x4b && file[2] < 0x20;
}

function partsOf(file: Uint8Array): [string, Uint8Array][] {
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(file);
  } catch {
    throw new InputError("The workbook's file is damaged or cut short.");
  }
  const isStrict = strFromU8(parts[linksPath("")] ?? new Uint8Array()).includes(STRICT);
  return Object.entries(parts).map(([path, bytes]) => [
    path,
    isStrict && /\.(xml|rels)$/.test(path) ? strToU8(transitional(strFromU8(bytes))) : bytes,
  ]);
}

/** Strict Open XML is a subset of the usual kind, under other namespaces. */
function transitional(markup: string): string {
  return markup
    .replace(
      /="http:\/\/purl\.oclc\.org\/ooxml\/(\w+)\/([^"]*)/g,
      (_, family: string, rest: string) =>
        `="http://schemas.openxmlformats.org/${family}/2006/${rest.replace(/(extended|custom)Properties/, "$1-properties")}`,
    )
    .replace(/(<(?:\w+:)?workbook(?:Pr)?\b[^>]*) (?:conformance|dateCompatibility)="\w+"/g, "$1");
}

function linksPath(path: string): string {
  return path.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);
}

function firstFree(pattern: string, isTaken: (candidate: string) => boolean): string {
  let number = 1;
  while (pattern.includes("#") && isTaken(pattern.replace("#", String(number)))) number++;
  return pattern.replace("#", String(number));
}
