// Finds the functions of the core that are compiled for size. Cargo has one level of optimisation for a whole crate,
// and the searches are a quarter slower at a level for size.

import { createReadStream, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";

/** Matches a symbol that mentions one of these modules. Mangling (v0) puts a name's length before it. */
const mentionOf = (/** @type {string} */ names) =>
  new RegExp(names.replace(/\w+/g, (name) => name.length + name).replaceAll(" ", "|"));

/** The searches, the simulations, and what reads each row of a large table. */
const HOT = mentionOf("engine timing solve simulation name_lists");
const COLD = mentionOf(
  "import export report moves problems session library stress share wasm options view diagnostic diff paste what_if build_parts time_format",
);

/**
 * Writes the list that LLVM's `-forceattrs-csv-path` takes. A generic function's symbol mentions its arguments, so each
 * copy of it goes with the code that uses it.
 * @param {string} listing The crate's LLVM IR.
 * @param {string} csv
 */
export async function listColdFunctions(listing, csv) {
  const lines = [];
  for await (const line of createInterface({ input: createReadStream(listing) })) {
    const symbol = /^define [^@]*@"?([^("]+)/.exec(line)?.[1];
    // An exported function's name is not mangled.
    if (symbol && !HOT.test(symbol) && (COLD.test(symbol) || !symbol.startsWith("_R")))
      lines.push(`${symbol},minsize\n${symbol},optsize\n`);
  }
  writeFileSync(csv, lines.join(""));
}
