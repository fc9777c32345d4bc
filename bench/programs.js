// The stress test's dialog in Chromium: how soon a program gets its first verdict, and how many inputs it then runs.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { serveFolder } from "../bin/serve.js";
import { findChromium } from "../scripts/lib/browsers.js";
import { root } from "../scripts/lib/run.js";
import { median } from "./lib/figures.js";

/** @import { Page } from "@playwright/test" */
/** @import { Table } from "./lib/types.js" */

/** Solutions of install, in bench/programs. */
const PROGRAMS = [
  { file: "containers.cpp", title: "C++, maps and streams" },
  { file: "containers.cpp", title: "The same, without checks", isUnchecked: true },
  { file: "arrays.cpp", title: "C++, 200 MB of static arrays" },
  { file: "heaps.py", title: "Python" },
];
const TURNS = 3;
const OPTIONS = { Size: "10", Seed: "1" };
const RUNS = 1000;

/**
 * Runs in the page. Clicks Run, and resolves to the seconds until the first verdict and the inputs a second after it.
 * @param {HTMLElement} runButton
 */
function timeTest(runButton) {
  const report = /** @type {HTMLElement} */ (document.querySelector(".stress-report"));
  /** @type {{ time: number, passed: number } | undefined} */
  let first;
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => {
      const text = report.textContent ?? "";
      const passed = Number(/([\d,]+) inputs? passed/.exec(text)?.[1]?.replaceAll(",", ""));
      const time = performance.now();
      if (passed > 0) first ??= { time, passed };
      if (report.dataset.status !== "finished") return;
      observer.disconnect();
      if (!first || !text.includes("none failed")) return reject(new Error(text));
      resolve({
        seconds: (first.time - start) / 1000,
        rate: (1000 * (passed - first.passed)) / (time - first.time),
      });
    });
    observer.observe(report, { subtree: true, childList: true, characterData: true, attributes: true });
    runButton.click();
  });
}

/**
 * @param {Page} page
 * @param {number} runs
 * @returns {Promise<{ seconds: number, rate: number }>}
 */
async function runTest(page, runs) {
  for (const [name, value] of Object.entries({ ...OPTIONS, Runs: String(runs) }))
    await page.getByRole("dialog").getByLabel(name, { exact: true }).fill(value);
  return page.getByRole("button", { name: "Run", exact: true }).evaluate(timeTest);
}

/**
 * Opens the program in a new browser, which has only what the profile keeps, and tests it twice.
 * @param {string} profile
 * @param {string} url
 * @param {(typeof PROGRAMS)[number]} program
 * @param {number} runs Of the first test.
 */
async function measureVisit(profile, url, { file, isUnchecked }, runs) {
  const browser = await chromium.launchPersistentContext(profile, { executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector('.results[data-state="solved"]');
    await page.getByRole("button", { name: "Stress test" }).click();
    const editor = page.getByRole("textbox", { name: "Your program" });
    await editor.press("ControlOrMeta+a");
    await editor.evaluate(
      (element, code) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", code);
        element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      },
      readFileSync(join(root, "bench", "programs", file), "utf8"),
    );
    if (isUnchecked) await page.getByLabel("Checks", { exact: true }).uncheck();
    await page.getByRole("button", { name: "Options" }).click();
    return { first: await runTest(page, runs), second: await runTest(page, 1) };
  } finally {
    await browser.close();
  }
}

/**
 * Needs the site built in dist/.
 * @returns {Promise<Table[]>}
 */
export async function benchPrograms() {
  const { server, url } = await serveFolder(join(root, "dist"));
  const profile = mkdtempSync(join(tmpdir(), "topolane-"));
  try {
    const rows = [];
    for (const program of PROGRAMS) {
      // This visit fetches the toolchain.
      await measureVisit(profile, url, program, 1);
      const cached = [];
      for (let turn = 0; turn < TURNS; turn++) cached.push(await measureVisit(profile, url, program, RUNS));
      rows.push([
        program.title,
        median(cached.map(({ first }) => first.seconds)).toFixed(2),
        median(cached.map(({ second }) => second.seconds)).toFixed(2),
        median(cached.map(({ first }) => first.rate)).toFixed(0),
      ]);
    }
    const columns = ["Program", "First verdict, s", "At the next Run, s", "Small inputs a second"];
    return [{ title: "Programs in the stress test, with the toolchain cached", columns, rows }];
  } finally {
    server.close();
    rmSync(profile, { recursive: true });
  }
}
