// Job shops, resources, pools and delays in the page: their controls, their pictures and their links.

import { expectAxeClean } from "./axe.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  exported,
  figure,
  headline,
  lines,
  paste,
  picture,
  plainLink,
  setCapacity,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";

const CREW = lines("task,duration,uses", "dig,3,crew=2", "pour,3,crew=2", "lift,2,crane");
const SHOP = lines("2 2", "0 3 1 2", "1 2 0 4");
const machines = (page) => page.getByRole("spinbutton", { name: "Machines" });
const bar = (page, task) =>
  picture(page, "Timeline").locator(`[data-side="ours"] .bar[data-task="${task}"] rect`);

test("a dropped job shop opens in plan, coloured by job, with no count of machines to change", async ({
  page,
}) => {
  await visitSolved(page);
  await drop(page.locator("body"), { "shop.txt": SHOP });
  await expect(figure(page)).toHaveText("7");
  const fills = await Promise.all(
    ["J1.1", "J1.2", "J2.1"].map((task) => bar(page, task).evaluate((rect) => getComputedStyle(rect).fill)),
  );
  expect([fills[0] === fills[1], fills[0] === fills[2]]).toEqual([true, false]);
  await expect(picture(page, "Timeline").getByLabel("Legend")).toHaveText("J2 55%J1 45%");
  await expect(machines(page).or(tab(page, "Curve"))).toHaveCount(0);
  expect((await exported(page, "Timeline as SVG")).bytes.toString()).toContain(fills[2]);
  await expectAxeClean(page);
});

test("a capacity can be changed, recovers from being too small, and lasts in a draft and in both links", async ({
  page,
}) => {
  await visitSolved(page, { problem: "plan", machines: 1 });
  await paste(page, "Input", CREW);
  await button(page, "As many as one task needs at most").click();
  await expect(figure(page)).toHaveText("6");
  await expect(button(page, "Unlimited")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator('[data-resource="crew"]')).toHaveText("crewof 2");
  await setCapacity(page, "crew", "1");
  await expect(page.locator(".unsolved")).toContainText('"dig" needs 2 of "crew", which has a capacity of 1');
  await setCapacity(page, "crew", "4");
  await expect(figure(page)).toHaveText("3");
  await expectAxeClean(page);

  await button(page, "Share").click();
  const links = [await editor(page, "Link").inputValue(), await editor(page, "Plain link").inputValue()];
  await page.reload();
  await expect(page.getByLabel("Capacity of crew")).toHaveValue("4");
  for (const link of links) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(figure(page)).toHaveText("3");
  }
  await button(page, "One fewer").click();
  await expect(machines(page)).toHaveValue("2");
  await expect(figure(page)).toHaveText("5");
});

test("an expected schedule that overloads a resource is marked where it does", async ({ page }) => {
  const expected = lines("task,machine,start,end", "dig,1,0,3", "pour,2,2,5", "lift,3,0,2");
  await visitSolved(page, { problem: "plan", input: CREW, expected, capacity: "crew=3" });
  await expect(headline(page)).toContainText('needs 2 of "crew", but 2 of its 3 are held by "dig"');
  await expect(page.locator('[data-resource="crew"] .overload')).toHaveCount(1);
  await expect(page.locator('[data-resource="crane"] .overload')).toHaveCount(0);
});

test("numbers with two readings ask for their format, and every format that is offered is known", async ({
  page,
}) => {
  await visitSolved(page);
  await paste(page, "Input", lines("1 3", "1 2 1 3 2 4"));
  await expect(page.locator(".unsolved")).toContainText("can be read as a job shop");
  await button(page, "Read a job shop").click();
  const format = page.getByLabel("Input format");
  for (const name of ["Table", "DOT", "WfFormat", "PSPLIB", "Patterson", "STG"]) {
    await format.selectOption({ label: name });
    await expect(page.locator(".unsolved h2")).toHaveText("The input cannot be read");
    await format.selectOption("jobshop");
    await expect(page.locator(".unsolved")).toHaveCount(0);
  }
  await expect(figure(page)).toHaveText("9");
  await format.selectOption("flexible");
  await expect(figure(page)).toHaveText("3");
});

test("a new duration is the one on the selected bar's machine", async ({ page }) => {
  await visitSolved(page, {
    problem: "plan",
    input: lines("task,runs_on", "a,cpu=5 gpu=3", "b,gpu=4"),
    selection: "a",
  });
  await expect(page.getByLabel("Duration")).toHaveValue("5");
  await page.getByLabel("Duration").fill("6");
  await page.keyboard.press("Enter");
  await expect(editor(page, "Input")).toContainText("a,cpu=6 gpu=3");
  await solved(page);
  await expect(figure(page)).toHaveText("6");
});

test("a shop has an objective and two rules in the menu, and a plain plan has none", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: lines("a,1", "b,2,a") });
  await button(page, "More").click();
  await expect(page.getByLabel("Budget")).toBeVisible();
  await expect(page.getByLabel("Minimise")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await drop(page.locator("body"), { "shop.txt": lines("2 3", "0 1 1 4 2 1", "0 4 1 1 2 4") });
  await expect(figure(page)).toHaveText("10");
  await button(page, "More").click();
  await page.getByLabel("Minimise").selectOption("flow-time");
  await expect(page.locator(".answer")).toHaveText("The flow time can be kept to 16");
  await expectAxeClean(page);
  await button(page, "No waiting within a job").click();
  await choose(page, "More", "Same order on every machine");
  await button(page, "Share").click();
  await expect(editor(page, "Plain link")).toHaveValue(/objective=flow-time.*same-order.*no-wait/);
});

test("a first schedule is looked for, and for longer on request", async ({ page }) => {
  // Whether a real input has a schedule at once depends on the machine, so the worker's refusal is staged.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.refused = ["firstAnswer", "answer"];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (!window.refused.includes(message?.name)) return post.call(this, message, ...rest);
      const fault = { kind: "nothingFound", reason: "no schedule was found in this time" };
      setTimeout(() => this.onmessage({ data: { fault } }));
    };
  });
  await visit(page, plainLink({ problem: "plan", input: SHOP }));
  await expect(page.locator(".unsolved h2")).toHaveText("No schedule was found yet");
  await page.evaluate(() => window.refused.pop());
  await button(page, "Search for up to 1 minute").click();
  await expect(figure(page)).toHaveText("7");
});
