// The findings on a project: its what-ifs and its odds.

import { button, expect, figure, lines, shareLink, solved, test, visitSolved } from "./page.js";
import { bar } from "./pictures.js";

const HOUSE = lines(
  "# Topolane project",
  "# start: 2027-03-01",
  "ID,Task Name,Duration,Predecessors,Resource Names",
  "1,Survey,5 days,,Ann",
  "2,Permit,3 days,,Ann",
  "3,Build,5 days,1;2,Bob",
);

test("a task's what-ifs move the finish, and a link keeps them with the spread", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: HOUSE });
  await expect(page.locator('[data-topic="limit"]')).toContainText("Ann is the bottleneck");
  await bar(page, "Build").click();
  for (const [whatIf, finish] of [
    ["Build a week late", "Wed 24 Mar 2027"],
    ["Bob away for a week from Thu 11 Mar 2027", "Wed 31 Mar 2027"],
  ]) {
    await button(page, "What if").click();
    await button(page, whatIf).click();
    await expect(figure(page)).toHaveText(finish);
  }
  await button(page, "Try one more Ann").click();
  await expect(figure(page)).toHaveText("Fri 26 Mar 2027");
  await page.getByLabel("may be off by").selectOption("20");
  await solved(page);
  await page.goto(await shareLink(page));
  await page.reload();
  await expect(figure(page)).toHaveText("Fri 26 Mar 2027");
  const odds = page.getByRole("img", { name: /chance of having finished.*P80: Mon 29 Mar 2027/ });
  await odds.scrollIntoViewIfNeeded();
  await expect(odds).toBeInViewport({ ratio: 0.9 });
});
