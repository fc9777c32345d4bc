// A static file server on loopback, with nothing that a plain static host would lack.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".webmanifest", "application/manifest+json"],
  [".wasm", "application/wasm"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
]);

/**
 * The file that a request's path names, if it lies in the folder.
 * @param {string} folder
 * @param {string} base
 * @param {string} requested
 */
function locate(folder, base, requested) {
  const path = decodeURIComponent(new URL(requested, "http://localhost").pathname);
  if (!path.startsWith(base)) return undefined;
  const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  return file.startsWith(folder + sep) ? file : undefined;
}

/**
 * @param {string} folder
 * @param {string} base
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 */
async function respond(folder, base, request, response) {
  if (`${request.url}/` === base) return response.writeHead(301, { Location: base }).end();
  try {
    const file = locate(folder, base, request.url ?? "/") ?? "";
    const body = await readFile(file);
    const type = TYPES.get(extname(file)) ?? "application/octet-stream";
    response.writeHead(200, {
      "Content-Type": type,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  }
}

/**
 * Starts serving, and resolves to the server and its address.
 * @param {string} folder
 * @returns {Promise<{ server: import("node:http").Server, url: string }>}
 */
export function serveFolder(folder, { port = 0, base = "/" } = {}) {
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  const server = createServer((request, response) => respond(resolve(folder), prefix, request, response));
  return new Promise((listening, failed) => {
    server.once("error", failed);
    server.listen(port, "127.0.0.1", () => {
      const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
      listening({ server, url: `http://127.0.0.1:${bound.port}${prefix}` });
    });
  });
}
