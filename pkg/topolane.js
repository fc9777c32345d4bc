// The stable interface. In Node.js it is ready on import; in a browser, `await init()` first.

import * as core from "./core.js";
import * as readers from "./topolane_readers.js";

// A lookup and not an import, so that bundlers have no Node.js module to resolve.
const files = globalThis.process?.getBuiltinModule?.("node:fs");
const module = new URL("topolane_bg.wasm", import.meta.url);
const readersModule = new URL("topolane_readers_bg.wasm", import.meta.url);
let hasReaders = false;

/**
 * In Node.js the readers' module is read when a project file first needs it.
 * @param {string} format
 * @param {string} text
 * @param {string} given
 */
function convertProject(format, text, given) {
  if (!hasReaders && files) readers.initSync({ module: files.readFileSync(readersModule) });
  hasReaders = true;
  try {
    return readers.convertProject(format, text, given);
  } catch (trap) {
    readers.__wbg_reset_state();
    throw trap;
  }
}

const isOnDisk = files && module.protocol === "file:" && files.existsSync(module);
if (isOnDisk) {
  core.initSync({ module: files.readFileSync(module) });
  core.setReaders({ convertProject });
}

/** @param {Parameters<typeof readers.default>[0]} [options] */
export async function loadReaders(options) {
  if (isOnDisk) return;
  await Promise.all([core.default(), readers.default(options)]);
  hasReaders = true;
  core.setReaders({ convertProject });
}

/**
 * Wraps a function of the module so that a trap, such as running out of memory, is an error like any other.
 * A trap leaves the instance's stack and heap in an unknown state, and wasm memory never shrinks, so the
 * instance is replaced by a new one.
 * @template {(...args: never[]) => unknown} F
 * @param {F} call
 * @returns {(...args: Parameters<F>) => unknown}
 */
function recoverFromTraps(call) {
  return (...args) => {
    try {
      return call(...args);
    } catch (cause) {
      // The module passes on in a list what a callback threw.
      if (Array.isArray(cause)) throw cause[0];
      // Engines report a full stack as a RangeError, or in Firefox as an InternalError.
      const name = cause instanceof Error && !("kind" in cause) ? cause.name : "";
      if (!["RuntimeError", "RangeError", "InternalError"].includes(name)) throw cause;
      core.__wbg_reset_state();
      if (isOnDisk || hasReaders) core.setReaders({ convertProject });
      const reason = `the WebAssembly module stopped (${cause}), most likely for lack of memory`;
      throw Object.assign(new Error(reason, { cause }), { kind: "internal", code: "trap", reason });
    }
  };
}

export const check = recoverFromTraps(core.check);
export const extract = recoverFromTraps(core.extract);
export const generate = recoverFromTraps(core.generate);
export const report = recoverFromTraps(core.report);
export const solveAssign = recoverFromTraps(core.solveAssign);
export const solveCompile = recoverFromTraps(core.solveCompile);
export const solveDepend = recoverFromTraps(core.solveDepend);
export const solveInstall = recoverFromTraps(core.solveInstall);
export const solvePartition = recoverFromTraps(core.solvePartition);
export const solvePlan = recoverFromTraps(core.solvePlan);
export { default, initSync } from "./core.js";
