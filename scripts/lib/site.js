// Builds the page with the committed pkg/, so without Rust.

import { installNodeModules } from "./node-modules.js";
import { run } from "./run.js";

/** Takes `--without-toolchains` out of this process's arguments, and gives the options for `buildSite`. */
export function takeBuildOptions() {
  const index = process.argv.indexOf("--without-toolchains");
  if (index >= 0) process.argv.splice(index, 1);
  return { toolchains: index < 0 };
}

/** Without `toolchains`, a `toolchainList` is the address at which the page awaits them. */
export function buildSite({ toolchains = true, toolchainList = "", install = installNodeModules } = {}) {
  install();
  // Only warnings: `npm pack` runs this, and people read the archive's name from its output.
  run(
    "npx",
    ["--no-install", "vite", "build", "--logLevel", "warn"],
    toolchains ? {} : { TOPOLANE_NO_TOOLCHAINS: "1", TOPOLANE_TOOLCHAIN_LIST: toolchainList },
  );
}
