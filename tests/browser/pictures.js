// Inputs and locators for the tests of the pictures.

import { drop, expect, lines, plainLink, visit } from "./page.js";

/** Machine 1 runs C, B, A and, from 18 to 24, P. Machine 2 runs E, D, H, G and F. */
export const INSTALL = "1\n9\n2\nA 3 B D\nB 8 C\nC 1\nD 4 C E\nE 2\nF 7 G\nG 4 H\nH 1\nP 6 A F\n";

const LEAVES = Array.from({ length: 200 }, (_, leaf) => `leaf${leaf}`);
/** Three layers: root, 200 leaves that need it, and top, which needs them all. */
export const FAN = lines(
  1,
  202,
  3,
  ...LEAVES.map((leaf) => `${leaf} 1 root`),
  "root 1",
  `top 1 ${LEAVES.join(" ")}`,
);

export const chart = (page) => page.locator('[data-picture="timeline"]');
export const graph = (page) => page.locator('[data-picture="graph"]');
export const stage = (picture) => picture.getByRole("application");
export const bar = (page, name, side = "ours") =>
  chart(page).locator(`[data-side="${side}"] .bar[data-task="${name}"]`);
export const node = (page, name) => graph(page).locator(`.node[data-task="${name}"]`);

export const explanation = (page) => page.locator(".explanation");

/** The tasks of some bars or nodes, sorted. */
export const tasksOf = (shapes) =>
  shapes.evaluateAll((all) => all.map((shape) => shape.closest("[data-task]").dataset.task).sort());

/** The part of the time axis that is in view, as shares of the whole. */
export const windowOf = (page) =>
  chart(page)
    .locator(".overview")
    .evaluate((overview) => {
      const [whole, part] = [".gauge", ".window"].map((name) => overview.querySelector(name).getBBox());
      return { from: (part.x - whole.x) / whole.width, span: part.width / whole.width };
    });

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Waits for the chart, and for the graph if it has a panel. */
async function drawn(page) {
  await expect(stage(chart(page))).toBeAttached();
  await expect(graph(page).locator(".graph-status")).toHaveCount(0);
}

export async function show(page, problem, input, expected) {
  await visit(page, plainLink({ problem, input, ...(expected && { expected }) }));
  await drawn(page);
}

/** For an input that is too long for a link. `bars` is the chart's count of them, as it is written. */
export async function showFile(page, text, bars) {
  await visit(page);
  await drawn(page);
  await drop(page.locator("body"), { "input.txt": text });
  await expect(stage(chart(page))).toHaveAccessibleName(new RegExp(`: ${bars} bars`));
}
