// A project in the page: its chart, its words, and the dialog of its calendar.

import { project } from "../../bench/lib/inputs.js";
import { expectAxeClean } from "./axe.js";
import {
  button,
  choose,
  drop,
  expect,
  exported,
  figure,
  lines,
  output,
  radio,
  results,
  shareLink,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";
import { bar, chart, explanation, stage } from "./pictures.js";

const WEBSITE = lines(
  "Task,Duration,Depends on,Who",
  "Design,3 days,,Designer",
  "Write text,4 days,,Designer",
  "Build site,5 days,Design,Developer",
  "Launch,1 day,Write text; Build site,Developer; Designer",
);
/** The clocks change on 14 March in Los Angeles, and on 4 April in Auckland. */
const DATED = lines(
  "# Topolane project",
  "# start: 2027-03-12",
  "# holiday: 2027-03-26",
  "# assume: starts=free",
  "ID,Task Name,Outline Level,Duration,Start,Finish,Predecessors,Resource Names,Deadline",
  "1,Ground,1,,,,,,",
  "2,Dig <b>&,2,10 days,2027-03-12,2027-03-25,,Digger,",
  "3,Drain,2,6 days,2027-03-12,2027-03-19,,Digger,",
  "4,Ready,1,0 days,,,1,,2027-04-02",
);

const row = (page, name) => chart(page).locator(`.row[data-row="${name}"]`);
const rows = (page) => chart(page).locator(".row");
const dialog = (page) => page.getByRole("dialog");

test("the sample project folds, finds its tasks and shows its people, and never speaks of machines", async ({
  page,
}) => {
  const scripts = [];
  page.on("request", (request) => scripts.push(request.url()));
  await visitSolved(page);
  expect(scripts.join()).not.toMatch(/ProjectGantt|CalendarDialog|sample-project/);
  await button(page, "my build or plan").click();
  await button(page, "Open a sample project").click();
  await expect(results(page).getByRole("heading", { level: 2 })).toContainText(
    "The plan finishes on Wed 21 Apr 2027, and meets its 2 deadlines",
  );
  await expect(rows(page)).toHaveCount(20);
  await expect(chart(page).locator(".milestone[d]:not(li *)")).toHaveCount(2);
  await expect(chart(page).locator(".axis")).toContainText("March 2027April 2027");
  await solved(page);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expectAxeClean(page);

  await row(page, "Building work").getByText("Building work").click();
  await expect(rows(page)).toHaveCount(13);
  await stage(chart(page)).press("[");
  await expect(rows(page)).toHaveCount(3);
  await page.getByLabel("Search by name").fill("lights");
  await expect(rows(page)).toHaveCount(10);
  await expect(explanation(page)).toContainText("it starts on Mon 19 Apr 2027, when Electrician is back");
  await bar(page, "Hang the lights").hover();
  await expect(page.getByRole("tooltip")).toContainText("Mon 19 Apr 2027 to Tue 20 Apr 2027");
  await expect(results(page)).not.toContainText(/machine|makespan/i);
  await tab(page, "Tables").click();
  await expect(page.getByRole("table", { name: "Deadlines" })).toContainText("Café opens");
  const shopWords = /machine|makespan|tardiness|\bjobs?\b|HEFT|textbook/i;
  await expect(results(page)).not.toContainText(shopWords);
  await expect(page.locator(".about")).not.toContainText(shopWords);

  await radio(page, "People").check();
  await expect(bar(page, "Fit the kitchen")).toHaveCount(2);
  await expect(chart(page).locator(".stretches .break")).toHaveAttribute("d", /^M/);
  await page.reload();
  await expect(radio(page, "People")).toBeChecked();
});

for (const timezoneId of ["America/Los_Angeles", "Pacific/Auckland"]) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });
    test("dates do not depend on the zone, or on a change of its clocks", async ({ page }) => {
      await visitSolved(page, { problem: "plan", input: DATED, view: "timeline" });
      await expect(figure(page)).toHaveText("Mon 5 Apr 2027");
      await expect(row(page, "Ground")).toHaveText("Ground12 Mar5 Apr");
      await expect(chart(page).locator(".axis .tick").first()).toHaveText(/^(Fri )?12$/);
      // The summary fills its first day from the edge, and its 25 days are equally wide.
      const [ground, day] = await Promise.all([
        chart(page).locator(".bracket").boundingBox(),
        chart(page)
          .locator(".axis .tick")
          .evaluateAll((ticks) => ticks.map((tick) => Number(tick.getAttribute("x")))),
      ]);
      expect(ground.width).toBeCloseTo((25 * (day[24] - day[0])) / 24, 0);
      await button(page, "misses its deadline").click();
      await expect(explanation(page)).toContainText("Ready is reached on Mon 5 Apr 2027");
      await button(page, "the file's dates").click();
      await expect(chart(page).locator(".pic-canvas .in-file")).toHaveCount(2);
      await button(page, "Calendar").click();
      await expect(dialog(page).getByLabel("Start")).toHaveValue("2027-03-12");
      await expect(dialog(page)).toContainText("Fri 26 Mar 2027 (in the file)");
    });
  });
}

test("the dialog gives a plan its dates, which a reload and a link keep", async ({ page, context }) => {
  await visitSolved(page, { problem: "plan", input: WEBSITE });
  await expect(figure(page)).toHaveText("9 d");
  await button(page, "Calendar").click();
  await dialog(page).getByLabel("Start").fill("2027-03-01");
  await dialog(page).getByLabel("Sat").check();
  await button(page, "Add a holiday").click();
  await page.getByLabel("Holiday 1: first day").fill("2027-03-02");
  await button(page, "Add leave").click();
  await page.getByLabel("Leave 1: who").selectOption("Developer");
  await page.getByLabel("Leave 1: first day").fill("2027-03-05");
  await page.getByLabel("Leave 1: last day").fill("2027-03-06");
  await page.getByLabel("Hours").fill("17-9");
  await button(page, "Plan with this calendar").click();
  await expect(dialog(page).getByRole("alert")).toContainText("hours that rise");
  await expectAxeClean(page);
  await page.getByLabel("Hours").fill("9-17");
  await button(page, "Plan with this calendar").click();
  await expect(figure(page)).toHaveText("Sat 13 Mar 2027");

  await page.reload();
  await expect(figure(page)).toHaveText("Sat 13 Mar 2027");
  await radio(page, "People").check();
  const other = await context.newPage();
  await other.goto(await shareLink(page));
  await expect(figure(other)).toHaveText("Sat 13 Mar 2027");
  await expect(radio(other, "People")).toBeChecked();
  await button(other, "Calendar").click();
  await expect(other.getByLabel("Leave 1: last day")).toHaveValue("2027-03-06");
  await expect(dialog(other).getByLabel("Sat")).toBeChecked();
  await button(other, "Plan without dates").click();
  await expect(figure(other)).toHaveText("9 d");
});

test("a project is compared with another schedule in its rows, and edited on its calendar", async ({
  page,
}) => {
  const expected = lines(
    "task,machine,start,end",
    "Write text,1,0,4",
    "Design,1,4,7",
    "Build site,2,7,12",
    "Launch,2,12,13",
  );
  await visitSolved(page, { problem: "plan", input: WEBSITE, start: "2027-03-01", expected, whose: "yours" });
  await expect(results(page)).toContainText("Your finish is Wed 17 Mar 2027 Valid but 4 working days worse");
  const [ours, theirs] = await Promise.all(
    ["ours", "theirs"].map((side) => bar(page, "Design", side).boundingBox()),
  );
  expect(theirs.y - ours.y).toBeLessThan(16);
  expect(theirs.x).toBeGreaterThan(ours.x + ours.width);

  await choose(page, "More", "From your output");
  await expect(rows(page)).toHaveCount(0);
  await bar(page, "Design", "theirs").dragTo(bar(page, "Write text", "theirs"), {
    targetPosition: { x: 2, y: 8 },
  });
  await expect(results(page)).toContainText("Your finish is Thu 11 Mar 2027");
  expect(await output(page)).toContain("2027-03-11T17:00");
});

test("what-ifs are told with dates, and are in all that is saved", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: DATED.replace("2027-04-02", "2027-04-09") });
  await page.getByLabel("Search by name").fill("Drain");
  await choose(page, "What if", /a week late/);
  await expect(figure(page)).toHaveText("Mon 12 Apr 2027");
  await choose(page, "What if", /away/);
  await expect(figure(page)).not.toHaveText("Mon 12 Apr 2027");
  const assumed = /Assuming: Drain a week late; Digger away from \w+ \d+ Mar 2027 to \w+ \d+ \w+ 2027/;
  await expect(page.locator(".in-force")).toHaveText(assumed);
  expect((await exported(page, "Timeline as SVG")).bytes.toString()).toMatch(assumed);
  await solved(page);
  const finish = await figure(page).textContent();
  const text = (await exported(page, "Our plan as Mermaid")).bytes.toString();
  await drop(page.locator("body"), { "saved.mmd": text });
  await expect(page.locator(".in-force")).toHaveCount(0);
  await expect(figure(page)).toHaveText(finish);
});

test("a long project draws the rows in view, scrolls with the wheel and saves all rows", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("topolane.preferences.v1.budget", "1"));
  await visit(page);
  await drop(page.locator("body"), { "long.csv": project(200) });
  await expect(stage(chart(page))).toHaveAccessibleName(/^Gantt chart: 200 tasks, until /);
  expect(await rows(page).count()).toBeLessThan(35);
  await row(page, "Task 5").getByText("Task 5").hover();
  await page.mouse.wheel(0, 10_000);
  await expect(row(page, "Task 200")).toBeVisible();
  const svg = (await exported(page, "Timeline as SVG")).bytes.toString();
  expect(svg.match(/data-row=/g)).toHaveLength(222);
  expect(svg.match(/data-task=/g)).toHaveLength(200);
});

test("a large project opens folded, and stays unfolded in a reload and a link", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("topolane.preferences.v1.budget", "1"));
  await visit(page);
  await drop(page.locator("body"), { "large.csv": project(300) });
  await expect(row(page, "Work package 2")).toBeVisible();
  await expect(row(page, "Task 1")).toHaveCount(0);
  await expect(chart(page).locator(".pic-legend")).toHaveText("summary");
  await button(page, "Unfold all").click();
  await expect(chart(page).locator(".pic-legend")).toContainText("critical chain");
  await expect(row(page, "Task 1")).toBeVisible();
  await page.reload();
  await expect(row(page, "Task 1")).toBeVisible();
  const other = await page.context().newPage();
  await other.goto(await shareLink(page));
  await expect(row(other, "Task 1")).toBeVisible();
});
