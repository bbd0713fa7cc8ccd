import { InputError } from "../../engine/errors";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const ESCAPES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };
const CHARACTERS = new Map(Object.entries(ESCAPES).map(([character, name]) => [name, character]));

type Attributes = Record<string, string | number | false | undefined>;

/** An element's markup. Attributes are escaped, and dropped if `false` or `undefined`; the content is markup. */
export function tag(name: string, attributes: Attributes = {}, ...content: (string | false | undefined)[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  const inner = content.filter(Boolean).join("");
  return `<${name}${written.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

/** Text as markup. What XML cannot hold is spelt `_x0007_`, as Excel does. */
export function escapeXml(text: string): string {
  const spell = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .replace(/_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu, spell)
    .replace(/[&<>"]/g, (character) => `&${ESCAPES[character]};`);
}

export function unescapeXml(markup: string): string {
  return markup.replace(/&(#?)(\w+);/g, (entity, isNumber: string, name: string) =>
    isNumber ? String.fromCodePoint(Number(`0${name}`)) : (CHARACTERS.get(name) ?? entity),
  );
}

export function parseXml(markup: string): Document {
  try {
    const document = new DOMParser().parseFromString(markup, "application/xml");
    if (all(document, "parsererror").length === 0) return document;
  } catch (error) {
    // A browser's parser reports bad markup in the document, and the one for Node throws.
    if ((error as Error).name !== "ParseError") throw error;
  }
  throw new InputError("The workbook's file is damaged.");
}

/** The descendants with one of these local names, in any namespace, since Excel's extensions repeat the names. */
export function all(parent: Document | Element, ...names: string[]): Element[] {
  return names.flatMap((name) => Array.from(parent.getElementsByTagNameNS("*", name)));
}

export function childrenOf(parent: Element): Element[] {
  return Array.from(parent.childNodes).filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

/** Adds an element, given as markup in the parent's namespace, at the end or before a sibling. */
export function insert(parent: Element, markup: string, before: Node | null = null): Element {
  const wrapper = parseXml(tag("wrapper", { xmlns: parent.namespaceURI ?? "", "xmlns:r": RELATIONSHIPS }, markup));
  return parent.insertBefore(parent.ownerDocument.importNode(childrenOf(wrapper.documentElement)[0], true), before);
}

/** Lists that the schema forbids to be empty. */
const LISTS =
  /^(definedNames|hyperlinks|conditionalFormattings?|dataValidations|sparklines|sparklineGroups?|pivotCaches|custom(Workbook|Sheet)Views|ext|extLst)$/;
/** What describes a list, and is no item of it. */
const FITTINGS = /^(sqref|color[A-Z]\w+)$/;

/** Removes an element, and with it any list that it leaves empty. */
export function remove(element: Element): void {
  const parent = element.parentNode as Element | null;
  if (!parent) return;
  parent.removeChild(element);
  const items = childrenOf(parent).filter(({ localName }) => !FITTINGS.test(localName));
  if (parent.hasAttribute("count")) parent.setAttribute("count", String(items.length));
  if (items.length === 0 && LISTS.test(parent.localName)) remove(parent);
}
