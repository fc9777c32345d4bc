// The input pane: the picker, typing, pasting, and what the page says about both.

import { COMPILE, DEPEND, INSTALL, PARTITION, PLAN } from "./inputs.js";
import {
  button,
  editor,
  expect,
  expectText,
  figure,
  headline,
  inState,
  lines,
  notices,
  output,
  PROBLEMS,
  paste,
  pick,
  picture,
  problemPicker,
  randomInput,
  results,
  solved,
  test,
  visit,
  visitSolved,
} from "./page.js";

test("a first visit shows a solved sample, with everything in view on a laptop", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await visitSolved(page);
  await expect(figure(page)).toHaveText("24");
  await expect(headline(page)).toHaveText("Identical");
  const parts = [
    picture(page, "Timeline"),
    picture(page, "Graph"),
    headline(page),
    editor(page, "Our output"),
  ];
  for (const part of [...parts, editor(page, "Expected output")])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
});

test("every problem has a description, its formats and a sample that is accepted", async ({ page }) => {
  await visit(page);
  await page.getByText("Formats").click();
  for (const problem of PROBLEMS) {
    await pick(page, problem);
    await solved(page);
    await expect(page.locator(".about > p")).toHaveText(/.{80}/);
    await expect(page.locator(".about dd").first()).toHaveText(/.{20}/);
    await expect(page.locator(".verdict")).toHaveAttribute("data-verdict", /identical|equallyGood|worse/);
    await expect(page.locator(".diagnostics .message")).toHaveCount(0);
  }
});

test("results follow typing, and an error is marked at its place", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL.trimEnd() });
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.type("X");
  await inState(page, "failed");
  await expect(page.getByRole("alert")).toContainText("Line 6, column 7");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("BX");
  await page.getByRole("button", { name: "Line 6" }).click();
  await page.keyboard.type("B");
  await solved(page);
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("1");
  await expect(figure(page)).toHaveText("17");
});

test("an error's column counts characters, not UTF-16 units", async ({ page }) => {
  await visit(page);
  await paste(page, "Input", lines("1", "1", "1", "😀😀 3 nowhere"));
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nowhere");
});

test("an empty input says so, and offers the sample", async ({ page }) => {
  await visit(page);
  await editor(page, "Input").clear();
  await inState(page, "empty");
  await button(page, "Open the sample").click();
  await expect(figure(page)).toHaveText("24");
});

test("another problem's input switches the picker, and leaves the sample's output behind", async ({
  page,
}) => {
  await visit(page);
  const inputs = { depend: DEPEND, partition: PARTITION, compile: COMPILE, plan: PLAN, install: INSTALL };
  for (const [problem, input] of Object.entries(inputs)) {
    await paste(page, "Input", input);
    await expect(problemPicker(page)).toHaveValue(problem);
    await expect(notices(page)).toContainText(`Switched to ${problem}`);
    await solved(page);
    await expectText(page, "Input", input);
    await expectText(page, "Expected output", "");
  }
});

test("a switch leaves the old expected output behind, and Undo goes back to before the paste", async ({
  page,
}) => {
  await visit(page);
  await paste(page, "Input", INSTALL);
  await paste(page, "Expected output", "1 8\n");
  await expect(headline(page)).toContainText("takes 7 minutes");
  await paste(page, "Input", DEPEND);
  await expect(problemPicker(page)).toHaveValue("depend");
  await expectText(page, "Expected output", "");
  await button(page, "Undo").click();
  await expect(problemPicker(page)).toHaveValue("install");
  await expectText(page, "Input", INSTALL);
  await expectText(page, "Expected output", "1 8\n");
});

test("an expected output that was pasted ahead of its input comes along", async ({ page }) => {
  await visit(page);
  await paste(page, "Expected output", "Instaluji b.\nInstaluji a.\n");
  await expect(headline(page)).toContainText("Invalid");
  await paste(page, "Input", DEPEND);
  await expect(headline(page)).toHaveText("Identical");
});

test("an input that fits two problems makes the page ask", async ({ page }) => {
  // No text is known that two of today's formats read, so the core's reply is given a second problem.
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener(
          "message",
          ({ data }) => data.value?.[0] === "depend" && data.value.unshift("install"),
        );
      }
    };
  });
  await visit(page);
  await pick(page, "compile");
  await paste(page, "Input", DEPEND);
  await expect(page.getByText("This input fits install and depend. Which problem is it for?")).toBeVisible();
  await expect(problemPicker(page)).toHaveValue("compile");
  await button(page, "Switch to depend").click();
  await expect(problemPicker(page)).toHaveValue("depend");
});

test("an input with an error switches nothing, and can be taken to the problem that is then picked", async ({
  page,
}) => {
  await visit(page, "problem=compile");
  await paste(page, "Input", INSTALL.replace("3\n2", "4\n2"));
  await inState(page, "failed");
  await expect(problemPicker(page)).toHaveValue("compile");
  await pick(page, "install");
  await button(page, "Read it as install").click();
  await expect(page.getByRole("alert")).toContainText("4 packages");
});

test("a sample that is pasted with its output fills both boxes", async ({ page }) => {
  await visit(page);
  await paste(page, "Input", `Sample Input\n${INSTALL}Sample Output\n1 7\n`);
  await expectText(page, "Input", INSTALL);
  await expectText(page, "Expected output", "1 7\n");
  await expect(figure(page)).toHaveText("7");
  await expect(headline(page)).toHaveText("Identical");
});

test("swapped boxes are reported, and one click swaps them back", async ({ page }) => {
  await visit(page);
  await paste(page, "Input", "1 7\n");
  await paste(page, "Expected output", INSTALL);
  await expect(page.getByRole("alert")).toContainText("swapped");
  await button(page, "Swap them").click();
  await expectText(page, "Input", INSTALL);
  await expect(headline(page)).toHaveText("Identical");
});

test("what was skipped or supplied is shown as a warning beside the answer", async ({ page }) => {
  await visit(page);
  await paste(page, "Input", `Invoer\n${INSTALL}`);
  await expect(figure(page)).toHaveText("7");
  await expect(page.locator(".diagnostics .warn")).toContainText("Invoer");
  await paste(page, "Input", PARTITION.replace("0 0\n", ""));
  await expect(page.locator(".diagnostics .warn")).toContainText("0 0");
  await solved(page);
});

test("the dialect is recognised, and can be forced", async ({ page }) => {
  await visitSolved(page, { problem: "depend", input: lines("INSTALL a", "END") });
  expect(await output(page)).toContain("Installing a");
  await page.getByLabel("Dialect").selectOption("czech");
  await inState(page, "failed");
  await page.getByLabel("Dialect").selectOption("english");
  await solved(page);
});

test("the arrows of DOT can be reversed", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: "digraph { a [duration=2]; b [duration=3]; a -> b }" });
  expect(await output(page)).toMatch(/^a,\d+,0,2$/m);
  await page.getByLabel("Reverse the arrows").check();
  await page.getByRole("tab", { name: "Output" }).click();
  await expect(editor(page, "Our output")).toContainText(/a,\d+,3,5/);
});

test("a random input depends on its seed, size and shape alone", async ({ page }) => {
  await visit(page);
  const inputOf = async (seed) => {
    await randomInput(page, { seed, size: 6, shape: "chain" });
    await solved(page);
    return editor(page, "Input").innerText();
  };
  const [first, other, again] = [await inputOf(1), await inputOf(2), await inputOf(1)];
  expect(again).toBe(first);
  expect(other).not.toBe(first);
  await expect(results(page)).toContainText("The installation takes");
});
