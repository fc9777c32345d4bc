// A reload brings back what was on the screen, in tabs side by side and in embedded pages.

import { readFileSync } from "node:fs";
import { solveAssign } from "../../pkg/topolane.js";
import { hardAssign, INSTALL } from "./inputs.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  expectText,
  figure,
  lines,
  output,
  paste,
  results,
  setBudget,
  shareLink,
  solved,
  stallSearches,
  test,
  visit,
  visitSolved,
} from "./page.js";
import { bar } from "./pictures.js";

const PLAN = { problem: "plan", input: lines("a,4", "b,2", "c,3,a"), machines: 2 };

const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
const card = (page, name) => page.getByRole("region", { name });
const makespan = async (page) => Number((await figure(page).textContent()).replaceAll(",", ""));

test("a scenario file, editing by hand, Predict and a waiting ninja log each outlast a reload", async ({
  page,
}) => {
  await visitSolved(page);
  await choose(page, "More", "Predict each step");
  await page.reload();
  await expect(card(page, "Prediction")).toContainText("1 of");

  await drop(results(page), { "sent.json": fixture("share/v1.topolane.json") });
  await expect(figure(page)).toHaveText("15");
  await choose(page, "More", "From ours");
  await page.reload();
  await expect(figure(page)).toHaveText("15");
  await expect(card(page, "Editing by hand")).toBeVisible();

  await drop(results(page), { ".ninja_log": fixture("builds/ninja_log") });
  await expect(page.locator(".notes")).toContainText(/a log has no graph/i);
  await page.reload();
  await drop(results(page), { "build.ninja": fixture("builds/build.ninja") });
  await expect(figure(page)).toHaveText("8 s");
});

test("what Keep going finds after Share outlasts a reload, and a teammate's poorer answer", async ({
  page,
}) => {
  const input = hardAssign();
  const answer = solveAssign(input, { iterations: 0 }).output;
  const sent = (answer) => ({
    "sent.json": JSON.stringify({ topolane: 1, scenario: { problem: "assign", input, answer } }),
  });
  await visit(page);
  await drop(results(page), sent(answer));
  await setBudget(page, "1 s");
  await solved(page);
  await shareLink(page);
  await button(page, "Keep going").click();
  await expect.poll(() => output(page)).not.toBe(answer);
  await solved(page);
  const found = await makespan(page);
  await page.reload();
  await solved(page);
  expect(await makespan(page)).toBe(found);

  await drop(results(page), sent(`${answer}\n`));
  await expect.poll(() => makespan(page)).toBeGreaterThan(found);
  const other = await page.context().newPage();
  await other.addInitScript(stallSearches);
  await visit(other, "problem=assign");
  await paste(other, "Input", input);
  await expect(results(other)).toHaveAttribute("data-state", "searching");
  expect(await makespan(other)).toBeLessThanOrEqual(found);
});

test("a lesson's steps keep their what-ifs, and its draft does not become the challenge", async ({
  page,
}) => {
  await visitSolved(page, PLAN);
  await button(page, "Gallery").click();
  await button(page, "Write a lesson").click();
  await button(page, "Try a").click();
  await expect(figure(page)).toHaveText("5");
  await button(page, "Add a step").click();
  await button(page, "Previous step").click();
  await expect(figure(page)).toHaveText("7");
  await button(page, "Share").click();
  await page.getByLabel("As a challenge").check();
  await expect(editor(page, "Link")).toHaveValue(/#v/);
  await page.reload();
  await button(page, "Next step").click();
  await expect(figure(page)).toHaveText("5");
  await expect(card(page, "Challenge")).toHaveCount(0);
});

test("an attempt at an embedded challenge outlasts a reload of the page around it", async ({ page }) => {
  await visitSolved(page, PLAN);
  await button(page, "Share").click();
  await page.getByLabel("As a challenge").check();
  await page.getByLabel("To embed in a page").check();
  const body = await editor(page, "HTML").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("course.html");
  const frame = page.frameLocator("iframe");
  await card(frame, "Tray").getByRole("button", { name: /^a / }).click();
  await page.keyboard.press("Enter");
  await expect(bar(frame, "a", "theirs")).toBeVisible();
  await page.reload();
  await expect(card(frame, "Challenge")).toContainText("2 tasks still to place");
});

test("Ctrl+Z takes back a change of machines, from its buttons and from its field", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL });
  const field = page.getByRole("spinbutton", { name: "Machines" });
  for (const change of [
    () => button(page, "One fewer").click(),
    () => field.fill("1").then(() => field.press("Enter")),
  ]) {
    await change();
    await expect(figure(page)).toHaveText("9");
    await page.keyboard.press("ControlOrMeta+z");
    await expectText(page, "Input", INSTALL);
    await expect(field).toHaveValue("2");
  }
});

test("a key in an older tab leaves the program that another tab saved", async ({ page, context }) => {
  const other = await context.newPage();
  for (const [tab, code] of [
    [page, "const old = 1;"],
    [other, "const newer = 2;"],
  ]) {
    await visit(tab);
    await button(tab, "Stress test").click();
    await paste(tab, "Your program", code);
  }
  await editor(page, "Your program").press("End");
  await page.keyboard.type(" ");
  await other.reload();
  await button(other, "Stress test").click();
  await expectText(other, "Your program", "const newer = 2;");
  await button(page, "Earlier programs").click();
  await page.getByRole("button", { name: /^1\. / }).click();
  await expectText(page, "Your program", "const newer = 2;");
});
