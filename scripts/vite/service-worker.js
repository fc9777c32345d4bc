// Builds the service worker as sw.js, with the list of this release's files in front.

import { createHash } from "node:crypto";

const FILE_NAME = "sw.js";
/** Few visits need the readers and the writers of files, so each is kept only once it has been used. */
const ON_DEMAND = /topolane_(readers|writers)_bg/;

/**
 * @param {string} entry
 * @returns {import("vite").Plugin}
 */
export function serviceWorker(entry) {
  return {
    name: "service-worker",
    apply: "build",
    enforce: "post",
    buildStart() {
      this.emitFile({ type: "chunk", id: entry, fileName: FILE_NAME });
    },
    generateBundle(_options, bundle) {
      const files = Object.keys(bundle)
        .filter((name) => /^(assets|manual)\//.test(name) && !ON_DEMAND.test(name))
        .sort();
      const [page, script] = [bundle["index.html"], bundle[FILE_NAME]];
      if (page.type !== "asset" || script.type !== "chunk") this.error("the page or its worker is missing");
      // The names of the assets hold their hashes, so with the page and the manual they identify a release.
      const hash = createHash("sha256").update(files.join()).update(page.source);
      for (const file of files.map((name) => bundle[name]))
        if (file.type === "asset" && file.fileName.startsWith("manual/")) hash.update(file.source);
      const release = { id: hash.digest("hex").slice(0, 16), files };
      script.code = `const RELEASE = ${JSON.stringify(release)};\n${script.code}`;
    },
  };
}
