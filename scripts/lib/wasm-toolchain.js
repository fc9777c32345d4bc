// Finds or installs a Rust toolchain that can build for WebAssembly.

import { existsSync } from "node:fs";
import { ask, installSystemPackages } from "./run.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

/** The cargo to run, with its extra arguments and environment. */
export function wasmToolchain() {
  const libraries = ask("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (libraries !== undefined && existsSync(libraries)) return { cargo: "cargo", args: [], env: {} };
  const installed = DEBIAN_PACKAGES.every((name) => ask("dpkg", ["-L", name])?.includes("/usr"));
  if (!installed) {
    if (ask("rustup", ["target", "add", TARGET]) !== undefined) return { cargo: "cargo", args: [], env: {} };
    installSystemPackages(DEBIAN_PACKAGES, `Rust has no ${TARGET} target, and rustup cannot add it.`);
  }
  // Debian's Rust has no wasm standard library, but it has the sources to build one.
  return {
    cargo: "/usr/bin/cargo",
    args: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
    },
  };
}
