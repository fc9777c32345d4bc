// Accessibility: both themes, a phone's width, the keyboard alone, and axe's rules.

import { expectAxeClean } from "./axe.js";
import { COMPILE, manyCases } from "./inputs.js";
import {
  button,
  choose,
  editor,
  expect,
  figure,
  highlightedLines,
  inState,
  lines,
  PROBLEMS,
  paste,
  pick,
  picture,
  problemPicker,
  solved,
  tab,
  test,
  visit,
  visitSolved,
  whoseOutput,
} from "./page.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await visitSolved(page, {
      problem: "install",
      input: manyCases(3).input,
      expected: lines("1 2", "2 9", "3 4"),
    });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expectAxeClean(page);
    await visit(
      page,
      new URLSearchParams({
        problem: "compile",
        input: COMPILE,
        expected: "2\nlib 0\napp 0",
        selection: "app",
      }),
    );
    await tab(page, "Tables").click();
    await expectAxeClean(page);
    for (const name of ["Share", "Gallery", "Stress test"]) {
      await button(page, name).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectAxeClean(page);
      await page.keyboard.press("Escape");
      await expect(button(page, name)).toBeFocused();
    }
    for (const name of ["Open", "More", "Export"]) {
      await button(page, name).click();
      await expectAxeClean(page);
    }
    await choose(page, "Open", "A random input…");
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAxeClean(page);
    await page.keyboard.press("Escape");
    await expect(button(page, "Open")).toBeFocused();
    await paste(page, "Input", "1 1 1\nnonsense");
    await inState(page, "failed");
    await expectAxeClean(page);
  });
}

test("the chosen theme outlasts a reload", async ({ page }) => {
  await visit(page);
  await choose(page, "More", "Dark theme");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(24, 28, 37)");
});

test("every problem fits 390 px without scrolling sideways", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await visit(page);
  for (const problem of PROBLEMS) {
    await pick(page, problem);
    await solved(page);
    expect(await page.evaluate(() => document.querySelector(".page-body").scrollWidth)).toBe(390);
    for (const name of ["Timeline", "Graph"]) {
      const { width, height } = await picture(page, name).boundingBox();
      expect(Math.min(width, height)).toBeGreaterThan(300);
    }
  }
});

test("panes are resized by pointer and by key, and stay so", async ({ page }) => {
  await visit(page);
  const divider = page.getByRole("separator", { name: "Width of the input" });
  const { x, y } = await divider.boundingBox();
  await page.mouse.move(x + 4, y + 200);
  await page.mouse.down();
  await page.mouse.move(720, y + 200);
  await page.mouse.up();
  await expect(divider).toHaveAttribute("aria-valuenow", "50");
  await divider.press("ArrowLeft");
  await page.reload();
  await expect(divider).toHaveAttribute("aria-valuenow", "47");
  expect((await divider.boundingBox()).x).toBeGreaterThan(x + 200);
});

test("the keyboard alone picks a problem, selects a task and reaches every part", async ({ page }) => {
  await visitSolved(page);
  const tabTo = async (target) => {
    for (let left = 40; left > 0 && !(await target.and(page.locator(":focus")).count()); left--)
      await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  };
  await tabTo(problemPicker(page));
  await page.keyboard.press("ArrowDown");
  await expect(problemPicker(page)).toHaveValue("depend");
  await page.keyboard.press("ArrowUp");
  await expect(figure(page)).toHaveText("24");
  await solved(page);
  await tabTo(button(page, "Export"));
  await page.keyboard.press("Enter");
  await expect(button(page, "Timeline as SVG")).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(button(page, "Our output as text")).toBeFocused();
  await page.keyboard.press("Escape");
  await tabTo(editor(page, "Input"));
  for (let line = 1; line < 4; line++) await page.keyboard.press("ArrowDown");
  await expect(highlightedLines(page, "Input")).toHaveText("A 3 B D");
  await tabTo(editor(page, "Expected output"));
  await tabTo(button(page, "Fit the chart"));
  await tabTo(tab(page, "Output"));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel")).toContainText("No differences");
});

test("a menu takes keys in the very frame that opens it", async ({ page }) => {
  await visitSolved(page);
  const focused = await button(page, "Export").evaluate(async (opener) => {
    opener.focus();
    opener.click();
    await Promise.resolve();
    opener.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown", bubbles: true }));
    return document.activeElement.ariaLabel;
  });
  expect(focused).toBe("Our output as text");
});

test("the focus stays near a button that goes when it is pressed", async ({ page }) => {
  await visitSolved(page);
  await whoseOutput(page).focus();
  await button(page, "Clear").press("Enter");
  await expect(page.locator(".expected-box :focus")).toHaveCount(1);
});
