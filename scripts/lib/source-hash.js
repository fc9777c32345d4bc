// The hash of everything that pkg/ is built from.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.js";

export const HASH_FILE = "source-hash.txt";
const FILES = [
  "Cargo.toml",
  "Cargo.lock",
  "scripts/build-wasm.js",
  "scripts/lib/cold-functions.js",
  "scripts/lib/function-order.js",
  "scripts/lib/plain-traps.js",
];
const FOLDERS = ["src", "scripts/entry", "tools/bindgen", "tools/readers", "tools/writers"];
/** File managers and editors leave other files, such as `Thumbs.db` and `lib.rs~`. */
const SOURCE = /\.(rs|toml|js|ts|in|out)$/;
/** They also leave hidden files, such as `.DS_Store` and `._lib.rs`. */
const HIDDEN = /\/\./;
const NOT_IN_WASM = /^src\/(cli\/|main\.rs$)/;

/**
 * The paths, from the checkout's root, that the hash covers.
 * @param {string} checkout
 */
export function sourcePaths(checkout) {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(checkout, folder), { recursive: true, encoding: "utf8" }).map(
      (name) => `${folder}/${name.replaceAll("\\", "/")}`,
    ),
  );
  const sources = inFolders.filter(
    (path) => SOURCE.test(path) && !HIDDEN.test(path) && !NOT_IN_WASM.test(path),
  );
  return [...FILES, ...sources].sort();
}

export function sourceHash(checkout = root) {
  const hash = createHash("sha256");
  for (const path of sourcePaths(checkout))
    hash
      .update(`${path}\0`)
      .update(readFileSync(join(checkout, path)))
      .update("\0");
  return hash.digest("hex");
}
