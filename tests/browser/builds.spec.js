// Builds, workbooks and project tables in the page, and the findings on them.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expectAxeClean } from "./axe.js";
import {
  button,
  drop,
  editor,
  expect,
  figure,
  lines,
  notices,
  paste,
  results,
  shareLink,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";
import { bar, chart } from "./pictures.js";

const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
const build = (...names) => Object.fromEntries(names.map((name) => [name, fixture(`builds/${name}`)]));
const findings = (page) => page.getByRole("region", { name: "Findings" });

test("a dropped build opens on its findings, beside the recorded run", async ({ page }) => {
  await visit(page);
  await drop(results(page), build("build.ninja", "ninja_log"));
  await expect(figure(page)).toHaveText("8 s");
  await expect(findings(page)).toContainText("The critical path limits it");
  await expect(findings(page)).toContainText("The recorded run took 8 s on 2 machines");
  await expect(chart(page)).toContainText("Recorded");
  await expect(bar(page, "gen.h", "theirs")).toBeVisible();
  await expectAxeClean(page);
});

test("a file that is dropped later completes the build", async ({ page }) => {
  await visit(page);
  await drop(results(page), build("run_results.json"));
  await expect(page.locator(".notes")).toContainText("dbt parse writes it");
  await solved(page);
  await drop(results(page), build("manifest.json"));
  await expect(figure(page)).toHaveText("5 s");
});

test("a dropped folder gives its build, with the files that its manifest includes", async ({
  page,
  context,
}, info) => {
  const folder = info.outputPath("project");
  mkdirSync(`${folder}/out/more`, { recursive: true });
  writeFileSync(`${folder}/out/.ninja_log`, fixture("builds/ninja_log"));
  writeFileSync(`${folder}/out/build.ninja`, "include more/all.ninja\n");
  writeFileSync(`${folder}/out/more/all.ninja`, fixture("builds/build.ninja"));
  await visit(page);
  // Only the browser itself can make the entry of a folder.
  const [browser, { x, y }] = [await context.newCDPSession(page), await results(page).boundingBox()];
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: x + 50, y: y + 50, data });
  await expect(findings(page)).toContainText("With ninja it takes about 8 s");
  await expect(notices(page)).toContainText("out/.ninja_log");
});

test("a second run is compared with the first, also after a reload and in a link", async ({
  page,
  context,
}) => {
  await visit(page);
  await drop(results(page), build("build.ninja", "ninja_log"));
  await expect(figure(page)).toHaveText("8 s");
  const log = lines(
    "# ninja log v5",
    "0\t1000\t0\tgen.h\t1",
    "0\t1000\t0\ta.o\t2",
    "1000\t2000\t0\tb.o\t4",
    "1000\t4000\t0\tgen.o\t5",
    "4000\t5000\t0\tapp\t3",
  );
  await drop(results(page), { "later.log": log });
  await expect(findings(page)).toContainText("This run took 5 s and the earlier one 8 s: 3 s less");
  await expect(chart(page)).toContainText("Earlier run");
  await expect(bar(page, "b.o", "theirs")).toBeVisible();
  await expectAxeClean(page);
  await page.reload();
  await expect(findings(page)).toContainText("3 s less");
  const other = await context.newPage();
  await other.goto(await shareLink(page));
  await expect(findings(other).getByRole("row", { name: /^gen.h 4 s → 1 s/ })).toBeVisible();
  await button(other, "Remove the earlier run").click();
  await expect(chart(other)).toContainText("Recorded");
});

test("a link holds the extracted plan, and Share shows it first", async ({ page, context }) => {
  await visit(page);
  await drop(results(page), build("cargo-timing.html"));
  await expect(figure(page)).toHaveText("8 s");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  await button(page, "Share").click();
  await expect(page.getByRole("region", { name: "What is revealed" })).toContainText("middle 1.0.0");
  const other = await context.newPage();
  await other.goto(await editor(page, "Link").inputValue());
  await expect(editor(other, "Input")).toContainText("# Topolane plan, from cargo");
  await expect(bar(other, "base 1.0.0", "theirs")).toBeVisible();
});

test("a finding is tried with one click, shared, and undone", async ({ page, context }) => {
  await visitSolved(page, { problem: "plan", input: lines("a,10", "b,2,a", "c,9") });
  await button(page, "Try a → b").click();
  await expect(figure(page)).toHaveText("10");
  await button(page, "Try a").click();
  await expect(figure(page)).toHaveText("9");
  const other = await context.newPage();
  await other.goto(await shareLink(page));
  await expect(figure(other)).toHaveText("9");
  await expect(findings(other)).toContainText("b does not need a");
  await button(page, "Undo the change").click();
  await expect(figure(page)).toHaveText("10");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(figure(page)).toHaveText("12");
});

test("a double click on Try applies it once", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: lines("a,16", "b,2,a") });
  await button(page, "Try a").dblclick();
  await expect(findings(page)).toContainText("It takes 10");
  // A slow second click lands on the findings that have come meanwhile.
  await button(page, "Try a").dispatchEvent("click", { detail: 2 });
  await expect(findings(page).getByRole("listitem")).toHaveCount(1);
  await expect(figure(page)).toHaveText("10");
});

test("the findings never give another length than the headline while a search runs", async ({ page }) => {
  const step = (job, at) => `${(job * 3 + at * 7) % 15} ${((job * 37 + at * at * 11 + job * at) % 89) + 5}`;
  const row = (job) => Array.from({ length: 15 }, (_, at) => step(job, at)).join(" ");
  await visit(page);
  await page.evaluate(() => {
    window.pairs = new Set();
    new MutationObserver(() => {
      const said = document
        .querySelector("[data-topic=limit] p")
        ?.textContent.replaceAll(",", "")
        .match(/takes (\d+)/)[1];
      const shown = document.querySelector(".figure")?.textContent.replace(/\D/g, "");
      if (said) window.pairs.add(said === shown ? "same" : `${said} under ${shown}`);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await drop(results(page), {
    "shop.txt": lines("15 15", ...Array.from({ length: 15 }, (_, job) => row(job))),
  });
  await solved(page);
  await expect(findings(page)).toContainText("It takes", { timeout: 30_000 });
  expect(await page.evaluate(() => [...window.pairs])).toEqual(["same"]);
});

for (const ending of ["xlsx", "ods"]) {
  test(`an .${ending} workbook opens on its tasks, and offers its other sheets`, async ({ page }) => {
    await visit(page);
    await drop(results(page), { [`kitchen.${ending}`]: fixture(`workbooks/kitchen.${ending}`) });
    await expect(figure(page)).toHaveText("Fri 13 Mar 2026");
    await notices(page).getByRole("button", { name: "Garden" }).click();
    await expect(figure(page)).toHaveText("5.3");
  });
}

test("an unknown header leads to the columns' roles", async ({ page }) => {
  await visit(page);
  await drop(results(page), { "list.csv": lines("Pozn,Kdo,Co,Kolik", "x,Jo,a,2", "x,Al,b,3") });
  await button(page, "Choose the columns").click();
  await page.getByLabel("Role of Co", { exact: true }).selectOption("task");
  await page.getByLabel("Role of Kolik").selectOption("duration");
  await expect(page.getByRole("dialog")).toContainText("total work 5");
  await expectAxeClean(page);
});

test("pasted days stay days, with the floats that a course asks for", async ({ page }) => {
  await visit(page);
  await paste(
    page,
    "Input",
    lines("Task\tDuration\tPredecessors", "dig\t2 days\t", "order\t1 day\t", "pour\t3 days\t1, 2"),
  );
  await expect(figure(page)).toHaveText("5 d");
  await tab(page, "Tables").click();
  const row = page
    .getByRole("table", { name: "Earliest and latest times" })
    .getByRole("row", { name: /^order/ });
  await expect(row.getByRole("cell")).toHaveText(["1", "0", "1", "1", "2", "1", "1", "0", "1"]);
});
