// `npm start [-- --without-toolchains]`: installs what the page needs, builds it and serves it. Other arguments go to the server.
//
// The toolchains take a minute on a new machine, so they are added to the site while it is being served.

import { fork } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { installSiteModules } from "./lib/node-modules.js";
import { root } from "./lib/run.js";
import { buildSite, takeBuildOptions } from "./lib/site.js";

// The service worker keeps what is under assets/ for good, so each build's list has a name of its own.
const toolchainList = takeBuildOptions().toolchains ? `assets/toolchains-${Date.now()}.json` : undefined;
buildSite({ toolchains: false, toolchainList, install: installSiteModules });
await import("../bin/playground.js");

if (toolchainList) {
  const listFile = join(root, "dist", toolchainList);
  fork(join(root, "scripts", "toolchains", "add.js"), [listFile], { cwd: root }).on("exit", (code) => {
    if (code === 0) return;
    console.error("The toolchains could not be prepared, so the page runs no C, C++ or Python.");
    writeFileSync(listFile, "{}");
  });
}
