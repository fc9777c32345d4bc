// Builds the page with the committed pkg/, so without Rust.

import { installNodeModules } from "./node-modules.js";
import { run } from "./run.js";

export function buildSite() {
  installNodeModules();
  // Only warnings: `npm pack` runs this, and people read the archive's name from its output.
  run("npx", ["--no-install", "vite", "build", "--logLevel", "warn"]);
}
