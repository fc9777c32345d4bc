// The hash of everything that pkg/ is built from.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.js";

export const HASH_FILE = "source-hash.txt";
const FILES = ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.js"];
const FOLDERS = ["src", "scripts/entry", "tools/bindgen"];
const NOT_IN_WASM = /^src\/(cli\/|main\.rs$)/;

export function sourceHash() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map(
      (name) => `${folder}/${name.replaceAll("\\", "/")}`,
    ),
  );
  const paths = [...FILES, ...inFolders].filter(
    (path) => !NOT_IN_WASM.test(path) && statSync(join(root, path)).isFile(),
  );
  const hash = createHash("sha256");
  for (const path of paths.sort())
    hash
      .update(`${path}\0`)
      .update(readFileSync(join(root, path)))
      .update("\0");
  return hash.digest("hex");
}
