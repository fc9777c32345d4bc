// Adds the toolchains to the site under toolchains/, and gives the page their list as `virtual:toolchains`.

import { copyFileSync, createReadStream, mkdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { buildToolchains, SOURCES } from "../toolchains/build.js";

const FOLDER = "toolchains";
const MODULE = "virtual:toolchains";

/** @param {Record<string, string>} files */
function listOf(files) {
  const entries = Object.entries(files).map(([name, file]) => [
    name,
    { path: `${FOLDER}/${basename(file)}`, bytes: statSync(file).size },
  ]);
  return Object.fromEntries(entries);
}

/**
 * @param {string} site
 * @param {Record<string, string>} files
 */
function copyTo(site, files) {
  mkdirSync(join(site, FOLDER), { recursive: true });
  for (const file of [...Object.values(files), join(SOURCES, "LICENSES.txt")])
    copyFileSync(file, join(site, FOLDER, basename(file)));
}

/** @returns {import("vite").Plugin} */
export function toolchains() {
  /** @type {Record<string, string>} */
  let files = {};
  return {
    name: "toolchains",
    async buildStart() {
      if (!process.env.TOPOLANE_NO_TOOLCHAINS) files = await buildToolchains();
    },
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      return `export default ${JSON.stringify(process.env.TOPOLANE_TOOLCHAIN_LIST || listOf(files))};`;
    },
    writeBundle({ dir = "" }) {
      if (Object.keys(files).length > 0) copyTo(dir, files);
    },
    api: {
      /** For a site that was built without them. Gives their list. @param {string} site */
      async addTo(site) {
        files = await buildToolchains();
        copyTo(site, files);
        return listOf(files);
      },
    },
    configureServer(server) {
      server.middlewares.use(`/${FOLDER}`, (request, response, next) => {
        const file = Object.values(files).find((each) => `/${basename(each)}` === request.url);
        if (file) createReadStream(file).pipe(response);
        else next();
      });
    },
  };
}
