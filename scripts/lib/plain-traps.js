// Makes the compiler's own checks trap without a message, as wasm-snip does. Each check still stops the module, and
// wasm-opt then drops the code that passes its index, its length and its place.

import { readFileSync, writeFileSync } from "node:fs";

const FAILED_CHECK =
  /^core\b.*::(panic_bounds_check|slice_index_fail|slice_error_fail|len_mismatch_fail|panic_const_\w+)$|^alloc\b.*::(handle_error|handle_alloc_error|capacity_overflow)$|::option::unwrap_failed$/;

/** @param {string} path A module that has the names of its functions. */
export async function usePlainTraps(path) {
  const { default: binaryen } = await import("binaryen");
  // The package's types leave this class out.
  const functions =
    /** @type {{ getName(own: number): string, setBody(own: number, body: number): void }} */ (
      Reflect.get(binaryen, "Function")
    );
  const module = binaryen.readBinary(readFileSync(path));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const own = module.getFunctionByIndex(index);
    if (FAILED_CHECK.test(functions.getName(own))) functions.setBody(own, module.unreachable());
  }
  binaryen.setDebugInfo(true);
  writeFileSync(path, module.emitBinary());
}
