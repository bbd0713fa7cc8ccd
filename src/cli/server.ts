import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { readSiteFile, siteFiles } from "./site";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xml": "application/xml",
};

export interface ServeOptions {
  /** 0 takes any free port. */
  readonly port: number;
  /** With a certificate and its key the site is served over HTTPS, as Excel requires. */
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
}

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

function respond(folder: string, url: string, request: http.IncomingMessage, response: http.ServerResponse): void {
  const [requested] = (request.url ?? "/").split("?");
  // A request is looked up among the site's files and never made into a path, so it cannot reach any other.
  const file = siteFiles(folder).find((name) => `/${name}` === requested);
  if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
  else if (requested === "/") response.writeHead(302, { Location: "/playground.html" }).end();
  else if (!file) response.writeHead(404, { "Content-Type": CONTENT_TYPES[".txt"] }).end("Not found\n");
  else {
    const content = readSiteFile(folder, file, url);
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream",
      "Content-Length": content.length,
      // The files of one version belong together, but Office shows its own icon in place of one that it may not keep.
      "Cache-Control": file.endsWith(".png") ? "max-age=86400" : "no-cache",
      "X-Content-Type-Options": "nosniff",
      // Excel on the web fetches functions.json from a page of its own.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(content);
  }
}

/** Serves a built site on the loopback interface. */
export async function serveSite(folder: string, { port, tls }: ServeOptions): Promise<RunningServer> {
  const server = tls ? https.createServer(tls) : http.createServer();
  await once(server.listen(port, "127.0.0.1"), "listening");
  // The certificate names localhost. Without one the number is safer: localhost may also be another server on IPv6.
  const url = `${tls ? "https://localhost" : "http://127.0.0.1"}:${(server.address() as AddressInfo).port}`;
  server.on("request", (request: http.IncomingMessage, response: http.ServerResponse) => {
    try {
      respond(folder, url, request, response);
    } catch {
      // A build may replace the files under a running server.
      response.writeHead(503).end();
    }
  });
  return {
    url,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
