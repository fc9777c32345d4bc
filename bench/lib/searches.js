// Runs a list of searches for every seed, natively and in Chromium.

import { withChromium } from "./chromium.js";
import { solveNative } from "./native.js";

/** @import { Bench, Column, Job, Result, Solve } from "./types.js" */

/**
 * @param {Job[]} jobs
 * @param {number} atOnce
 * @param {Solve} solve
 */
async function runAll(jobs, atOnce, solve) {
  /** @type {Result[]} */
  const results = [];
  const pending = jobs.entries();
  const work = async () => {
    for (const [index, job] of pending) results[index] = await solve(job);
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  return results;
}

/**
 * One column for each seed and platform.
 * @param {Bench} bench
 * @param {(Job & { seconds: number })[]} jobs
 */
export async function searchColumns(bench, jobs) {
  const atOnce = jobs.some((job) => (job.threads ?? 1) > 1) ? 1 : bench.jobs;
  /** @type {Column[]} */
  const columns = [];
  /** @type {(platform: string, seeds: number, solve: Solve) => Promise<void>} */
  const addSeeds = async (platform, seeds, solve) => {
    for (let seed = 1; seed <= seeds; seed++) {
      const seeded = jobs.map((job) => ({ ...job, seed, seconds: job.seconds * bench.timeScale }));
      columns.push({ name: `${platform} ${seed}`, results: await runAll(seeded, atOnce, solve) });
    }
  };
  await addSeeds("Native", bench.seeds, (job) => solveNative(bench, job));
  if (bench.chromiumSeeds > 0)
    await withChromium((solve) => addSeeds("Chromium", bench.chromiumSeeds, solve));
  return columns;
}
