import { once } from "node:events";
import http from "node:http";
import { version } from "../../package.json";
import { readBuilt } from "../support/built";
import { scratchFolder } from "../support/scratch-folder";
import { startServing, tailsheet } from "./support";

const emptyHome = scratchFolder();
let server;
beforeAll(async () => (server = await startServing()));
afterAll(() => server.stop());

/** Sends the path as it is written, which `fetch` would tidy first. */
async function statusOf(path, method = "GET") {
  const [response] = await once(http.request(server.url, { path, method, agent: false }).end(), "response");
  return response.resume().statusCode;
}

test("the server is on loopback, and its root leads to the playground", async () => {
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  const response = await fetch(server.url);
  expect(response.headers.get("content-type")).toMatch(/^text\/html/);
  expect(await response.text()).toBe(readBuilt("playground.html"));
});

test("the pane is found under the query that Excel adds", async () => {
  expect(await statusOf("/taskpane.html?_host_Info=Excel$Win32$16.01$en-US")).toBe(200);
});

test("the manifest and the metadata point at the port in use", async () => {
  for (const file of ["manifest.xml", "functions.json"]) {
    const response = await fetch(`${server.url}/${file}`);
    const text = await response.text();
    expect(text).toContain(`${server.url}/help/`);
    expect(text).not.toContain("localhost:3000");
    expect(response.headers.get("access-control-allow-origin")).toBe("*");
  }
});

test.each(["/../package.json", "/%2e%2e/package.json", "/..\\package.json", "/../lib/cli.js", "/help", "/%", "/%00"])(
  "%s is not one of the site's files",
  async (path) => expect(await statusOf(path)).toBe(404),
);

test("nothing can be written", async () => {
  expect(await statusOf("/functions.js", "PUT")).toBe(405);
});

test("a busy port is named, with the cure", () => {
  const { port } = new URL(server.url);
  const { status, stderr } = tailsheet(["--port", port, "--no-open"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^tailsheet: Port ${port} is already in use.*--port.*\n$`));
});

test.each([
  [["--port", "http"], /--port must be a whole number/],
  [["--port", "70000"], /--port must be a whole number/],
  [["--prot", "1"], /Unknown option '--prot'.*Usage/s],
  [["exprot"], /no command "exprot".*Usage/s],
  [["--https"], /npx office-addin-dev-certs install/],
])("%j is refused with a reason", (args, message) => {
  const { status, stderr } = tailsheet(args, { env: { ...process.env, HOME: emptyHome, USERPROFILE: emptyHome } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test("it tells its version and its usage", () => {
  expect(tailsheet(["--version"]).stdout).toBe(`${version}\n`);
  expect(tailsheet(["export", "--help"]).stdout).toContain("tailsheet export DIR --url");
});
