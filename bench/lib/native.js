// Runs the native command, and measures it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";

/** @import { Bench, Job } from "./types.js" */

const SUMMARY = /^[\w -]+? ([\d.]+) \((?:optimal|feasible, bound ([\d.]+).*?)\); (\d+) iterations/m;
const MEMORY_POLL_MS = 25;

/**
 * Resolves to the wall time, the peak memory (on Linux), and both outputs.
 * @param {Bench} bench
 * @param {unknown[]} args
 */
export async function runNative(bench, args) {
  const started = performance.now();
  const child = spawn(bench.command, args.map(String), { stdio: ["ignore", "pipe", "pipe"] });
  let mebibytes = 0;
  const poll = setInterval(async () => {
    const status = await readFile(`/proc/${child.pid}/status`, "utf8").catch(() => "");
    mebibytes = Math.max(mebibytes, Number(status.match(/VmHWM:\s*(\d+)/)?.[1] ?? 0) / 1024);
  }, MEMORY_POLL_MS);
  const [output, said, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "exit"),
  ]);
  clearInterval(poll);
  if (status !== 0) throw new Error(`topolane ${args.join(" ")} failed:\n${said}`);
  return { seconds: (performance.now() - started) / 1000, mebibytes, output, said };
}

/**
 * @param {Bench} bench
 * @param {Job} job
 */
export async function solveNative(
  bench,
  { problem, file, seconds, iterations, seed = 1, threads = 1, machines, delays, capacities = [] },
) {
  /** @type {[string, string | number | undefined][]} */
  const flags = Object.entries({ time: seconds, iterations, seed, threads, machines });
  const given = flags
    .filter(([, value]) => value !== undefined)
    .concat(capacities.map((capacity) => ["capacity", capacity]))
    .flatMap(([name, value]) => [`--${name}`, value]);
  const run = await runNative(bench, ["solve", problem, file, ...given, ...(delays ? ["--delays"] : [])]);
  const [, objective, bound = objective, steps] = run.said.match(SUMMARY) ?? [];
  return { ...run, objective: Number(objective), bound: Number(bound), iterations: Number(steps) };
}
