// `npm test`: installs what the tests need, and runs the page's unit tests and the Rust, wasm and browser tests.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { installChromium, installFirefox } from "./lib/browsers.js";
import { fail, installSystemPackages, outputOf, root, run } from "./lib/run.js";
import { buildSite } from "./lib/site.js";

if (outputOf("cargo", ["--version"]) === undefined) fail("The tests need Rust's cargo on PATH.");
if (!process.env.TOPOLANE_DATA)
  console.log("TOPOLANE_DATA is not set, so the tests on contest data will skip.");
installChromium();
installFirefox();
if (outputOf("dot", ["-V"]) === undefined)
  installSystemPackages(
    ["graphviz"],
    "The tests compare the DOT reader with Graphviz, and dot is not on PATH.",
  );
if (outputOf("ninja", ["--version"]) === undefined)
  installSystemPackages(["ninja-build"], "The tests read a real build of ninja, which is not on PATH.");
if (outputOf("g++", ["--version"]) === undefined)
  installSystemPackages(
    ["g++"],
    "The tests compare the page's checks with GCC's sanitizers, and g++ is not on PATH.",
  );
buildSite();

run("npx", ["--no-install", "vitest", "run"]);
// The tests that need the data are the ignored ones.
run("cargo", ["test", "--locked", ...(process.env.TOPOLANE_DATA ? ["--", "--include-ignored"] : [])]);
const wasmTests = readdirSync(join(root, "tests", "wasm")).filter((name) => name.endsWith(".test.js"));
run("node", ["--test", "--test-concurrency=1", ...wasmTests.map((name) => join("tests", "wasm", name))]);
run("npx", ["--no-install", "playwright", "test"]);
run("node", ["--test", join("tests", "firefox", "page.test.js")]);
