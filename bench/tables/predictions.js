// The report's predictions against real builds of ninja. The commands sleep, so the number of cores does not matter.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { percent } from "../lib/figures.js";
import { runNative } from "../lib/native.js";

/** @import { Bench } from "../lib/types.js" */
/** @import { Report } from "../../pkg/core.js" */
/** @typedef {{ jobs: number, depth: number, faster?: string, cut?: string }} Variant */

/** @type {Variant} */
const RECORDED = { jobs: 6, depth: 1 };
/** Each library, with its number of objects and the library whose generated header it needs. */
const LIBRARIES = /** @type {const} */ ([
  ["base", 14, undefined],
  ["net", 12, "base"],
  ["text", 16, undefined],
  ["gui", 12, "net"],
]);
const PROGRAMS = ["server", "client", "viewer", "tests"];

/**
 * A manifest in the manner of CMake, so that each target is a group.
 * @param {Variant} variant
 */
function manifest({ depth, faster, cut }) {
  const lines = [`pool link\n  depth = ${depth}`];
  let count = 0;
  /** @type {(target: string, kind: string, output: string, inputs: string, seconds: number) => string} */
  const command = (target, kind, output, inputs, seconds) => {
    const rule = `C_${kind}__${target}_`;
    const head = `rule ${rule}\n  command = sleep $seconds && touch $out`;
    if (!lines.includes(head)) lines.push(head);
    const pool = kind === "EXECUTABLE_LINKER" ? "\n  pool = link" : "";
    lines.push(
      `build ${output}: ${rule} ${inputs}\n  seconds = ${target === faster ? seconds / 2 : seconds}${pool}`,
    );
    return output;
  };
  /** @type {(target: string, objects: number, after: string) => string} */
  const compile = (target, objects, after) =>
    Array.from({ length: objects }, (_, index) => {
      // Most take a few tenths of a second, and every thirteenth takes far longer.
      const seconds = ++count % 13 === 0 ? 1.5 : 0.15 + ((count * 7) % 10) / 25;
      return command(target, "COMPILER", `CMakeFiles/${target}.dir/${index}.o`, after, seconds);
    }).join(" ");
  for (const [name, objects, needed] of LIBRARIES) {
    const after = needed && cut !== `${needed} → ${name}` ? `|| ${needed}.a` : "";
    command(name, "STATIC_LIBRARY_LINKER", `${name}.a`, compile(name, objects, after), 0.2);
  }
  for (const [index, name] of PROGRAMS.entries()) {
    const libraries = [LIBRARIES[index][0], "gui"].filter((library) => cut !== `${library} → ${name}`);
    const inputs = [compile(name, 2, ""), ...new Set(libraries.map((library) => `${library}.a`))];
    command(name, "EXECUTABLE_LINKER", name, inputs.join(" "), 0.6);
  }
  return `${lines.join("\n")}\n`;
}

/**
 * Builds a variant in a new folder under `root`. The time is that of the whole process, in seconds.
 * @param {string} root
 * @param {Variant} variant
 */
function build(root, variant) {
  const folder = mkdtempSync(join(root, "build-"));
  writeFileSync(join(folder, "build.ninja"), manifest(variant));
  const started = performance.now();
  execFileSync("ninja", ["-C", folder, "-j", String(variant.jobs)]);
  return { folder, seconds: (performance.now() - started) / 1000 };
}

/** @param {Bench} bench */
export async function benchPredictions(bench) {
  const version = execFileSync("ninja", ["--version"], { encoding: "utf8" }).trim();
  const root = mkdtempSync(join(tmpdir(), "topolane-"));
  const { folder } = build(root, RECORDED);
  /** @type {(...flags: unknown[]) => Promise<Report>} */
  const report = async (...flags) =>
    JSON.parse((await runNative(bench, ["report", folder, "--json", "--iterations", 200, ...flags])).output);
  const { findings } = await report();
  /** @type {(topic: string) => Report["findings"][number]["changes"]} */
  const advice = (topic) => findings.find((finding) => finding.topic === topic)?.changes.slice(0, 2) ?? [];
  /** @type {[string, { predicted?: number, makespan: number }, Partial<Variant>][]} */
  const trials = [];
  for (const jobs of [2, 3, 4, 8, 16])
    trials.push([`-j ${jobs}`, await report("--machines", jobs), { jobs }]);
  for (const depth of [2, 4])
    trials.push([`A link pool of ${depth}`, await report("--capacity", `link=${depth}`), { depth }]);
  for (const change of advice("groups"))
    trials.push([`${change.label} at twice the speed`, change, { faster: change.label }]);
  for (const change of advice("dependencies"))
    trials.push([`Cut ${change.label}`, change, { cut: change.label }]);
  const rows = trials.map(([name, { predicted = Number.NaN, makespan }, variant]) => {
    const { seconds } = build(root, { ...RECORDED, ...variant });
    const errors = [predicted, makespan].map((time) => percent(time / seconds - 1));
    return [name, seconds.toFixed(2), predicted.toFixed(2), ...errors];
  });
  rmSync(root, { recursive: true });
  const title = `Predictions for ninja ${version}, from one run at -j ${RECORDED.jobs}`;
  return [
    {
      title,
      columns: ["Change", "Measured, s", "Predicted, s", "Error", "Error of the best schedule"],
      rows,
    },
  ];
}
