// The dependency graph, and the time cursor that colours it.

import { readFileSync } from "node:fs";
import { button, expect, test } from "./page.js";
import {
  bar,
  chart,
  explanation,
  FAN,
  graph,
  INSTALL,
  middleOf,
  node,
  show,
  stage,
  tasksOf,
} from "./pictures.js";

const inState = (page, state) => tasksOf(graph(page).locator(`[data-state="${state}"]`));
const note = (page) => page.locator(".time-note");

test("nodes stand in layers, and can be selected, zoomed and read as a table", async ({ page }) => {
  await show(page, "install", INSTALL);
  const xs = await Promise.all([..."CBAP"].map(async (name) => (await middleOf(node(page, name)))[0]));
  expect(xs).toEqual(xs.toSorted((a, b) => a - b));
  await expect(graph(page).locator(".diagram .edge")).toHaveCount(9);
  await expect(graph(page).getByRole("row", { name: "C 1 min B, D" })).toBeAttached();
  await node(page, "D").click();
  await expect(bar(page, "D")).toHaveClass(/is-selected/);
  const { width } = await node(page, "B").boundingBox();
  await stage(graph(page)).press("+");
  await expect.poll(async () => (await node(page, "B").boundingBox()).width / width).toBeCloseTo(1.6, 1);
});

test("edges of two kinds differ in their line and in the legend", async ({ page }) => {
  await show(page, "assign", readFileSync("src/problems/assign/sample.in", "utf8"));
  const line = (kind) => graph(page).locator(`.diagram .${kind} .edge-line`);
  await expect(line("is-follows")).toHaveCount(1);
  await expect(line("is-follows")).not.toHaveCSS("stroke-dasharray", "none");
  await expect(line("is-needs").first()).toHaveCSS("stroke-dasharray", "none");
  await expect(graph(page).getByRole("listitem")).toHaveCount(2);
});

test("programs are set against the regions that they fit, in lines or in a grid", async ({ page }) => {
  const input = (programs) => `2 ${programs}\n10 50\n1 40 3\n${"1 5 2\n".repeat(programs - 1)}0 0\n`;
  await show(page, "partition", input(3));
  await expect(graph(page).locator(".diagram .edge")).toHaveCount(5);
  await expect(graph(page).locator(".diagram .is-chosen")).toHaveCount(3);
  await expect(graph(page).getByRole("row", { name: /^Program 1 .* Region 2 \(chosen\)$/ })).toBeAttached();
  await show(page, "partition", input(30));
  await expect(graph(page).locator(".diagram .is-cell")).toHaveCount(59);
  await expect(graph(page).locator(".diagram .is-chosen")).toHaveCount(30);
});

test("stepping goes from event to event, and marks each state with a sign", async ({ page }) => {
  await show(page, "install", INSTALL);
  for (let step = 0; step < 3; step++) await button(page, "Step forward").click();
  await expect(note(page)).toHaveText("Minutes: 2 of 24 2 running, 1 ready, 4 waiting, 2 done");
  expect(await inState(page, "done")).toEqual(["C", "E"]);
  expect(await inState(page, "running")).toEqual(["B", "D"]);
  expect(await inState(page, "ready")).toEqual(["H"]);
  const signs = await Promise.all(
    [..."CBHP"].map((name) => node(page, name).locator(".badge path").getAttribute("d")),
  );
  expect(new Set(signs).size).toBe(4);
  await button(page, "Step back").click();
  await expect(chart(page).locator(".cursor")).toHaveText("1");
  await button(page, "Turn the time cursor off").click();
  await expect(graph(page).locator("[data-state]")).toHaveCount(0);
});

test("playing runs to the end and stops", async ({ page }) => {
  await show(page, "install", INSTALL);
  await button(page, "Step forward").click();
  await page.getByRole("slider", { name: "Time cursor" }).fill("20");
  await button(page, "Play").click();
  await expect(note(page)).toContainText("24 of 24");
  await expect(button(page, "Play")).toBeVisible();
  expect(await inState(page, "done")).toHaveLength(9);
});

test("commands are stepped through with their notes", async ({ page }) => {
  await show(page, "depend", "1\nDEPEND APP LIB\nINSTALL APP\nREMOVE LIB\nREMOVE APP\nEND\n");
  for (let step = 0; step < 3; step++) await button(page, "Step forward").click();
  await expect(note(page)).toContainText(/3 of 4: REMOVE LIB .*still needed by APP/);
  expect([await inState(page, "main"), await inState(page, "minor")]).toEqual([["APP"], ["LIB"]]);
  await node(page, "LIB").click();
  await expect(explanation(page)).toContainText("because APP needs it");
  await button(page, "Step forward").click();
  await expect.poll(() => inState(page, "absent")).toEqual(["APP", "LIB"]);
});

test("a graph too big to read is folded by layer, and has a neighbourhood that expands", async ({ page }) => {
  await show(page, "install", FAN);
  const nodes = graph(page).locator(".node");
  await expect(nodes).toHaveText([/^root/, "layer 2200 tasks", /^top/]);
  await button(page, "Show a neighbourhood").click();
  await expect(button(page, "Layer 2: 200 tasks")).toBeVisible();
  await button(page, "Layer 1: 1 task").click();
  await expect(graph(page)).toContainText("neighbourhood of root");
  await expect(nodes).toHaveCount(5);
  await button(page, "Show more of what comes after root: 196 left out").press("Enter");
  await expect(nodes).toHaveCount(11);
  await expect(button(page, "Show more of what comes after root: 190 left out")).toBeFocused();
  await button(page, "Show the whole graph").click();
  await expect(nodes).toHaveCount(202);
});
