// Makes the compiler's own checks trap without a message, as wasm-snip does. Each check still stops the module, and
// wasm-opt then drops the code that passes its index, its length and its place.

import { readFileSync, writeFileSync } from "node:fs";

const FAILED_CHECK =
  /^core\b.*::(panic_bounds_check|slice_index_fail|slice_error_fail|len_mismatch_fail|panic_const_\w+)$|^alloc\b.*::(handle_error|handle_alloc_error|capacity_overflow)$|::option::unwrap_failed$/;

/**
 * Replaces each branch to a failed check by a trap on the spot. That is the same bytes everywhere, and compresses well.
 * @param {any} binaryen Its types leave out the classes of expressions.
 * @param {any} module
 * @param {number} body
 */
function trapInPlace(binaryen, module, body) {
  const { Block, Break, Call, Loop, getExpressionId } = binaryen;
  const failures = new Set();
  /** @type {(expression: number, failsAfter: boolean) => void} */
  const visit = (expression, failsAfter) => {
    const id = getExpressionId(expression);
    if (id === binaryen.LoopId) visit(Loop.getBody(expression), failsAfter);
    if (id !== binaryen.BlockId) return;
    if (failsAfter) failures.add(Block.getName(expression));
    let fails = failsAfter;
    for (let index = Block.getNumChildren(expression) - 1; index >= 0; index--) {
      const child = Block.getChildAt(expression, index);
      const kind = getExpressionId(child);
      const isCheck = kind === binaryen.BreakId && !Break.getValue(child) && Break.getCondition(child);
      if (isCheck && failures.has(Break.getName(child)))
        Block.setChildAt(expression, index, module.if(Break.getCondition(child), module.unreachable()));
      visit(child, fails);
      if (kind !== binaryen.LocalSetId)
        fails = kind === binaryen.CallId && FAILED_CHECK.test(Call.getTarget(child));
      else fails &&= getExpressionId(binaryen.LocalSet.getValue(child)) === binaryen.LocalGetId;
    }
  };
  visit(body, false);
}

/** @param {string} path A module that has the names of its functions. */
export async function usePlainTraps(path) {
  const { default: binaryen } = await import("binaryen");
  // The package's types leave this class out.
  const functions =
    /** @type {{ getName(own: number): string, getBody(own: number): number, setBody(own: number, body: number): void }} */ (
      Reflect.get(binaryen, "Function")
    );
  const module = binaryen.readBinary(readFileSync(path));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const own = module.getFunctionByIndex(index);
    if (FAILED_CHECK.test(functions.getName(own))) functions.setBody(own, module.unreachable());
    else if (functions.getBody(own)) trapInPlace(binaryen, module, functions.getBody(own));
  }
  binaryen.setDebugInfo(true);
  writeFileSync(path, module.emitBinary());
}
