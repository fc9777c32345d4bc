// Finds the functions of the core that are compiled for size. Cargo has one level of optimisation for a whole crate,
// and the searches are a quarter slower at a level for size.

import { createReadStream, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";

/**
 * Matches a symbol that mentions one of these names. Mangling (v0) puts a name's length before it.
 * @param {string} names
 */
function mentionOf(names) {
  const mangled = names.split(/\s+/).map((name) => name.length + name);
  return new RegExp(mangled.join("|"));
}

const SEARCHES = mentionOf("engine timing");
/** What only prepares a search, or explains its result. */
const PREPARATION = mentionOf("new encoding conflict conflicts translation heuristic_for titles");
/** The contest's solvers, and what reads each item of a large input. */
const OTHER_LOOPS = mentionOf("solve simulation name_lists lexer Edges");
/** What a hint does for each move that it tries. */
const HINTS = /8Sequence\d|6Queues3new|13PlanMechanics(4mode|5place)|9Mechanics4time/;
/** These only start a search. */
const STARTS = /4plan5solve|7Session5solve/;
/** These are fast, but for the copies of them that serve the front. */
const HELPERS = mentionOf(`search ranking dag adjacency calendar setups sort binary_heap hashbrown vec
  csv_reader scanner row names normalize line_index`);
const FRONT = mentionOf(`import export report moves problems session library stress share wasm options view
  diagnostic diff paste task_graph what_if build_parts time_format`);

/** @param {string} symbol */
function isHot(symbol) {
  // The standard library's functions on its own types, such as those that scan a string, serve every loop.
  if (symbol.startsWith("_R") && !/8topolane\d/.test(symbol) && !FRONT.test(symbol)) return true;
  if (HINTS.test(symbol)) return true;
  if (STARTS.test(symbol)) return false;
  if (SEARCHES.test(symbol)) return !PREPARATION.test(symbol);
  return OTHER_LOOPS.test(symbol) || (HELPERS.test(symbol) && !FRONT.test(symbol));
}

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
    if (symbol && !isHot(symbol)) lines.push(`${symbol},minsize\n${symbol},optsize\n`);
  }
  writeFileSync(csv, lines.join(""));
}
