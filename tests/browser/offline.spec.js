// Working offline, and picking up a new release.

import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveFolder } from "../../bin/serve.js";
import { DEPEND } from "./inputs.js";
import { button, expect, figure, notices, paste, problemPicker, solved, test } from "./page.js";

test.use({ serviceWorkers: "allow" });

/** Serves a copy of the site, which the test can change or shut down, and visits it once. */
async function visitOwnCopy(page) {
  const folder = test.info().outputPath("site");
  cpSync(new URL("../../dist", import.meta.url), folder, { recursive: true });
  const { server, url } = await serveFolder(folder, { base: "/elsewhere/" });
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  const shutDown = () => {
    server.close();
    server.closeAllConnections();
  };
  return { folder, shutDown };
}

/** A release differs from the one before it in its page, its script's name and its service worker. */
function publishRelease(folder) {
  const [script] = readFileSync(join(folder, "index.html"), "utf8").match(/index-[\w-]+\.js/);
  renameSync(join(folder, "assets", script), join(folder, "assets", `next-${script}`));
  for (const name of readdirSync(folder, { recursive: true }).filter((each) => /\.(js|html)$/.test(each))) {
    const text = readFileSync(join(folder, name), "utf8").replaceAll(script, `next-${script}`);
    writeFileSync(
      join(folder, name),
      text.replace("<title>", "<title>Next ").replace('{"id":"', '{"id":"next'),
    );
  }
}

test("a visit that opens and saves no file fetches neither the readers nor the writers", async ({ page }) => {
  await visitOwnCopy(page);
  await solved(page);
  const modules = await page.evaluate(async () => {
    const kept = await (await caches.open((await caches.keys())[0])).keys();
    const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
    return [...new Set([...kept.map(({ url }) => url), ...loaded])].filter((url) => url.endsWith(".wasm"));
  });
  expect(modules.filter((url) => url.includes("/topolane_"))).toEqual([
    expect.stringContaining("topolane_bg"),
  ]);
});

test("after one visit the page works without its server, the stress test included", async ({ page }) => {
  const { shutDown } = await visitOwnCopy(page);
  shutDown();
  await page.reload();
  await expect(figure(page)).toHaveText("24");
  await paste(page, "Input", DEPEND);
  await expect(problemPicker(page)).toHaveValue("depend");
  await solved(page);
  await button(page, "Stress test").click();
  await paste(page, "Your program", 'const solve = () => "nothing";');
  await button(page, "Run").click();
  await expect(page.getByRole("dialog")).toContainText("Wrong answer");
});

test("the manual opens without the server", async ({ page }) => {
  const { shutDown } = await visitOwnCopy(page);
  shutDown();
  await page.goto(await page.getByRole("link", { name: "Help" }).evaluate(({ href }) => href));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Start here");
  await page.getByRole("navigation").getByRole("link", { name: "Builds" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Builds");
});

test("an open page hears of a new release, which then works offline too", async ({ page }) => {
  const { folder, shutDown } = await visitOwnCopy(page);
  await expect(notices(page)).toBeEmpty();
  publishRelease(folder);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(notices(page)).toContainText("A new release of Topolane is ready");
  shutDown();
  await button(page, "Reload").click();
  await expect(page).toHaveTitle(/^Next /);
  await expect(figure(page)).toHaveText("24");
});

test("a reload gets a new release at once", async ({ page }) => {
  const { folder, shutDown } = await visitOwnCopy(page);
  publishRelease(folder);
  await page.reload();
  await expect(page).toHaveTitle(/^Next /);
  await expect(figure(page)).toHaveText("24");
  shutDown();
});
