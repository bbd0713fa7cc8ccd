import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { ROOT } from "../support/built";

const CLI = path.join(ROOT, "lib/cli.js");

/** Runs the built command to its end: `{ status, stdout, stderr }`. */
export const tailsheet = (args, options) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", timeout: 30_000, ...options });

/** Starts the built command's server on a free port: `{ url, stop }`. */
export async function startServing() {
  const child = spawn(process.execPath, [CLI, "--port", "0", "--no-open"], { stdio: ["ignore", "pipe", "inherit"] });
  const [output] = await once(child.stdout, "data");
  child.stdout.resume();
  return { url: /http:\/\/[^/]+/.exec(output)[0], stop: () => child.kill() };
}
