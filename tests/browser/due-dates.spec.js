// Due dates, set-ups, breaks and modes in the chart, the findings and the editor.

import { button, choose, expect, figure, lines, notices, solved, test, visitSolved } from "./page.js";
import { bar, chart, explanation } from "./pictures.js";

const SHOP = lines(
  "task,duration,runs_on,due,family,setup,breaks",
  "a,3,press,4,red,1,9-12",
  "b,2,press,9,blue,2,",
  "c,4,press,14,blue,2,",
);

test("the chart shows set-ups, breaks and lateness, and a finding puts the job on time", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: SHOP });
  await expect(figure(page)).toHaveText("2");
  for (const mark of ["setup", "break", "late"])
    await expect(chart(page).locator(`.stretches .${mark}`)).toBeVisible();
  await bar(page, "c").click();
  await expect(explanation(page)).toContainText("when a break of press ends");
  await page.getByRole("tab", { name: "Findings" }).click();
  await expect(page.locator('[data-topic="late"]')).toContainText("1 of 3 jobs is late: c by 2.");
  await button(page, "Try another press").first().click();
  await expect(figure(page)).toHaveText("0");
  await expect(chart(page).locator(".lane")).toContainText(["press", "press #2"]);
});

test("the editor changes a task's mode", async ({ page }) => {
  const input = lines("task,mode,duration,uses", "dig,by hand,5,", "dig,machine,2,digger");
  await visitSolved(page, { problem: "plan", input });
  await choose(page, "More", "From ours");
  await bar(page, "dig", "theirs").click();
  await page.getByLabel("Mode", { exact: true }).selectOption("1");
  await expect(page.locator(".verdict")).toContainText("3 worse");
});

test("a partition case opens in plan, with the same optimum", async ({ page }) => {
  await visitSolved(page, {
    problem: "partition",
    input: lines("1 3", "10", "1 10 8", "1 10 3", "1 10 1", "0 0"),
  });
  await choose(page, "More", "Open in plan");
  await expect(notices(page)).toContainText("17 at best");
  await solved(page);
  await expect(figure(page)).toHaveText("17");
});
