// A static file server on loopback, with nothing that a plain static host would lack.

import { once } from "node:events";
import { createServer } from "node:http";
import serveStatic from "serve-static";

/**
 * Starts serving, and resolves to the server and its address.
 * @param {string} folder
 * @returns {Promise<{ server: import("node:http").Server, url: string }>}
 */
export async function serveFolder(folder, { port = 0, base = "/" } = {}) {
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  const mount = new URL(prefix, "http://localhost").pathname;
  const serve = serveStatic(folder, {
    redirect: false,
    etag: false,
    lastModified: false,
    setHeaders: (response) =>
      response.setHeader("Cache-Control", "no-cache").setHeader("X-Content-Type-Options", "nosniff"),
  });
  const server = createServer((request, response) => {
    const { url = "" } = request;
    const refuse = () => response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    if (`${url}/` === mount) response.writeHead(301, { Location: mount }).end();
    else if (!url.startsWith(mount)) refuse();
    else serve(Object.assign(request, { url: url.slice(mount.length - 1) }), response, refuse);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, url: `http://127.0.0.1:${bound.port}${prefix}` };
}
