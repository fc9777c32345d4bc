// Finds the system's Chromium and Firefox, for tests and benchmarks.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installSystemPackages } from "./run.js";

const CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
/** Chromium without its windows and toolbars. This names both the command and Debian's package. */
const HEADLESS_SHELL = "chromium-headless-shell";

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

/** The headless shell opens a page faster. Where it is missing, the whole browser stands in. */
export function findHeadlessShell() {
  return process.env.TOPOLANE_CHROMIUM ?? onPath([HEADLESS_SHELL, ...CHROMIUM_NAMES]);
}

export function installChromium() {
  if (findChromium() !== undefined) return;
  installSystemPackages(
    ["chromium", HEADLESS_SHELL, "fonts-dejavu-core"],
    "Chromium is not on PATH; TOPOLANE_CHROMIUM can name it.",
  );
}

export function findFirefox() {
  return process.env.TOPOLANE_FIREFOX ?? onPath(["firefox-esr", "firefox"]);
}

export function installFirefox() {
  if (findFirefox() === undefined)
    installSystemPackages(["firefox-esr"], "Firefox is not on PATH; TOPOLANE_FIREFOX can name it.");
}
