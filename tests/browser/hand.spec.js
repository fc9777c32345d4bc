// Scheduling by hand: moves by mouse, keyboard and touch, the rules, predictions, challenges and lessons.

import { expectAxeClean } from "./axe.js";
import {
  button,
  choose,
  editor,
  expect,
  expectText,
  figure,
  headline,
  lines,
  paste,
  shareLink,
  solved,
  tab,
  test,
  visitSolved,
} from "./page.js";
import { bar, chart, explanation, graph, middleOf, stage } from "./pictures.js";

const PLAN = { problem: "plan", input: lines("a,4", "b,2", "c,3,a"), machines: 2 };
const SERIAL = lines("task,machine,start,end", "b,1,0,2", "a,1,2,6", "c,1,6,9");
const status = (page) => page.locator(".edit-status");
const chip = (page, name) =>
  page.getByRole("region", { name: "Tray" }).getByRole("button", { name: new RegExp(`^${name} `) });
const yours = (page, name) => bar(page, name, "theirs");

async function edit(page, fields, start) {
  await visitSolved(page, fields);
  await choose(page, "More", start);
  await expect(status(page)).toBeVisible();
}

/** The point of a lane of the visitor's side at the left edge of the plot. */
async function laneStart(page, lane) {
  const [, y] = await middleOf(chart(page).locator(".lane", { hasText: lane }).last());
  return [(await chart(page).locator(".is-scrubber").boundingBox()).x + 3, y];
}

async function dragTo(page, source, [x, y]) {
  await page.mouse.move(...(await middleOf(source)));
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
}

test("a drag shows its places and its result, and undo restores the text exactly", async ({ page }) => {
  await edit(page, { ...PLAN, expected: SERIAL }, "From the expected output");
  await dragTo(page, yours(page, "b"), await laneStart(page, "Machine 2"));
  await expect(chart(page).locator(".places")).toContainText("Makespan 7");
  expect((await chart(page).locator(".place").first().getAttribute("d")).match(/M/g)).toHaveLength(4);
  await page.mouse.up();
  const moved = lines("task,machine,start,end", "b,2,0,2", "a,1,0,4", "c,1,4,7");
  await expectText(page, "Your output", moved);
  await expect(headline(page)).toContainText("equally good");
  await tab(page, "Findings").click();
  await expect(page.locator(".finding").first()).toBeVisible();
  await expect(button(page, "Undo the change")).toBeHidden();
  await expectAxeClean(page);
  await page.keyboard.press("ControlOrMeta+z");
  await expectText(page, "Your output", SERIAL);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expectText(page, "Your output", moved);
});

test("a move that cannot be made says why, and changes nothing", async ({ page }) => {
  await edit(page, { ...PLAN, expected: SERIAL }, "From the expected output");
  await dragTo(page, yours(page, "c"), await laneStart(page, "Machine 1"));
  await expect(chart(page).locator(".places")).toContainText("Not here");
  await page.mouse.up();
  await expect(status(page)).toContainText("c needs a, so it cannot come before a.");
  await expectText(page, "Your output", SERIAL);
});

test("the keyboard fills an empty schedule and moves a bar, and typing moves the bars", async ({ page }) => {
  await edit(page, PLAN, "From an empty schedule");
  for (const name of ["a", "b", "c"]) {
    await expect(chip(page, name)).toBeFocused();
    await page.keyboard.press("Enter");
    await page.keyboard.press("Enter");
    await expect(yours(page, name)).toBeVisible();
  }
  await expect(stage(chart(page))).toBeFocused();
  await expect(page.locator(".verdict-subject")).toContainText("Your makespan is");
  await paste(page, "Your output", SERIAL);
  await expect(headline(page)).toHaveText("Valid but 2 worse");
  await stage(chart(page)).press("Escape");
  for (const key of [".", "m", "ArrowDown"]) await stage(chart(page)).press(key);
  await expect(status(page)).toContainText("b on Machine 2 at 0. Makespan 7.");
  await page.keyboard.press("Enter");
  await expect(headline(page)).toContainText("equally good");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a finger drags a bar, and taps a task into place", async ({ page }) => {
    await edit(page, { ...PLAN, expected: SERIAL }, "From the expected output");
    await chart(page).scrollIntoViewIfNeeded();
    const touch = await page.context().newCDPSession(page);
    const send = (type, [x, y] = []) =>
      touch.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y }] : [] });
    await send("touchStart", await middleOf(yours(page, "b")));
    await send("touchMove", await laneStart(page, "Machine 2"));
    // A finger that lifts while it moves makes a fling, and Chromium takes the next tap as stopping that.
    await page.waitForTimeout(200);
    await send("touchEnd");
    await expect(headline(page)).toContainText("equally good");
    await button(page, "To the tray").tap();
    await expect(chip(page, "b")).toHaveCSS("touch-action", "none");
    await chip(page, "b").tap();
    await chart(page).scrollIntoViewIfNeeded();
    await page.touchscreen.tap(...(await laneStart(page, "Machine 1")));
    await expect(headline(page)).toHaveText("Valid but 2 worse");
  });
});

test("on a low screen the graph gives way to the lanes that are edited", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  const input = lines(...Array.from({ length: 10 }, (_, index) => `t${index},2`), "u,1,t0 t1");
  await edit(page, { problem: "plan", input, machines: 10 }, "From ours");
  await expect(yours(page, "t3").locator("text")).toHaveText("t3");
  await expect(graph(page)).toHaveCount(0);
  await button(page, "Stop editing").click();
  await expect(graph(page)).toBeVisible();
});

test("an empty submission is no error yet, and the hint says how to begin", async ({ page }) => {
  await edit(page, { problem: "compile" }, "From an empty schedule");
  await expect(headline(page)).toHaveText("You have no schedule yet");
  await button(page, "Hint").click();
  await expect(status(page)).toContainText("a target needs its dependencies first");
});

test("in a narrow presentation the pictures do not overlap", async ({ page }) => {
  await page.setViewportSize({ width: 760, height: 500 });
  await visitSolved(page, PLAN);
  await choose(page, "More", "Present");
  await expect(button(page, "Leave")).toBeVisible();
  const [upper, lower] = [await chart(page).boundingBox(), await graph(page).boundingBox()];
  expect(upper.y + upper.height).toBeLessThan(lower.y);
});

test("a hint improves the schedule, and so does Improve", async ({ page }) => {
  await edit(page, { ...PLAN, expected: SERIAL }, "From the expected output");
  await button(page, "Hint").click();
  await expect(status(page)).toContainText("The makespan is then 7.");
  await button(page, "Make this move").click();
  await expect(headline(page)).not.toContainText("worse");
  await button(page, "Hint").click();
  await expect(status(page)).toContainText("No single move improves");
  await button(page, "Undo the move").click();
  await button(page, "Improve").click();
  await expect(headline(page)).not.toContainText("worse");
});

test("a rule is drawn on a click, and explains each choice", async ({ page }) => {
  await visitSolved(page, { ...PLAN, machines: 1 });
  await tab(page, "Tables").click();
  await expect(page.getByRole("table", { name: "The textbook rules" }).getByRole("rowheader")).toHaveCount(8);
  await button(page, "Shortest first").click();
  await expect(chart(page)).toContainText("Shortest first");
  await button(page, "Step forward").click();
  await expect(explanation(page)).toContainText("takes b, which has the shortest duration (2), before a (4)");
  await expectAxeClean(page);
});

test("a prediction is judged at once, with the reason", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: lines(1, 2, 1, "A 1 B", "B 2") });
  await choose(page, "More", "Predict each step");
  const card = page.getByRole("region", { name: "Prediction" });
  await button(card, "A").click();
  await expect(card).toContainText("Not quite. A needs B, which has not started.");
  await expect(page.locator(".figure, .bar")).toHaveCount(0);
  await button(card, "B").click();
  await expect(card).toContainText("At minute 2");
  await expect(card).toContainText("Right.");
  await expectAxeClean(page);
});

test("a challenge hides our answer, and an attempt is checked again", async ({ page, browser }) => {
  await visitSolved(page, PLAN);
  await button(page, "Share").click();
  const plain = await editor(page, "Link").inputValue();
  await page.getByLabel("As a challenge").check();
  await expect(editor(page, "Link")).not.toHaveValue(plain);
  const student = await browser.newPage({ serviceWorkers: "block" });
  await student.goto(await editor(page, "Link").inputValue());
  const card = (at) => at.getByRole("region", { name: "Challenge" });
  await expect(card(student)).toContainText(/beat is 7.*no exam tool.*3 tasks still to place/);
  await expect(student.locator(".figure, .bar, .details")).toHaveCount(0);
  await expectAxeClean(student);
  await paste(student, "Your output", SERIAL);
  await expect(card(student)).toContainText("Your 9 misses it by 2");
  await page.goto("about:blank");
  await page.goto(await shareLink(student));
  await expect(card(page)).toContainText("Your 9 misses it by 2");
  await button(page, "Show our answer").click();
  await expect(figure(page)).toHaveText("7");
  await student.close();
});

test("a lesson that is written in the page survives a reload and a link, as text", async ({
  page,
  browser,
}) => {
  await visitSolved(page, PLAN);
  await button(page, "Gallery").click();
  await button(page, "Write a lesson").click();
  await page.getByLabel("Title of the lesson").fill("<b>Two</b> machines");
  await page.getByLabel("Text of the step").fill("<img src=x> Two need 7.");
  await button(page, "One fewer").click();
  await expect(figure(page)).toHaveText("9");
  await bar(page, "c").click();
  await button(page, "Add a step").click();
  await page.getByLabel("Text of the step").fill("One needs 9.");
  await expectAxeClean(page);
  await page.reload();
  await button(page, "Done").click();
  const card = (at) => at.getByRole("region", { name: "Lesson" });
  await expect(card(page)).toContainText("One needs 9.");
  await solved(page);
  const student = await browser.newPage({ serviceWorkers: "block" });
  await student.goto(await shareLink(page));
  await expect(card(student)).toContainText("<b>Two</b> machines<img src=x> Two need 7.");
  await expect(figure(student)).toHaveText("7");
  await button(student, "Next step").click();
  await expect(figure(student)).toHaveText("9");
  await expect(bar(student, "c")).toHaveClass(/is-selected/);
  await student.close();
});

test("the presentation has the pictures alone, larger, and can be embedded", async ({ page }) => {
  await visitSolved(page, PLAN);
  const height = async () => (await bar(page, "a").locator("text").boundingBox()).height;
  const before = await height();
  await choose(page, "More", "Present");
  await expect(editor(page, "Input")).toBeHidden();
  await expect.poll(height).toBeGreaterThan(1.4 * before);
  await bar(page, "c").click();
  await expect(explanation(page)).toContainText("c starts at 4");
  await expectAxeClean(page);
  await button(page, "Leave").click();
  await button(page, "Share").click();
  await page.getByLabel("To embed in a page").check();
  const html = await editor(page, "HTML").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto("course.html");
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".bar")).toHaveCount(3);
  await expect(frame.getByRole("link", { name: "Open in Topolane" })).toBeVisible();
});

test("the presentation gives the visitor's figure beside ours", async ({ page }) => {
  await edit(page, { ...PLAN, expected: SERIAL }, "From the expected output");
  await choose(page, "More", "Present");
  await expect(page.getByRole("heading", { name: "Makespan: 7. Yours: 9" })).toBeVisible();
});

test("an attempt at an embedded challenge goes along into the page, and a value out of reach is told", async ({
  page,
}) => {
  await visitSolved(page, PLAN);
  await button(page, "Share").click();
  await page.getByLabel("As a challenge").check();
  await page.getByLabel("The makespan to beat").fill("3");
  await expect(page.getByRole("dialog")).toContainText("No schedule can reach that: the bound is 7.");
  await page.getByLabel("To embed in a page").check();
  const html = await editor(page, "HTML").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto("course.html");
  const frame = page.frameLocator("iframe");
  const link = frame.getByRole("link", { name: "Open in Topolane" });
  const embedded = await link.getAttribute("href");
  await chip(frame, "a").click();
  await page.keyboard.press("Enter");
  await expect(link).not.toHaveAttribute("href", embedded);
  await page.goto(await link.getAttribute("href"));
  await expect(page.getByRole("region", { name: "Challenge" })).toContainText("2 tasks still to place");
});

test("a lesson can be taken along to an input that is pasted over its own", async ({ page }) => {
  await visitSolved(page, PLAN);
  await button(page, "Gallery").click();
  await button(page, "Write a lesson").click();
  await page.getByLabel("Title of the lesson").fill("Two machines");
  await paste(page, "Input", PLAN.input.replace("4", "5"));
  await button(page, "Use it here").click();
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("Two machines");
  await expect(figure(page)).toHaveText("8");
});
