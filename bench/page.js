// The built page in Chromium: how it bears the largest inputs, and what a first visit downloads.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serveFolder } from "../bin/serve.js";
import { findChromium } from "../scripts/lib/browsers.js";
import { root } from "../scripts/lib/run.js";
import { amount, median, sum } from "./lib/figures.js";
import { ninjaBuild, project } from "./lib/inputs.js";

/** @import { Browser } from "@playwright/test" */
/** @import { Table } from "./lib/types.js" */
/** @typedef {{ name: string, text: string }} TextFile */

const SITE = join(root, "dist");
const FILES = ["compile/f_big.in", "assign/shaped/shaped-10000-51.in"];
const COMMANDS = 50_000;
const PROJECT_TASKS = [2000, 5000];
const VIEWPORT = { width: 1440, height: 900 };
/** The zoom goes in by this many turns of the wheel, one a frame, and out again. */
const WHEEL_TURNS = 30;
const CHART = '[data-picture="timeline"] .pic-canvas';
const NODE = '[data-picture="graph"] .node';
const SETTLED = '.results[data-state="solved"]';

/**
 * Runs in the page. Drops files, and resolves to the seconds until each picture is painted, and any findings.
 * @param {{ files: TextFile[], chart: string, node: string }} drop
 */
async function dropFiles({ files, chart, node }) {
  const dataTransfer = new DataTransfer();
  for (const { name, text } of files) dataTransfer.items.add(new File([text], name));
  const frame = () => new Promise(requestAnimationFrame);
  // Handing the text over was the benchmark's own work, and must not count as the page's.
  await new Promise((resume) => setTimeout(resume, 200));
  const tasks = [0];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    {
      type: "longtask",
    },
  );
  Object.assign(window, { tasks });
  const start = performance.now();
  const untilRenamed = async (/** @type {string} */ selector) => {
    const title = () => document.querySelector(selector)?.closest("svg")?.getAttribute("aria-label");
    const old = title();
    while (!title() || title() === old) await frame();
    await frame();
    return (performance.now() - start) / 1000;
  };
  const graph = untilRenamed(node);
  const painted = untilRenamed(chart).then(async (first) => {
    // Beside the findings, a large plan has no graph until it is asked for.
    const seconds = [first, document.querySelector('[data-picture="graph"]') ? await graph : Number.NaN];
    if (!document.querySelector(".findings")) return seconds;
    while (!document.querySelector(".finding")) await frame();
    return [...seconds, (performance.now() - start) / 1000];
  });
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  return painted;
}

/**
 * Runs in the page. Resolves to each frame's time in zooming and in scrolling, and the most SVG elements that the page held.
 * @param {{ chart: string, turns: number }} zoom
 */
async function zoomInAndOut({ chart, turns }) {
  const canvas = /** @type {Element} */ (document.querySelector(chart));
  const { x, y, width, height } = canvas.getBoundingClientRect();
  // Over the rows of a project the wheel scrolls, so there it turns over the axis.
  const isProject = canvas.querySelector(".row") !== null;
  const place = {
    clientX: x + width * 0.4,
    clientY: y + (isProject ? 10 : height * 0.3),
    bubbles: true,
    cancelable: true,
  };
  const frames = [];
  const views = new Set();
  let elements = 0;
  for (let turn = 0; turn < 2 * turns; turn++) {
    const start = performance.now();
    canvas.dispatchEvent(new WheelEvent("wheel", { ...place, deltaY: turn < turns ? -100 : 100 }));
    await new Promise(requestAnimationFrame);
    frames.push(performance.now() - start);
    views.add(canvas.querySelector(".window")?.getAttribute("width"));
    elements = Math.max(elements, document.querySelectorAll("svg, svg *").length);
  }
  if (views.size < turns / 2) throw new Error("the wheel did not zoom the chart");
  const scrolls = [];
  for (let turn = 0; isProject && turn < turns; turn++) {
    const [start, first] = [performance.now(), canvas.querySelector(".row")];
    canvas.dispatchEvent(new WheelEvent("wheel", { ...place, clientY: y + height / 2, deltaY: 300 }));
    await new Promise(requestAnimationFrame);
    scrolls.push(performance.now() - start);
    if (first === canvas.querySelector(".row")) throw new Error("the wheel did not scroll the rows");
  }
  return { frames, scrolls, elements };
}

/**
 * @param {Browser} browser
 * @param {string} url
 * @param {string} name
 * @param {TextFile[]} files
 */
async function measureFiles(browser, url, name, files) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(url);
  await page.waitForSelector(NODE);
  await page.waitForLoadState("networkidle");
  const [chart, graph, findings] = await page.evaluate(dropFiles, { files, chart: CHART, node: NODE });
  await page.waitForSelector(SETTLED, { timeout: 120_000 });
  const unfold = page.getByRole("button", { name: "Unfold all" });
  if (await unfold.isVisible()) await unfold.click();
  const { frames, scrolls, elements } = await page.evaluate(zoomInAndOut, {
    chart: CHART,
    turns: WHEEL_TURNS,
  });
  const longest = await page.evaluate(() => Math.max(...Reflect.get(window, "tasks")));
  await page.close();
  return [
    name,
    chart.toFixed(2),
    Number.isNaN(graph) ? "" : graph.toFixed(2),
    findings?.toFixed(2) ?? "",
    // The browser only reports tasks of 50 ms and more.
    longest > 0 ? longest.toFixed(0) : "under 50",
    median(frames).toFixed(1),
    scrolls.length > 0 ? median(scrolls).toFixed(1) : "",
    amount(elements),
  ];
}

/**
 * Counts at the server, so that what workers fetch is included. A file counts once it is asked for.
 * @param {Browser} browser
 */
async function measureFirstVisit(browser) {
  const { server, url } = await serveFolder(SITE);
  /** @type {Map<string, number>} */
  const asked = new Map();
  server.on("request", ({ url = "/" }) => {
    const path = url === "/" ? "/index.html" : url;
    if (!asked.has(path)) asked.set(path, Date.now());
  });
  try {
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.addInitScript((chart) => {
      const shown = new Promise((resolve) => {
        const look = () => document.querySelector(`${chart} .bar`) && resolve(Date.now());
        new MutationObserver(look).observe(document, { childList: true, subtree: true });
      });
      Object.assign(window, { shown });
    }, CHART);
    await page.goto(url);
    const shown = await page.evaluate(() => Reflect.get(window, "shown"));
    await page.waitForSelector(NODE);
    await page.waitForLoadState("networkidle");
    await page.close();
    const kilobytes = (/** @type {number} */ until) => {
      const paths = [...asked].filter(([, time]) => time <= until).map(([path]) => path);
      return (sum(paths.map((path) => gzipSync(readFileSync(join(SITE, path))).length)) / 1000).toFixed(0);
    };
    return [
      ["Until the solved sample shows", kilobytes(shown)],
      ["Until the page is idle", kilobytes(Number.POSITIVE_INFINITY)],
    ];
  } finally {
    server.close();
  }
}

/**
 * Needs the site built in dist/.
 * @param {string} dataFolder
 * @returns {Promise<Table[]>}
 */
export async function benchPage(dataFolder) {
  const { server, url } = await serveFolder(SITE);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const rows = [];
    for (const file of FILES) {
      const text = readFileSync(join(dataFolder, file), "utf8");
      rows.push(await measureFiles(browser, url, basename(file, ".in"), [{ name: basename(file), text }]));
    }
    rows.push(await measureFiles(browser, url, `ninja, ${amount(COMMANDS)} commands`, ninjaBuild(COMMANDS)));
    for (const count of PROJECT_TASKS) {
      const files = [{ name: "project.csv", text: project(count) }];
      rows.push(await measureFiles(browser, url, `project, ${amount(count)} tasks`, files));
    }
    return [
      {
        title: "The page on the largest inputs",
        columns: [
          "Input",
          "Drop to chart, s",
          "Drop to graph, s",
          "Drop to findings, s",
          "Longest task, ms",
          "Median zoom frame, ms",
          "Median scroll frame, ms",
          "SVG elements",
        ],
        rows,
      },
      {
        title: "A first visit",
        columns: ["Downloads", "Gzipped, KB"],
        rows: await measureFirstVisit(browser),
      },
    ];
  } finally {
    await browser.close();
    server.close();
  }
}
