// Adds the toolchains to the site in dist/, and then writes their list to the file that is its argument.

import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadConfigFromFile } from "vite";
import { root } from "../lib/run.js";

const [listFile] = process.argv.slice(2);
// Their build imports TypeScript, which Vite translates for its own plugins.
const loaded = await loadConfigFromFile({ command: "build", mode: "production" });
const plugins = /** @type {import("vite").Plugin[]} */ (loaded?.config.plugins);
const list = await plugins.find(({ name }) => name === "toolchains")?.api.addTo(join(root, "dist"));
// The page must never read half of it.
writeFileSync(`${listFile}.part`, JSON.stringify(list));
renameSync(`${listFile}.part`, listFile);
