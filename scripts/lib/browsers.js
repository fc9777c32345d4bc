// Finds the system's Chromium, for tests and benchmarks.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installSystemPackages } from "./run.js";

const CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function findChromium() {
  return process.env.TOPOLANE_CHROMIUM ?? onPath(CHROMIUM_NAMES);
}

export function installChromium() {
  if (findChromium() !== undefined) return;
  installSystemPackages(
    ["chromium", "fonts-dejavu-core"],
    "Chromium is not on PATH; TOPOLANE_CHROMIUM can name it.",
  );
}
