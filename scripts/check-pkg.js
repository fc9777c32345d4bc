// Fails if the committed pkg/ was built from other sources than the present ones.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "./lib/run.js";
import { HASH_FILE, sourceHash } from "./lib/source-hash.js";

if (readFileSync(join(root, "pkg", HASH_FILE), "utf8").trim() !== sourceHash()) {
  fail("pkg/ is stale. Run `npm run build:wasm` and commit the result.");
}
console.log("pkg/ matches its sources.");
