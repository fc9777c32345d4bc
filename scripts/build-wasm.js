// Builds pkg/ from the Rust sources. `--out DIR` writes elsewhere; `--quick` skips wasm-opt and the
// compilation of cold code for size, and keeps the names of functions and the message of every panic.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { listColdFunctions } from "./lib/cold-functions.js";
import { nameFunctionsInOrder } from "./lib/function-order.js";
import { installNodeModules } from "./lib/node-modules.js";
import { usePlainTraps } from "./lib/plain-traps.js";
import { root, run } from "./lib/run.js";
import { HASH_FILE, sourceHash } from "./lib/source-hash.js";
import { fetchWasmCrates, runWasmCargo, WASM_OUTPUT } from "./lib/wasm-toolchain.js";

const { values } = parseArgs({
  options: { out: { type: "string", default: "pkg" }, quick: { type: "boolean" } },
});
const out = resolve(root, values.out);
const staged = join(WASM_OUTPUT, "bindings");
const hash = sourceHash();
/** The folders of `tools` whose modules are loaded when they are first needed. */
const LAZY_MODULES = ["readers", "writers"];

installNodeModules();
fetchWasmCrates();
// Panic messages hold source paths, and the builder's own must not end up in the module.
const registry = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
const remaps = readdirSync(registry).map((index) => `--remap-path-prefix=${join(registry, index)}=crates`);
const env = { CARGO_ENCODED_RUSTFLAGS: ["-Ctarget-feature=+simd128", ...remaps].join("\x1f") };

// Less inlining and unrolling make the module a fifth smaller. The searches' inner calls are `inline(always)`.
const LLVM_ARGUMENTS = ["-inlinedefault-threshold=25", "-unroll-threshold=50", "-unroll-runtime=false"];
const SIZE_FLAGS = [
  "-Csymbol-mangling-version=v0",
  // Inlining before LLVM would not spare cold code.
  "-Zinline-mir=no",
  "-Zlocation-detail=none",
  // Loop strength reduction adds code, and the browser's compiler does as well without it.
  "-Cllvm-args=-disable-lsr",
  // A copy that would take several stores is one instruction.
  "-Cllvm-args=-max-store-memcpy=1",
  "-Cllvm-args=-max-store-memmove=1",
];
const WASM_OPT = [
  "-O2",
  "--one-caller-inline-max-function-size=0",
  "--merge-similar-functions",
  "--low-memory-unused",
  // The copies of a generic function then stand together, which breaks the ties of the last order.
  "--reorder-functions-by-name",
  "--strip-debug",
];

/**
 * @param {string} crate
 * @param {string[]} flags
 */
function compile(crate, flags) {
  const limits = LLVM_ARGUMENTS.map((argument) => `-Cllvm-args=${argument}`);
  runWasmCargo("rustc", ["-p", crate, "--crate-type", "cdylib", "--", ...limits, ...flags], env);
}

/** The flags that compile all but the core's hot functions for size. A first, short pass lists its functions. */
async function sizeFlags() {
  const [listing, csv] = [join(staged, "functions.ll"), join(staged, "cold.csv")];
  compile("topolane", [...SIZE_FLAGS, `--emit=llvm-ir=${listing}`, "-Cno-prepopulate-passes", "-Clto=off"]);
  await listColdFunctions(listing, csv);
  rmSync(listing);
  return [...SIZE_FLAGS, `-Cllvm-args=-forceattrs-csv-path=${csv}`];
}

/**
 * Builds a crate's module and its bindings into `staged`, and returns the module's path.
 * @param {string} crate
 * @param {string[]} flags
 */
async function buildModule(crate, flags = []) {
  compile(crate, flags);
  const name = crate.replaceAll("-", "_");
  const bindgen = ["run", "--locked", "--quiet", "-p", "topolane-bindgen", "--example", "bindgen"];
  run("cargo", [...bindgen, "--", join(WASM_OUTPUT, `${name}.wasm`), staged]);
  const module = join(staged, `${name}_bg.wasm`);
  if (values.quick) return module;
  await usePlainTraps(module);
  const optimise = (/** @type {string[]} */ passes) =>
    run("npx", ["--no-install", "wasm-opt", ...passes, module, "-o", module]);
  optimise(WASM_OPT);
  nameFunctionsInOrder(module);
  optimise(["--reorder-functions-by-name", "--strip-debug"]);
  return module;
}

rmSync(staged, { recursive: true, force: true });
mkdirSync(staged, { recursive: true });
const wasm = await buildModule("topolane", values.quick ? [] : await sizeFlags());
for (const name of LAZY_MODULES) await buildModule(`topolane-${name}`);

// wasm-bindgen's module becomes core.js, and the stable entry point takes its name.
mkdirSync(out, { recursive: true });
copyFileSync(wasm, join(out, "topolane_bg.wasm"));
for (const extension of ["js", "d.ts"]) {
  copyFileSync(join(staged, `topolane.${extension}`), join(out, `core.${extension}`));
  copyFileSync(join(root, "scripts", "entry", `topolane.${extension}`), join(out, `topolane.${extension}`));
}
for (const name of LAZY_MODULES)
  for (const file of ["_bg.wasm", ".js", ".d.ts"].map((ending) => `topolane_${name}${ending}`))
    copyFileSync(join(staged, file), join(out, file));
const glue = join(out, "core.js");
writeFileSync(glue, readFileSync(glue, "utf8").replace("./topolane.d.ts", "./core.d.ts"));
// Only the page's classes can be disposed of, and the symbol would force `lib: esnext` on the library's users.
const types = join(out, "core.d.ts");
writeFileSync(types, readFileSync(types, "utf8").replace(/^ *\[Symbol\.dispose\].*\n/gm, ""));
writeFileSync(join(out, "package.json"), '{ "type": "module" }\n');
writeFileSync(join(out, HASH_FILE), `${values.quick ? "unoptimised" : hash}\n`);
