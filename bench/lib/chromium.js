// Runs pkg/ in Chromium's workers.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveFolder } from "../../bin/serve.js";
import { findChromium } from "../../scripts/lib/browsers.js";
import { root } from "../../scripts/lib/run.js";

/** @import { Job, Solve } from "./types.js" */

/**
 * Calls `use` with a function that solves the same jobs as `solveNative`.
 * @template T
 * @param {(solve: Solve) => Promise<T>} use
 */
export async function withChromium(use) {
  const { server, url } = await serveFolder(root);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(`${url}package.json`);
    return await use(({ file, ...job }) =>
      page.evaluate(solveInWorkers, { ...job, input: readFileSync(file, "utf8") }),
    );
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * Runs in the page. Each worker's posted answers are offered to the others.
 * @param {Omit<Job, "file"> & { input: string }} job
 */
async function solveInWorkers({ threads = 1, ...job }) {
  const workers = Array.from(
    { length: threads },
    () => new Worker("bench/lib/worker.js", { type: "module" }),
  );
  const finish = (/** @type {Worker} */ worker, /** @type {number} */ index) =>
    new Promise((resolve, reject) => {
      worker.onerror = (event) => reject(new Error(event.message));
      worker.onmessage = ({ data }) => {
        if (data.result) resolve({ ...data.result, output: data.output });
        for (const other of workers) if (other !== worker) other.postMessage({ offer: data.output });
      };
      worker.postMessage({ job: { ...job, worker: index, shares: threads > 1 } });
    });
  const results = await Promise.all(workers.map(finish));
  for (const worker of workers) worker.terminate();
  return results.reduce((best, next) => (next.gap < best.gap ? next : best));
}
