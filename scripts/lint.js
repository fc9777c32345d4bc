// `npm run lint`: the formatters, the linters and the type checker.

import { installNodeModules } from "./lib/node-modules.js";
import { run } from "./lib/run.js";
import { runWasmCargo } from "./lib/wasm-toolchain.js";

installNodeModules();
run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["fmt", "--manifest-path", ".fuzz/Cargo.toml", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
runWasmCargo("clippy", ["--", "-D", "warnings"]);
run("cargo", ["doc", "--locked", "--no-deps"], { RUSTDOCFLAGS: "-D warnings" });
run("npx", ["--no-install", "biome", "ci", "--error-on-warnings"]);
run("npx", ["--no-install", "tsc"]);
run("npx", ["--no-install", "tsc", "--project", "tsconfig.node.json"]);
