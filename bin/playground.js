#!/usr/bin/env node
// `topolane-playground`: serves the built page on loopback.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serveFolder } from "./serve.js";

const USAGE = `Serves the Topolane playground on this computer only.

Usage: topolane-playground [--port N] [--base /PATH/]

  --port N       the port; 0 takes any free one (default: 4173)
  --base /PATH/  the path to serve under (default: /)`;

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

function readArguments() {
  const options = /** @type {const} */ ({
    port: { type: "string", default: "4173" },
    base: { type: "string", default: "/" },
    help: { type: "boolean", short: "h" },
  });
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return refuse(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
}

const { port, base, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (!/^\d+$/.test(port) || Number(port) > 65535) refuse(`the port is "${port}"; it must be 0 to 65535`);
const site = fileURLToPath(new URL("../dist", import.meta.url));
if (!existsSync(site)) refuse("the page is not built; run `npm run build`");

try {
  const { url } = await serveFolder(site, { port: Number(port), base });
  console.log(`Topolane is at ${url}`);
} catch (error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  refuse(code === "EADDRINUSE" ? `port ${port} is taken; choose another with --port` : message);
}
