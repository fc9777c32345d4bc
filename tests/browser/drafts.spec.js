// Drafts: they survive a reload, and nothing that is opened destroys one.

import { readFileSync } from "node:fs";
import { DEPEND, INSTALL, OTHER_INSTALL, PLAN } from "./inputs.js";
import {
  button,
  choose,
  editor,
  expect,
  expectText,
  figure,
  headline,
  lines,
  notices,
  paste,
  pick,
  plainLink,
  pressOnDemand,
  problemPicker,
  solved,
  test,
  visit,
} from "./page.js";

const OTHER_LINK = plainLink({ problem: "install", input: OTHER_INSTALL });

async function writeDraft(page) {
  await visit(page);
  await paste(page, "Input", INSTALL);
  await paste(page, "Expected output", "1 7\n");
  await expect(figure(page)).toHaveText("7");
}

async function expectDraft(page) {
  await expectText(page, "Input", INSTALL);
  await expectText(page, "Expected output", "1 7\n");
  await expect(figure(page)).toHaveText("7");
}

test("each problem keeps its own draft through a reload", async ({ page }) => {
  await writeDraft(page);
  await paste(page, "Input", DEPEND);
  await expect(problemPicker(page)).toHaveValue("depend");
  await page.reload();
  await expect(problemPicker(page)).toHaveValue("depend");
  await expectText(page, "Input", DEPEND);
  await pick(page, "install");
  await expectDraft(page);
});

test("opening the sample can be undone, and leaves the draft stored", async ({ page }) => {
  await writeDraft(page);
  await choose(page, "Open", "The sample");
  await expect(figure(page)).toHaveText("24");
  await button(page, "Undo").click();
  await expectDraft(page);
  await choose(page, "Open", "The sample");
  await page.reload();
  await expect(figure(page)).toHaveText("24");
  const other = await page.context().newPage();
  await visit(other);
  await expectDraft(other);
});

test("opening a link can be undone, in a tab that is open and in a new one", async ({ page }) => {
  await writeDraft(page);
  for (const isNewTab of [false, true]) {
    if (isNewTab) await page.goto("about:blank");
    await visit(page, OTHER_LINK);
    await expect(figure(page)).toHaveText("5");
    await expect(notices(page)).toContainText("Your draft is kept");
    await button(page, "Undo").click();
    await expectDraft(page);
  }
});

test("editing what a link opened makes a second draft beside the first", async ({ page }) => {
  await writeDraft(page);
  await visit(page, OTHER_LINK);
  await expect(figure(page)).toHaveText("5");
  await editor(page, "Expected output").fill("1 5\n");
  await page.reload();
  await expect(figure(page)).toHaveText("5");
  await choose(page, "Open", "A draft…");
  await page.getByRole("dialog").getByRole("button", { name: "A 3" }).click();
  await expectDraft(page);
  await choose(page, "Open", "A draft…");
  await button(page, "Delete this draft").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
});

test("drafts that version 1 stored still open", async ({ page }) => {
  const stored = JSON.parse(
    readFileSync(new URL("../fixtures/share/v1.storage.json", import.meta.url), "utf8"),
  );
  await page.addInitScript((items) => {
    for (const [key, value] of Object.entries(items)) localStorage.setItem(key, JSON.stringify(value));
  }, stored);
  await visit(page);
  await expect(problemPicker(page)).toHaveValue("depend");
  await expect(page.getByLabel("Dialect")).toHaveValue("english");
  await expect(headline(page)).toHaveText("Identical");
  await pick(page, "install");
  await expectDraft(page);
});

test("invalid stored values are ignored", async ({ page }) => {
  await page.addInitScript(() => {
    localStorage.setItem("topolane.drafts.v1.install", '[null, 7, {"id": "x", "input": 3}]');
    localStorage.setItem("topolane.preferences.v1.problem", '"__proto__"');
    localStorage.setItem("topolane.quarantine.v1", "{");
  });
  await visit(page);
  await expect(figure(page)).toHaveText("24");
});

test("a full storage is reported, and the page goes on", async ({ page }) => {
  await visit(page);
  await solved(page);
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; count++) {
      try {
        localStorage.setItem(`filler ${count}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await paste(page, "Input", INSTALL);
  await expect(notices(page)).toContainText("storage is full");
  await expect(figure(page)).toHaveText("7");
});

test("a disabled storage is reported, and drafts last for the visit", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get });
  });
  await writeDraft(page);
  await expect(notices(page)).toContainText("storage is disabled");
  await paste(page, "Input", DEPEND);
  await expect(problemPicker(page)).toHaveValue("depend");
  await pick(page, "install");
  await expectDraft(page);
});

test("emptying the input keeps its draft", async ({ page }) => {
  await writeDraft(page);
  await editor(page, "Input").press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await paste(page, "Input", OTHER_INSTALL);
  await expect(figure(page)).toHaveText("5");
  await choose(page, "Open", "A draft…");
  await expect(page.getByRole("dialog")).toContainText("B 2");
});

test("an Undo that would throw away later typing is withdrawn", async ({ page }) => {
  await writeDraft(page);
  await pressOnDemand(page, "Clear");
  await expect(button(page, "Undo")).toBeVisible();
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.press("Enter");
  await expect(button(page, "Undo")).toHaveCount(0);
});

async function typeAtEnd(page, text) {
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.type(text);
}

test("two tabs that edit one draft each keep their own text", async ({ page, context }) => {
  await visit(page);
  await paste(page, "Input", PLAN);
  await expect(problemPicker(page)).toHaveValue("plan");
  await page.reload();
  const other = await context.newPage();
  await visit(other);
  await expectText(other, "Input", PLAN);
  await typeAtEnd(other, "second,2");
  await other.reload();
  await page.reload();
  await expectText(page, "Input", PLAN);
  await typeAtEnd(page, "first,1");
  await page.reload();
  await other.reload();
  await expectText(other, "Input", `${PLAN}second,2`);
  await visit(other, OTHER_LINK);
  await expect(figure(other)).toHaveText("5");
  await page.reload();
  await expectText(page, "Input", `${PLAN}first,1`);
});

test("a long draft keeps what was typed just before a reload", async ({ page }) => {
  await visit(page);
  const rows = Array.from({ length: 3000 }, (_, index) => `task${index},1,`);
  await paste(page, "Input", lines("task,duration,depends_on", ...rows));
  await expect(problemPicker(page)).toHaveValue("plan");
  await typeAtEnd(page, "last,1,");
  await page.reload();
  await editor(page, "Input").press("ControlOrMeta+End");
  await expect(editor(page, "Input")).toContainText("last,1,");
});

test("Back leaves a link for what was open before it, and Forward returns to its edits", async ({ page }) => {
  await writeDraft(page);
  await visit(page, OTHER_LINK);
  await expect(figure(page)).toHaveText("5");
  await page.goBack();
  await expectDraft(page);
  await page.goForward();
  await expect(figure(page)).toHaveText("5");
  await editor(page, "Expected output").fill("1 6\n");
  await page.reload();
  await expectText(page, "Expected output", "1 6\n");
  await page.goBack();
  await expectDraft(page);
  await page.goForward();
  await expectText(page, "Expected output", "1 6\n");
});

test("a correction of the sample's output stays behind with the sample", async ({ page }) => {
  await visit(page);
  await editor(page, "Expected output").press("ControlOrMeta+End");
  await page.keyboard.type("2 5");
  await paste(page, "Input", DEPEND);
  await expect(problemPicker(page)).toHaveValue("depend");
  await expectText(page, "Expected output", "");
});
