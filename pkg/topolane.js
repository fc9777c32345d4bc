// The stable interface. In Node.js it is ready on import; in a browser, `await init()` first.

import init, { initSync } from "./core.js";

// A lookup and not an import, so that bundlers have no Node.js module to resolve.
const files = globalThis.process?.getBuiltinModule?.("node:fs");
const module = new URL("topolane_bg.wasm", import.meta.url);
if (files && module.protocol === "file:" && files.existsSync(module))
  initSync({ module: files.readFileSync(module) });

export {
  check,
  generate,
  solveAssign,
  solveCompile,
  solveDepend,
  solveInstall,
  solvePartition,
  solvePlan,
} from "./core.js";
export { initSync };
export default init;
