// Each lesson of the gallery teaches what it says.

import {
  button,
  expect,
  figure,
  figures,
  headline,
  output,
  setCapacity,
  solved,
  test,
  visit,
} from "./page.js";
import { bar, chart, explanation, stage } from "./pictures.js";

const next = (page) => button(page, "Next step").click();
const verdict = (page) => page.locator(".verdict");

/** Makes the moves that Hint suggests, until there is none. */
async function followHints(page) {
  for (;;) {
    await solved(page);
    await button(page, "Hint").click();
    await expect(page.locator(".edit-status")).toContainText(/is then|No single move/);
    if (!(await button(page, "Make this move").isVisible())) return;
    await button(page, "Make this move").click();
    await expect(page.locator(".edit-status")).toContainText(/^Drag a (bar|task)/);
    await expect(button(page, "Move")).toBeEnabled();
  }
}

const CHECKS = {
  "Graham's anomaly": async (page) => {
    await expect(verdict(page)).toHaveText("Input order takes 12");
    await next(page);
    await expect(verdict(page)).toHaveText("Input order takes 15");
    await expect(explanation(page)).toContainText("At 6, I is the only task");
    await expect(figure(page)).toHaveText("12");
  },
  "Why shortest first minimises the mean": async (page) => {
    await expect(headline(page)).toHaveText("Valid but 4.67 worse");
    expect(await output(page)).toMatch(/= 5\.67\nProgram 1 runs in region 1 from 4/);
    await next(page);
    await next(page);
    await followHints(page);
    await expect(headline(page)).toHaveText("Identical");
  },
  "Critical path and float": async (page) => {
    await expect(figure(page)).toHaveText("31");
    await next(page);
    await expect(figures(page)).toHaveText(["14", "14", "31"]);
    await next(page);
    const table = page.getByRole("table", { name: "Earliest and latest times" });
    const float = (name) => table.getByRole("row", { name }).getByRole("cell").nth(5);
    await expect(float(/^docs/)).toHaveText("8");
    await expect(float(/^unit/)).toHaveText("1");
    await expect(button(page, "HEFT")).toBeVisible();
    await expect(float(/^docs/)).toBeInViewport();
  },
  "When duplicating pays": async (page) => {
    await expect(figure(page)).toHaveText("30");
    await expect(headline(page)).toHaveText("Valid but 15 worse");
    await next(page);
    await button(page, "Duplicate").click();
    await stage(chart(page)).press("ArrowLeft");
    await expect(page.locator(".edit-status")).toContainText("lib on Server 1 at 0. Score 30.");
    await page.keyboard.press("Enter");
    await expect(bar(page, "lib", "theirs")).toHaveCount(2);
  },
  "A job shop to solve by hand": async (page) => {
    await expect(page.getByRole("region", { name: "Challenge" })).toContainText("12 tasks still to place");
    await button(page, "Show our answer").click();
    await expect(figures(page)).toHaveText(["16", "11", "38"]);
    // 13 of 16.
    await expect(chart(page).locator(".busy").nth(2)).toHaveText("81%");
    await expect(page.locator(".search-status")).toContainText("Optimal");
  },
  "Finishing together matters": async (page) => {
    await button(page.getByRole("region", { name: "Prediction" }), "D").click();
    await expect(page.locator(".feedback")).toContainText("Not quite");
    await next(page);
    await expect(figure(page)).toHaveText("9");
    await expect(page.locator(".matches")).toContainText("one at a time");
  },
  "Asking for it keeps it": async (page) => {
    for (const name of ["editor", "spell", "Check"])
      await button(page.getByRole("region", { name: "Prediction" }), name).click();
    await expect(page.locator(".feedback")).toContainText("Right.");
    await next(page);
    expect(await output(page)).toMatch(/Odstranuji editor\.\s+Odstranuji spell\.\s+fonts\s*$/);
  },
  "A full fast disk": async (page) => {
    await expect(headline(page)).toHaveText("Valid but 36 worse");
    await next(page);
    await page.getByLabel("Disk", { exact: true }).selectOption("Disk 2");
    await expect(headline(page)).toHaveText("Valid but 72 worse");
    await bar(page, "2", "theirs").click();
    await page.getByLabel("Disk", { exact: true }).selectOption("Disk 1");
    await expect(headline(page)).not.toContainText("worse");
  },
  "The fast machine is not always best": async (page) => {
    await expect(figures(page)).toHaveText(["13", "12", "18"]);
    await next(page);
    await expect(verdict(page)).toHaveText("HEFT takes 13");
  },
  "One crew for everything": async (page) => {
    await expect(figures(page)).toHaveText(["12 d", "10 d", "17 d"]);
    await setCapacity(page, "crew", "4");
    await expect(page.locator('[data-resource="crew"]')).toContainText("of 4");
    await solved(page);
    await expect(figure(page)).toHaveText("12 d");
    await setCapacity(page, "crane", "2");
    await expect(figure(page)).toHaveText("10 d");
  },
  "Lags and overlaps": async (page) => {
    await expect(figures(page)).toHaveText(["11 d", "11 d", "15 d"]);
  },
  "Sending results takes time": async (page) => {
    await expect(figure(page)).toHaveText("14");
    await page.getByLabel("Delays between machines").uncheck();
    await expect(figure(page)).toHaveText("9");
  },
  "Who should be late?": async (page) => {
    await expect(verdict(page)).toHaveText("EDD: weighted tardiness 30");
    await expect(chart(page).locator('[data-side="theirs"] .late')).toBeVisible();
    await next(page);
    await expect(verdict(page)).toHaveText("WSPT: weighted tardiness 22");
    await expect(chart(page)).toContainText("tickets: 11 late");
    await next(page);
    await expect(figure(page)).toHaveText("11");
    await expect(button(page, "ATC")).toBeVisible();
  },
  "Johnson's rule for two machines": async (page) => {
    await expect(verdict(page)).toHaveText("Input order takes 34");
    await next(page);
    await expect(verdict(page)).toHaveText("Johnson takes 25");
    await next(page);
    await expect(figure(page)).toHaveText("25");
  },
};

test("every lesson of the gallery is checked here", async ({ page }) => {
  await visit(page);
  await button(page, "Gallery").click();
  await expect(page.locator(".tile strong")).toHaveText(Object.keys(CHECKS));
});

for (const [title, check] of Object.entries(CHECKS)) {
  test(title, async ({ page }) => {
    await visit(page);
    await button(page, "Gallery").click();
    await page.getByRole("button", { name: title }).click();
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText(title);
    await solved(page);
    await expect(page.locator(".diagnostics .message")).toHaveText([]);
    await check(page);
  });
}
