// What the browser tests share: the page's parts by name, and the things that a person does with them.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test fails on an uncaught error or a breach of the Content-Security-Policy. */
export const test = base.extend({
  serviceWorkers: "block",
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    await use(page);
    if (!base.info().tags.includes("@provokes-errors")) expect(faults).toEqual([]);
  },
});

export const PROBLEMS = ["install", "depend", "partition", "compile", "assign", "plan"];

export const lines = (...rows) => `${rows.join("\n")}\n`;
export const editor = (page, name) => page.getByRole("textbox", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const radio = (page, name) => page.getByRole("radio", { name: new RegExp(`^${name}$`, "i") });
export const tab = (page, name) => page.getByRole("tab", { name });
export const results = (page) => page.getByRole("region", { name: "Results" });
export const picture = (page, name) => page.locator(`section.picture[aria-label="${name}"]`);
export const headline = (page) => page.locator(".headline");
export const notices = (page) => page.locator(".notices");
/** The answer's main figure. */
export const figure = (page) => page.locator(".figure");
export const figures = (page) => page.locator(".figure, .facts dd");
export const problemPicker = (page) => page.getByLabel("Problem", { exact: true });
export const whoseOutput = (page) => page.getByLabel("Whose output");
export const highlightedLines = (page, name) => editor(page, name).locator(".cm-highlighted");

export async function inState(page, state) {
  await expect(results(page)).toHaveAttribute("data-state", state);
}

/** Waits until the search has ended and its answer is drawn. */
export const solved = (page) => inState(page, "solved");

export async function visit(page, fragment = "") {
  await page.goto(fragment ? `./#${fragment}` : "./");
  await page.locator(".input-box .cm-content").waitFor({ state: "attached" });
}

export const plainLink = (fields) => new URLSearchParams({ v: 2, ...fields }).toString();

/** Opens a plain link with these fields, and waits for its answer. */
export async function visitSolved(page, fields) {
  await visit(page, fields && plainLink(fields));
  await solved(page);
}

export async function pick(page, problem) {
  await problemPicker(page).selectOption(problem);
  await expect(page.locator(".about h2")).toHaveAttribute("data-problem", problem);
}

/** Presses an item of one of the header's menus. */
export async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page.locator(".menu-items"), item).click();
}

/** Presses a button that shows once the pointer is over its panel. */
export async function pressOnDemand(page, name) {
  const hidden = page.getByRole("button", { name, exact: true, includeHidden: true });
  await page.locator(".reveals").filter({ has: hidden }).last().hover();
  await hidden.click();
}

export async function setBudget(page, label) {
  await button(page, "More").click();
  await page.getByLabel("Budget").selectOption({ label });
  await page.keyboard.press("Escape");
}

/** Unfolds the texts, if a file has folded them away. */
export async function showInput(page) {
  await page.locator(".top").waitFor();
  if (await button(page, "Show the input").isVisible()) await button(page, "Show the input").click();
}

/** Replaces an editor's text through the clipboard's event. */
export async function paste(page, name, text) {
  if (name !== "Your program") await showInput(page);
  await editor(page, name).press("ControlOrMeta+a");
  await editor(page, name).evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** `files` maps names to strings or buffers. */
export async function drop(target, files) {
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("base64"),
  ]);
  await target.evaluate((element, given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, base64] of given)
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], name));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

/** Opens files from disk with the Open menu. */
export async function chooseFiles(page, ...paths) {
  const chooser = page.waitForEvent("filechooser");
  await choose(page, "Open", "Files…");
  await (await chooser).setFiles(paths);
  await expect(notices(page).locator(".message").or(page.getByRole("dialog")).first()).toBeVisible();
}

/** An editor holds only the lines in view, so this is for short texts. */
export async function expectText(page, name, text) {
  const shown = async () => {
    if (!(await editor(page, name).isVisible())) await showInput(page);
    return editor(page, name).locator(".cm-line:not(:has(.cm-placeholder))").allTextContents();
  };
  await expect.poll(async () => (await shown()).join("\n")).toBe(text);
}

/** The name and bytes of the file that a click on `control` saves. */
export async function saved(page, control) {
  const pending = page.waitForEvent("download");
  await control.click();
  const download = await pending;
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export async function output(page) {
  return (await exported(page, "Our output as text")).bytes.toString();
}

export async function exported(page, label) {
  await button(page, "Export").click();
  return saved(page, button(page, label));
}

export async function shareLink(page) {
  await button(page, "Share").click();
  const link = await editor(page, "Link").inputValue();
  await button(page, "Close").click();
  return link;
}

export async function randomInput(page, { seed, size, shape }) {
  await choose(page, "Open", "A random input…");
  await page.getByLabel("Seed").fill(String(seed));
  await page.getByLabel("Size").fill(String(size));
  if (shape) await page.getByLabel("Shape").selectOption(shape);
  await button(page, "Generate").click();
  await expect(notices(page)).toContainText(`seed ${seed}, size ${size}`);
}

export async function setCapacity(page, name, value) {
  await page.getByLabel(`Capacity of ${name}`).fill(value);
  await page.keyboard.press("Enter");
}

/** Runs in the page. Later searches make no progress, so that they cannot find an answer a second time. */
export function stallSearches() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message?.name !== "advance") post.call(this, message, ...rest);
  };
}
