import fs from "node:fs";
import path from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import packageJson from "../../package.json";
import { BUILT_URL } from "../../scripts/build/metadata";
import { DIST, readBuilt } from "../support/built";

const manifest = new DOMParser().parseFromString(readBuilt("manifest.xml"), "application/xml").documentElement;
const all = (name, parent = manifest) => Array.from(parent.getElementsByTagName(name));
const children = (element) => Array.from(element.childNodes, (node) => node.localName).filter(Boolean);
const resource = (id) => all("*", all("Resources")[0]).find((element) => element.getAttribute("id") === id);
const builtFile = (url) => path.join(DIST, url.slice(BUILT_URL.length));

test("elements stand in the order that Microsoft's schema demands", () => {
  const order = (name) => children(all(name).at(-1)).join(" ");
  expect(children(manifest).join(" ")).toBe(
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
      "Hosts Requirements DefaultSettings Permissions VersionOverrides",
  );
  expect(order("Host")).toBe("Runtimes AllFormFactors DesktopFormFactor");
  expect(order("DesktopFormFactor")).toBe("GetStarted FunctionFile ExtensionPoint");
  expect(order("Control")).toBe("Label Supertip Icon Action");
  expect(order("Resources")).toBe("Images Urls ShortStrings LongStrings");
});

test("the version is the package's", () => {
  expect(all("Version")[0].textContent).toBe(`${packageJson.version}.0`);
});

test("functions, ribbon button and pane share one long-lived runtime", () => {
  const [runtime] = all("Runtime");
  const users = [all("FunctionFile")[0], ...["Page", "Action"].map((name) => all("SourceLocation", all(name)[0])[0])];
  expect(runtime.getAttribute("lifetime")).toBe("long");
  for (const user of users) expect(user.getAttribute("resid")).toBe(runtime.getAttribute("resid"));
  expect(all("Set").map((set) => set.getAttribute("Name"))).toContain("SharedRuntime");
});

test("every resource that is used exists, and every one that exists is used", () => {
  const values = (attribute, elements) => new Set(elements.map((each) => each.getAttribute(attribute)).filter(Boolean));
  expect(values("resid", all("*"))).toEqual(values("id", all("*", all("Resources")[0])));
});

test("ids and strings are within Microsoft's lengths", () => {
  const longest = (parent, attribute) =>
    Math.max(...all("*", all(parent)[0]).map((element) => element.getAttribute(attribute)?.length ?? 0));
  expect(longest("Resources", "id")).toBeLessThanOrEqual(32);
  expect(longest("bt:ShortStrings", "DefaultValue")).toBeLessThanOrEqual(125);
  expect(longest("bt:LongStrings", "DefaultValue")).toBeLessThanOrEqual(250);
});

test("every address is a file of the build", () => {
  const addresses = all("*")
    .map((element) => element.getAttribute("DefaultValue"))
    .filter((value) => value?.includes("://"));
  expect(addresses.length).toBeGreaterThan(8);
  expect(addresses.filter((url) => !url.startsWith(BUILT_URL) || !fs.existsSync(builtFile(url)))).toEqual([]);
});

test("each icon is a PNG of the size that it is declared to be", () => {
  const ribbon = all("bt:Image", all("Control")[0]);
  const icons = [
    [all("IconUrl")[0], 32],
    [all("HighResolutionIconUrl")[0], 64],
    ...ribbon.map((image) => [resource(image.getAttribute("resid")), Number(image.getAttribute("size"))]),
  ];
  expect(ribbon.map((image) => image.getAttribute("size"))).toEqual(["16", "32", "80"]);
  for (const [element, size] of icons) {
    const png = fs.readFileSync(builtFile(element.getAttribute("DefaultValue")));
    expect([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
  }
});
