// Finds or installs a Rust toolchain that can build for WebAssembly, and runs it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { installSystemPackages, outputOf, root, run } from "./run.js";

const TARGET = "wasm32-unknown-unknown";
const PROFILE = "wasm";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
// The core is compiled with two unstable flags, which make it smaller.
const RUSTUP = { cargo: "cargo", clippy: "cargo", args: [], env: { RUSTC_BOOTSTRAP: "topolane" } };
// Debian's Rust has no wasm standard library, but it has the sources to build one.
const DEBIAN = {
  cargo: "/usr/bin/cargo",
  clippy: "/usr/bin/cargo-clippy",
  args: ["-Zbuild-std=std,panic_abort"],
  env: {
    CARGO: "/usr/bin/cargo",
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  },
};

/** The folder where cargo puts the modules. */
export const WASM_OUTPUT = join(root, "target", "wasm", TARGET, PROFILE);

function findToolchain() {
  const libraries = outputOf("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (libraries !== undefined && existsSync(libraries)) return RUSTUP;
  if (DEBIAN_PACKAGES.every((name) => outputOf("dpkg", ["-L", name])?.includes("/usr"))) return DEBIAN;
  if (outputOf("rustup", ["target", "add", TARGET]) !== undefined) return RUSTUP;
  installSystemPackages(DEBIAN_PACKAGES, `Rust has no ${TARGET} target, and rustup cannot add it.`);
  return DEBIAN;
}

/** Downloads the crates with the cargo that will build them. */
export function fetchWasmCrates() {
  const { cargo, env } = findToolchain();
  run(cargo, ["fetch", "--locked"], env);
}

/**
 * Runs a cargo command on a library, for wasm, in a target folder of its own.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 */
export function runWasmCargo(command, args, env = {}) {
  const toolchain = findToolchain();
  const library = ["--locked", "--lib", "--no-default-features", "--profile", PROFILE];
  const target = ["--target", TARGET, "--target-dir", join(root, "target", "wasm"), ...toolchain.args];
  run(command === "clippy" ? toolchain.clippy : toolchain.cargo, [command, ...library, ...target, ...args], {
    ...toolchain.env,
    ...env,
  });
}
