// A short run of the built site in the system's Firefox. Playwright drives only its own build, so this uses Puppeteer.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { serveFolder } from "../../bin/serve.js";
import { findFirefox } from "../../scripts/lib/browsers.js";
import { root } from "../../scripts/lib/run.js";
import { core } from "../wasm/module.js";

const TIMEOUT_MS = 120_000;
const read = (...path) => readFileSync(join(root, ...path), "utf8");
const errors = [];
let site;
let browser;
let page;

before(async () => {
  site = await serveFolder(join(root, "dist"));
  const port = Number(new URL(site.url).port);
  // Whatever Firefox would fetch for itself goes to the test's server, which has none of it.
  const extraPrefsFirefox = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
  };
  const defaultViewport = { width: 1440, height: 900 };
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    extraPrefsFirefox,
    defaultViewport,
  });
});

after(async () => {
  await browser?.close();
  site?.server.close();
  assert.deepEqual(errors, []);
});

async function textOf(selector) {
  return (await page.waitForSelector(selector)).evaluate((element) => element.textContent);
}

/** In a new tab, since a tab keeps the options of its stress test. */
async function visit(fragment) {
  await page?.close();
  page = await browser.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`${site.url}#${fragment}`);
  await page.waitForSelector('.results[data-state="solved"] .figure');
}

const press = (label) => page.locator(`::-p-xpath(//button[normalize-space()="${label}"])`).click();

/** Gives the report of a short stress test for install. */
async function stressTest(name, code) {
  await visit("problem=install");
  await press("Stress test");
  const dialog = await page.waitForSelector("dialog[open] .program");
  await dialog.evaluate(
    (target, name, code) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([code], name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    name,
    code,
  );
  await page.waitForFunction(
    (start) => document.querySelector(".program").textContent.includes(start),
    {},
    code.split("\n")[0],
  );
  await press("Options");
  await page.locator('::-p-xpath(//label[contains(., "Runs")]/input)').fill("5");
  await press("Run");
  return textOf('.stress-report[data-status="finished"]');
}

test("a sample is searched and drawn", async () => {
  await visit("problem=compile");
  assert.equal(await textOf(".figure"), "60");
  await page.waitForSelector('section.picture[aria-label="Timeline"] svg');
});

test("a link opens with its input and output", async () => {
  const link = core.encodeLink({ problem: "install", input: "1\n2\n1\nA 3\nB 4 A\n", expected: "1 4\n" });
  await visit(link);
  assert.match(await textOf(".headline"), /case 1 takes 7 minutes, not "4"/);
});

test("a C++ program recurses deeply, and its error is found at its line", async () => {
  const code = `#include <cstdio>
    int parent[200001], counts[5];
    int root(int node) { return parent[node] ? parent[node] = root(parent[node]) : node; }
    int main() {
      for (int node = 0; node < 200000; node++) parent[node] = node + 1;
      printf("%d", counts[root(0)]);
    }`;
  assert.match(
    await stressTest("deep.cpp", code),
    /Line 6: Undefined behaviour: index 200000 of an array of 5/,
  );
});

test("a Python program recurses deeply, and passes", async () => {
  const deep =
    "import sys\nsys.setrecursionlimit(10**6)\ndef down(n): return n and down(n - 1)\ndown(50000)\n";
  assert.match(
    await stressTest("deep.py", deep + read("tests", "programs", "install.py")),
    /5 inputs passed, and none failed/,
  );
});
