// Links and scenario files. Those in tests/fixtures/share were issued, and must open in every release.

import { readFileSync } from "node:fs";
import { COMPILE, INSTALL, manyCases } from "./inputs.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  expectText,
  figure,
  headline,
  highlightedLines,
  lines,
  notices,
  output,
  paste,
  picture,
  plainLink,
  pressOnDemand,
  problemPicker,
  radio,
  results,
  saved,
  shareLink,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/share/${name}`, import.meta.url), "utf8");

async function expectSwitchedOn(page, name) {
  await button(page, "More").click();
  await expect(page.locator(".menu-items").getByRole("button", { name, pressed: true })).toBeVisible();
  await page.keyboard.press("Escape");
}

async function expectShown(page, shown) {
  await solved(page);
  await expect(problemPicker(page)).toHaveValue(shown.problem);
  await expectSwitchedOn(page, new RegExp(`^${shown.view ?? "overview"}$`, "i"));
  await expect(figure(page)).toHaveText(shown.figure === undefined ? [] : [shown.figure]);
  for (const [name, text] of Object.entries(shown.cards ?? {}))
    await expect(page.getByRole("region", { name })).toContainText(text);
  if (shown.headline) await expect(headline(page)).toContainText(shown.headline);
  if (shown.selectedLine) await expect(highlightedLines(page, "Input")).toHaveText(shown.selectedLine);
  if (shown.output) expect(await output(page)).toBe(shown.output);
}

test("every link that was issued still opens", async ({ page }) => {
  for (const { fragment, shows } of JSON.parse(fixture("links.json"))) {
    await page.goto("about:blank");
    await visit(page, fragment);
    await expectShown(page, shows);
  }
});

test("a scenario file that was issued still opens", async ({ page }) => {
  await visit(page);
  await drop(results(page), { "v1.topolane.json": fixture("v1.topolane.json") });
  const answer = lines("2", "lib 1", "tool 1");
  await expectShown(page, { problem: "compile", figure: "15", selectedLine: "tool 20 1", output: answer });
  await expect(headline(page)).toContainText("Better than ours");
});

test("a link restores the texts, the case, the view, the selection and the switches", async ({
  page,
  browser,
}) => {
  const { input, outputLines } = manyCases(3);
  await visitSolved(page, { problem: "install", input, expected: lines(...outputLines.with(1, "2 9")) });
  await editor(page, "Input").getByText("A 3").click();
  await expect(figure(page)).toHaveText("3");
  await choose(page, "More", "Mark the critical path");
  await choose(page, "More", "Details");
  await tab(page, "Diff").click();
  await radio(page, "Lenient").check();
  const link = await shareLink(page);
  expect(link).toMatch(/\/some\/sub-path\/#v1\.[\w-]+$/);

  const other = await browser.newPage();
  await other.goto(link);
  await expectShown(other, {
    problem: "install",
    view: "details",
    figure: "3",
    headline: "Invalid",
    selectedLine: "A 3",
  });
  await expectText(other, "Input", input);
  await expect(radio(other, "Lenient")).toBeChecked();
  await expectSwitchedOn(other, "critical path");
  await expect(picture(other, "Timeline")).toBeHidden();
  await other.close();
});

test("Share copies the link, and gives a plain one too", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const input = INSTALL.replace("C 4", "C++&50% 4");
  await visitSolved(page, { problem: "install", input });
  await button(page, "Share").click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await editor(page, "Link").inputValue(),
  );
  const plain = await editor(page, "Plain link").inputValue();
  expect(plain).toContain("#problem=install&input=1%0A3");
  await page.goto("about:blank");
  await page.goto(plain);
  await expectText(page, "Input", input);
});

/** Gives the clipboard WebKit's rule: a write must start while the click is being handled. */
async function copyOnlyWithinClicks(page) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.addInitScript(() => {
    for (const name of ["write", "writeText"]) {
      const write = Clipboard.prototype[name];
      Clipboard.prototype[name] = function (content) {
        const isInClick = window.event?.type === "click";
        return isInClick
          ? write.call(this, content)
          : Promise.reject(new DOMException("", "NotAllowedError"));
      };
    }
  });
}

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test("every copy starts within its click, as WebKit requires", async ({ page }) => {
  await copyOnlyWithinClicks(page);
  await visitSolved(page, { problem: "install", input: INSTALL });
  await pressOnDemand(page, "Copy");
  await expect.poll(() => clipboard(page)).toBe("1 7\n");
  await button(page, "Share").click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  expect(await clipboard(page)).toBe(await editor(page, "Link").inputValue());
  for (const name of ["Plain link", "Link"]) {
    await button(page, `Copy ${name.toLowerCase()}`).click();
    await expect.poll(() => clipboard(page)).toBe(await editor(page, name).inputValue());
  }
});

test("Share copies without ClipboardItem too, and says when the browser refuses", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visitSolved(page);
  await page.evaluate(() => delete window.ClipboardItem);
  const link = await shareLink(page);
  await expect.poll(() => clipboard(page)).toBe(link);
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("The browser refused to copy");
});

test("a link that is too long is said to be, and its scenario file opens by drop", async ({ page }) => {
  const rows = Array.from({ length: 900 }, (_, index) => `P${(index * 7919) % 100_003} ${(index % 9) + 1}`);
  await visit(page);
  await paste(page, "Input", lines("1", "900", "1", ...rows));
  await expect(figure(page)).toHaveText(/^4,?500$/);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("earlier"));
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too long for chat and mail");
  expect(await clipboard(page)).toBe("earlier");
  const { name, bytes } = await saved(page, button(page, "Save scenario file"));
  await button(page, "Close").click();
  await choose(page, "Open", "The sample");
  await expect(figure(page)).toHaveText("24");
  await drop(editor(page, "Expected output"), { [name]: bytes });
  await expect(figure(page)).toHaveText(/^4,?500$/);
  await drop(results(page), { [name]: bytes.subarray(0, 200) });
  await expect(page.getByRole("alert")).toContainText("cut short or damaged");
});

test("a cut link, or one from a later release, gets a clear message over a working page", async ({
  page,
}) => {
  const { fragment } = JSON.parse(fixture("links.json"))[0];
  await visit(page, fragment.slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("this link is cut short or damaged");
  await expect(figure(page)).toHaveText("24");
  await visit(page, fragment.replace("v1", "v99"));
  await expect(page.getByRole("alert")).toContainText("it needs a newer Topolane");
});

test("a scenario's invalid answer is not shown as ours", async ({ page }) => {
  const scenario = {
    problem: "compile",
    input: COMPILE,
    answer: lines("1", "app 0"),
    case: 9,
    view: "unknown",
  };
  await visit(page);
  await drop(results(page), { "forged.json": JSON.stringify({ topolane: 1, scenario }) });
  await expect(figure(page)).toHaveText("30");
  await expect(notices(page)).toContainText("so it was solved again");
});

test("an edit takes the link out of the address, so that a reload keeps the edit", async ({ page }) => {
  await visit(page, plainLink({ problem: "install", input: INSTALL }));
  await button(page, "One fewer").click();
  await expect(figure(page)).toHaveText("9");
  expect(page.url()).not.toContain("#");
  await page.reload();
  await expect(figure(page)).toHaveText("9");
});
