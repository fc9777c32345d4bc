// The Gantt chart: what it draws, what it explains, and how it is controlled.

import { readFileSync } from "node:fs";
import { solveAssign } from "../../pkg/topolane.js";
import { button, choose, expect, pressOnDemand, test } from "./page.js";
import {
  bar,
  chart,
  explanation,
  INSTALL,
  middleOf,
  node,
  show,
  stage,
  tasksOf,
  windowOf,
} from "./pictures.js";

const sample = (problem, part) => readFileSync(`src/problems/${problem}/sample.${part}`, "utf8");
const span = async (page) => (await windowOf(page)).span;

test("bars lie on their lanes at their times, with utilisation and load", async ({ page }) => {
  await show(page, "install", INSTALL);
  const [c, p, f] = await Promise.all(["C", "P", "F"].map((name) => bar(page, name).boundingBox()));
  const minute = (p.x - c.x) / 18;
  expect(p.width / minute).toBeCloseTo(6, 0);
  expect((f.x - c.x) / minute).toBeCloseTo(11, 1);
  expect(p.y).toBe(c.y);
  expect(f.y).toBeGreaterThan(c.y + c.height);
  await expect(chart(page).locator(".lane")).toHaveText(["Machine 175%", "Machine 275%"]);
  await expect(chart(page).locator("[data-series]")).toHaveText(["runningmax 2", "readymax 1"]);
  await bar(page, "B").hover();
  await expect(page.getByRole("tooltip")).toContainText("Machine 1, 1 to 9");
});

test("a selection highlights its chain of causes, which can be followed", async ({ page }) => {
  await show(page, "install", INSTALL);
  await bar(page, "A").click();
  await expect(explanation(page)).toContainText("A starts at 9");
  expect(await tasksOf(chart(page).locator(".bar.is-chain"))).toEqual(["A", "B", "C"]);
  await expect(node(page, "A").locator(".is-selected")).toBeVisible();
  await button(explanation(page), "B").click();
  await expect(explanation(page)).toContainText("B starts at 1");
  await stage(chart(page)).press("Escape");
  await expect(chart(page).locator(".is-dim")).toHaveCount(0);
  await choose(page, "More", "Mark the critical path");
  await expect.poll(() => tasksOf(chart(page).locator(".bar.is-critical"))).toEqual([..."DEFGHP"]);
});

test("the wheel zooms around the pointer, and dragging and the overview pan", async ({ page }) => {
  await show(page, "install", INSTALL);
  expect(await span(page)).toBeCloseTo(1);
  const [x, y] = await middleOf(bar(page, "A"));
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -500);
  await expect.poll(() => span(page)).toBeCloseTo(0.5);
  expect((await middleOf(bar(page, "A")))[0]).toBeCloseTo(x, -0.5);
  await page.mouse.down();
  await page.mouse.move(x - 120, y, { steps: 3 });
  await page.mouse.up();
  expect((await middleOf(bar(page, "A")))[0]).toBeCloseTo(x - 120, -0.5);
  await expect(chart(page).locator(".is-selected")).toHaveCount(0);
  await chart(page)
    .locator(".overview .handle")
    .click({ position: { x: 3, y: 3 } });
  await expect.poll(async () => (await windowOf(page)).from).toBeCloseTo(0);
  await pressOnDemand(page, "Fit the chart");
  await expect.poll(() => span(page)).toBeCloseTo(1);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("two fingers zoom", async ({ page }) => {
    await show(page, "install", INSTALL);
    const [x, y] = await middleOf(bar(page, "A"));
    const session = await page.context().newCDPSession(page);
    const touch = (type, apart) => {
      const touchPoints = apart ? [-1, 1].map((side) => ({ x: x + side * apart, y, id: side + 1 })) : [];
      return session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", 40);
    for (const apart of [60, 90, 120, 160]) await touch("touchMove", apart);
    await touch("touchEnd");
    await expect.poll(() => span(page)).toBeCloseTo(0.25, 1);
  });
});

test("keys zoom, pan and select, and a selection from outside comes into view", async ({ page }) => {
  await show(page, "install", INSTALL);
  for (const key of ["+", "+", "+", "+", "ArrowLeft"]) await stage(chart(page)).press(key);
  const { from, span } = await windowOf(page);
  expect(span).toBeCloseTo(1.6 ** -4);
  expect(from).toBeLessThan((1 - span) / 2);
  await expect(bar(page, "P")).toHaveCount(0);
  await node(page, "P").click();
  await expect(bar(page, "P")).toBeVisible();
  await stage(chart(page)).press(",");
  await expect(explanation(page)).toContainText("A starts at 9");
  await expect(bar(page, "A")).toBeVisible();
});

test("the table holds every bar, and its rows select", async ({ page }) => {
  await show(page, "install", INSTALL);
  const rows = chart(page).getByRole("table").getByRole("row");
  await expect(rows).toHaveCount(10);
  await expect(rows.last().getByRole("cell")).toContainText(["Machine 1 (75% busy)", "18", "24"]);
  await pressOnDemand(page, "Show the chart as a table");
  await button(chart(page), "F").click();
  await expect(explanation(page)).toContainText("F starts at 11");
});

test("an invalid output is drawn on our axis, with its fault and meters", async ({ page }) => {
  await show(page, "assign", sample("assign", "in"), sample("assign", "out").replace("4 52 1 1", "4 40 1 1"));
  await expect(chart(page).locator('[data-side="theirs"] .phase')).toHaveCount(3);
  const [ours, theirs] = await Promise.all(
    ["ours", "theirs"].map((side) => bar(page, "1", side).boundingBox()),
  );
  expect(theirs.x).toBe(ours.x);
  await expect(chart(page).getByRole("img", { name: /^Disk 2 .*of 17/ })).toBeVisible();
  const fault = await chart(page).locator('[data-side="theirs"] .fault').boundingBox();
  expect(fault.x).toBeCloseTo((await bar(page, "4", "theirs").boundingBox()).x, -1);
  await expect(chart(page).locator('[data-side="ours"] .fault')).toHaveCount(0);
  await button(page, "Show the bar that breaks a rule").click();
  await expect(explanation(page).locator(".pic-fault")).toContainText("task 4");
});

test("a task that only writes to another disk is marked as different", async ({ page }) => {
  const input = "1\n1 4 2 1 1\n1\n1 1\n2\n1 1 9\n2 1 9\n0\n0\n";
  const other = solveAssign(input).output.replace(/\d\n$/, (disk) => `${3 - Number(disk)}\n`);
  await show(page, "assign", input, other);
  await expect(bar(page, "1", "theirs").locator(".differs")).toHaveCount(1);
});

test("replication, duplicates and deadlines have marks of their own", async ({ page }) => {
  await show(page, "compile", sample("compile", "in"), sample("compile", "out"));
  const theirs = chart(page).locator('[data-side="theirs"]');
  expect(await tasksOf(theirs.locator(".bar.style-minor"))).toEqual(["c2"]);
  const [tails, first] = [
    await theirs.locator(".tail-line").boundingBox(),
    await bar(page, "c1", "theirs").boundingBox(),
  ];
  expect(tails.x).toBeCloseTo(first.x + first.width, -1.3);
  await expect(theirs.locator(".marker-line")).toHaveCount(3);
  await expect(theirs.locator(".marker.style-missed")).toBeVisible();
  await expect(theirs.locator(".marker.style-good")).toBeVisible();
});

test("a bar of no length can be seen and picked between its neighbours", async ({ page }) => {
  await show(page, "plan", "task,duration,depends on\nbefore,5,\ngate,0,before\nafter,5,gate\n");
  expect((await bar(page, "gate").boundingBox()).width).toBeGreaterThanOrEqual(3);
  await page.mouse.click(...(await middleOf(bar(page, "gate"))));
  await expect(bar(page, "gate")).toHaveClass(/is-selected/);
});

test("a chart takes the wheel in the very frame that shows it", async ({ page }) => {
  await show(page, "install", INSTALL);
  await choose(page, "More", "Graph");
  await expect(chart(page)).toHaveCount(0);
  await button(page, "Back to the overview").evaluate(async (choice) => {
    choice.click();
    await Promise.resolve();
    const wheel = new WheelEvent("wheel", { deltaY: -500, bubbles: true, cancelable: true });
    document.querySelector('[data-picture="timeline"] [role="application"]').dispatchEvent(wheel);
  });
  await expect.poll(() => span(page)).toBeCloseTo(0.5);
});
