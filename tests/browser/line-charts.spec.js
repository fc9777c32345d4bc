// The curve of makespan against machines, and the plot of a search.

import { button, expect, figure, pick, randomInput, solved, test, visit } from "./page.js";
import { chart, show, stage } from "./pictures.js";

test("the curve marks enough machines, and its points show their schedules", async ({ page }) => {
  await show(
    page,
    "plan",
    `task,duration,depends on\n${[..."abcdef"].map((name) => `${name},10,`).join("\n")}\n`,
  );
  await page.getByRole("tab", { name: /machines|curve/i }).click();
  const curve = page.locator('[data-picture="curve"]');
  await expect(curve.locator(".enough")).toHaveText("6 machines: within 5% of the critical path");
  await expect(curve.getByRole("row", { name: "2 30 30" })).toBeAttached();
  await button(curve, "2 machines: makespan 30").click();
  await expect(stage(chart(page))).toHaveAccessibleName(/on 2 lanes/);
  await button(curve, "3 machines: makespan 20").press("Enter");
  await expect(stage(chart(page))).toHaveAccessibleName(/on 3 lanes/);
  await expect(curve.locator('[aria-current="true"]')).toHaveAccessibleName("3 machines: makespan 20");
});

test("the plot of a search names its best value and its bound", async ({ page }) => {
  await visit(page);
  await pick(page, "assign");
  await randomInput(page, { seed: 1, size: 200 });
  await page.getByRole("tab", { name: "Progress" }).click();
  await solved(page);
  const best = Number((await figure(page).textContent()).replaceAll(",", "")).toLocaleString("en");
  const plot = page.locator('[data-picture="progress"]');
  await expect(plot.getByRole("img")).toHaveAccessibleName(new RegExp(`best makespan ${best}, bound \\d`));
  await expect(plot.getByRole("cell").first()).toHaveText(best);
});
