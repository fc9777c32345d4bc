// Installs the npm dependencies when they are missing or out of date.

import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { root, run } from "./run.js";

const MODULES = join(root, "node_modules");
/** npm's own record of a whole install, and ours of one that can only build the site. */
const STAMPS = { whole: ".package-lock.json", site: ".site-only" };
/** What only tests, lints and the wasm build need. It is three quarters of the time of an install. */
const TOOLS = /playwright|puppeteer|vitest|biome|binaryen|^typescript$|^@types\//;

/** @param {string} stamp */
function isCurrent(stamp) {
  const path = join(MODULES, stamp);
  return existsSync(path) && statSync(path).mtimeMs >= statSync(join(root, "package-lock.json")).mtimeMs;
}

export function installNodeModules() {
  if (!isCurrent(STAMPS.whole)) installLockedPackages(root);
}

/** Enough to build and serve the site. A checkout that has had a whole install keeps one. */
export function installSiteModules() {
  if (existsSync(join(MODULES, STAMPS.whole))) return installNodeModules();
  if (isCurrent(STAMPS.site)) return;
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  for (const name of Object.keys(manifest.devDependencies))
    if (TOOLS.test(name)) delete manifest.devDependencies[name];
  const folder = join(root, ".site-install");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  copyFileSync(join(root, "package-lock.json"), join(folder, "package-lock.json"));
  installLockedPackages(folder);
  renameSync(join(folder, "node_modules", STAMPS.whole), join(folder, "node_modules", STAMPS.site));
  rmSync(MODULES, { recursive: true, force: true });
  renameSync(join(folder, "node_modules"), MODULES);
  rmSync(folder, { recursive: true });
}

/** @param {string} folder Has a package.json and its lock file. */
export function installLockedPackages(folder) {
  // Under `npm install -g` or `npm pack --dry-run`, those flags arrive here through the environment.
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--global=false", "--dry-run=false"];
  run("npm", ["ci", ...flags], {}, folder);
}
