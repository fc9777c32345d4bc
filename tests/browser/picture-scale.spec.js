// The pictures on big inputs: few elements, and any task within reach.

import { readFileSync } from "node:fs";
import { dataPath } from "./data.js";
import { choose, expect, pressOnDemand, test } from "./page.js";
import { bar, chart, graph, node, showFile, stage, windowOf } from "./pictures.js";

const elements = (page) => page.locator("svg, svg *").count();

function install(machines, count, row) {
  return `1\n${count}\n${machines}\n${Array.from({ length: count }, (_, index) => row(index)).join("\n")}\n`;
}

const SHAPES = {
  "a chain": () =>
    install(4, 100_000, (index) => `p${index} ${1 + (index % 9)}${index ? ` p${index - 1}` : ""}`),
  "3,000 lanes": () => install(3000, 100_000, (index) => `p${index} ${1 + (index % 9)}`),
};

for (const [shape, input] of Object.entries(SHAPES)) {
  test(`100,000 bars in ${shape} take few elements at any zoom, and each can be found`, async ({ page }) => {
    await showFile(page, input(), "100,000");
    await expect(graph(page)).toContainText("100,000 nodes");
    await choose(page, "More", "Mark the critical path");
    for (let step = 0; step < 14; step++) {
      expect(await elements(page)).toBeLessThan(10_000);
      await expect(chart(page).locator(".merged, .bar").first()).toBeAttached();
      await stage(chart(page)).press("+");
    }
    await pressOnDemand(page, "Fit the chart");
    await page.getByLabel("Search by name").fill("p77777");
    await expect(bar(page, "p77777")).toBeInViewport();
    await expect(node(page, "p77777")).toBeInViewport();
  });
}

test("the zoom outlasts better answers", async ({ page }) => {
  await showFile(page, readFileSync(dataPath("assign/shaped/shaped-00300-11.in"), "utf8"), "300");
  const lanes = () => chart(page).getByRole("table").textContent();
  for (const key of ["+", "+", "+"]) await stage(chart(page)).press(key);
  const [before, schedule] = [await windowOf(page), await lanes()];
  await expect.poll(lanes).not.toBe(schedule);
  const after = await windowOf(page);
  expect(after.span).toBeLessThan(0.4);
  expect(after.from / after.span).toBeCloseTo(before.from / before.span);
});
