import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CommandError } from "./command-error";
import { serveSite, type RunningServer, type ServeOptions } from "./server";

const DEFAULT_PORT = 3000;

function readPort(text: string | undefined): number {
  if (text === undefined) return DEFAULT_PORT;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new CommandError(`--port must be a whole number from 0 to 65535, not "${text}".`);
}

/** The certificate for localhost that Microsoft's office-addin-dev-certs makes and has the system trust. */
function developmentCertificate(): ServeOptions["tls"] {
  const folder = path.join(os.homedir(), ".office-addin-dev-certs");
  const [cert, key] = ["localhost.crt", "localhost.key"].map((name) => path.join(folder, name));
  if (!fs.existsSync(cert) || !fs.existsSync(key)) {
    throw new CommandError("--https needs a certificate for localhost. Make one: npx office-addin-dev-certs install");
  }
  return { cert: fs.readFileSync(cert), key: fs.readFileSync(key) };
}

/** Starts the server as the command line asks, and explains a port that cannot be had. */
export async function serve(site: string, flags: { port?: string; https?: boolean }): Promise<RunningServer> {
  const port = readPort(flags.port);
  const tls = flags.https ? developmentCertificate() : undefined;
  try {
    return await serveSite(site, { port, tls });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cure = "choose another with --port (0 takes any free one)";
    if (code === "EADDRINUSE") throw new CommandError(`Port ${port} is already in use. Stop what uses it, or ${cure}.`);
    if (code === "EACCES") throw new CommandError(`You are not allowed to use port ${port}, so ${cure}.`);
    throw error;
  }
}
