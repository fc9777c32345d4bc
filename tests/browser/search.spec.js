// The search in workers: progress, stopping, going on, and workers that crash or hang.

import { check, solveAssign } from "../../pkg/topolane.js";
import { hardAssign, INSTALL, OTHER_INSTALL } from "./inputs.js";
import {
  button,
  editor,
  expect,
  expectText,
  figure,
  headline,
  inState,
  notices,
  output,
  paste,
  pick,
  randomInput,
  results,
  setBudget,
  shareLink,
  solved,
  stallSearches,
  tab,
  test,
  visit,
} from "./page.js";
import { chart, stage } from "./pictures.js";

const HARD = hardAssign();
const POISON = INSTALL.replace("C 4", "POISON 4");

const makespan = async (page) => Number((await figure(page).textContent()).replaceAll(",", ""));
const status = (page) => page.locator(".search-status");

async function startSearch(page, budget) {
  await visit(page, "problem=assign");
  await setBudget(page, budget);
  await paste(page, "Input", HARD);
  await inState(page, "searching");
}

/** Notes every call to a worker in `calls`, and makes the worker crash or hang on a call that matches. */
function watchWorkers(page, failure = {}) {
  return page.addInitScript(({ how, on }) => {
    const post = Worker.prototype.postMessage;
    window.calls = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      const call = message?.name && `${message.name} ${JSON.stringify(message.args)}`;
      if (call) window.calls.push(call);
      if (!how || !call?.includes(on)) return this.isHung || post.call(this, message, ...rest);
      if (how === "hang") this.isHung = true;
      else post.call(this, { name: "no such function", args: [] });
    };
  }, failure);
}

const callsWith = (page, text) =>
  page.evaluate((part) => window.calls.filter((call) => call.includes(part)).length, text);

test("a random input and its first answer outlast a reload that aborts writes to IndexedDB", async ({
  page,
}) => {
  await page.addInitScript(stallSearches);
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = function () {
      this.transaction.abort();
    };
  });
  await visit(page, "problem=assign");
  await randomInput(page, { seed: 1, size: 200 });
  await expect(stage(chart(page))).toHaveAccessibleName(/: 200 bars/);
  const [first, before] = [await output(page), await makespan(page)];
  await watchWorkers(page);
  await page.reload();
  await inState(page, "searching");
  expect(await callsWith(page, `check [${JSON.stringify(first)}]`)).toBe(1);
  expect(await makespan(page)).toBeLessThanOrEqual(before);
});

test("a searched answer is there in a new tab", async ({ page, context }) => {
  await startSearch(page, "1 s");
  await solved(page);
  const found = await output(page);
  const other = await context.newPage();
  await other.addInitScript(stallSearches);
  await watchWorkers(other);
  // The draft and the answer are written a moment after they are shown.
  await expect(async () => {
    await visit(other);
    await inState(other, "searching");
    expect(await callsWith(other, `check [${JSON.stringify(found)}]`)).toBe(1);
  }).toPass();
  expect(await makespan(other)).toBeLessThanOrEqual(await makespan(page));
});

test("a searched answer survives an edit that leaves it valid", async ({ page }) => {
  await startSearch(page, "5 s");
  await solved(page);
  const found = await makespan(page);
  await setBudget(page, "5 min");
  await page.evaluate(stallSearches);
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.press("Enter");
  await inState(page, "searching");
  expect(await makespan(page)).toBeLessThanOrEqual(found);
});

test("a searched answer survives a look at another problem", async ({ page }) => {
  await startSearch(page, "1 s");
  await solved(page);
  const found = await output(page);
  await pick(page, "install");
  await solved(page);
  await pick(page, "assign");
  await solved(page);
  expect(await output(page)).toBe(found);
});

test("several workers search, answers stream in, and Stop keeps the best", async ({ page }) => {
  await startSearch(page, "5 min");
  await expect(status(page)).toContainText(/within [\d.]+% of optimal/);
  await expect(page.getByRole("progressbar")).toBeAttached();
  await tab(page, "Progress").click();
  await expect(page.getByRole("tabpanel").locator("svg").first()).toBeVisible();
  await expect(page.getByRole("tabpanel")).toContainText(/[1-9][\d,]* steps by [2-6] workers/);
  await expect.poll(() => makespan(page)).toBeLessThan(solveAssign(HARD, { iterations: 0 }).objective);
  const seen = await makespan(page);
  await button(page, "Stop").click();
  await solved(page);
  await expect(status(page)).toContainText("Best found");
  const kept = await makespan(page);
  expect(kept).toBeLessThanOrEqual(seen);
  expect(check("assign", HARD, await output(page))).toMatchObject({ accepted: true, objective: kept });
});

test("the budget ends the search, and Keep going never gives a worse answer", async ({ page }) => {
  await startSearch(page, "1 s");
  await solved(page);
  const first = await makespan(page);
  await button(page, "Keep going").click();
  await inState(page, "searching");
  await solved(page);
  expect(await makespan(page)).toBeLessThanOrEqual(first);
});

test("workers offer each other their best", async ({ page }) => {
  await watchWorkers(page);
  await startSearch(page, "5 s");
  await expect.poll(() => callsWith(page, "offer ")).toBeGreaterThan(0);
});

test("Improve starts from the expected output", async ({ page }) => {
  // Every task starts late, so that it can be improved however slow the machine is.
  const first = solveAssign(HARD, { iterations: 0 }).output;
  const late = first.replace(/^(\d+) (\d+)/gm, (_, task, start) => `${task} ${Number(start) + 500}`);
  const rough = check("assign", HARD, late);
  await watchWorkers(page);
  await startSearch(page, "1 s");
  await solved(page);
  await paste(page, "Expected output", late);
  await expect(headline(page)).toContainText("worse");
  await button(page, "Improve").click();
  await expect(notices(page)).toContainText(
    `Improved the expected output's makespan from ${rough.objective} to`,
  );
  expect(await callsWith(page, `"from":${JSON.stringify(late)}`)).toBeGreaterThan(0);
});

test("a proven answer is called optimal, and needs no more search", async ({ page }) => {
  await visit(page, "problem=compile");
  await solved(page);
  await expect(status(page)).toContainText("Optimal");
  await expect(button(page, "Keep going")).toBeHidden();
});

test("a new input ends the search of the old one", async ({ page }) => {
  await startSearch(page, "5 min");
  await paste(page, "Input", INSTALL);
  await solved(page);
  await expect(figure(page)).toHaveText("7");
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(2);
});

test("a link carries the very answer of a timed search, which is not searched again", async ({
  page,
  browser,
}) => {
  await startSearch(page, "1 s");
  await solved(page);
  const [answer, link] = [await output(page), await shareLink(page)];
  const other = await browser.newPage();
  await watchWorkers(other);
  await other.goto(link);
  await solved(other);
  expect(await output(other)).toBe(answer);
  expect(await callsWith(other, "startSearch")).toBe(0);
  await other.close();
});

async function expectBlockedAfterReload(page) {
  await page.reload();
  await inState(page, "blocked");
  await expectText(page, "Input", POISON);
  expect(await callsWith(page, "POISON")).toBe(0);
}

test("an input that crashed the worker is not run again by itself, and the next one works", async ({
  page,
}) => {
  await watchWorkers(page, { how: "crash", on: "POISON" });
  await visit(page);
  await paste(page, "Input", POISON);
  await expect(results(page)).toContainText("The solver crashed on this input");
  await editor(page, "Expected output").fill("1 7");
  expect(await callsWith(page, "POISON")).toBe(1);
  await expectBlockedAfterReload(page);
  await button(page, "Run it again").click();
  await expect(results(page)).toContainText("The solver crashed on this input");
  await paste(page, "Input", OTHER_INSTALL);
  await expect(figure(page)).toHaveText("5");
});

test("a worker that hangs is ended, and its input is blocked", async ({ page }) => {
  await page.clock.install();
  await watchWorkers(page, { how: "hang", on: "POISON" });
  await visit(page);
  await paste(page, "Input", POISON);
  await expect(page.getByText("Reading and solving…")).toBeVisible();
  await page.clock.fastForward("01:00");
  await expect(results(page)).toContainText("The solver hung on this input");
  await expectBlockedAfterReload(page);
  await paste(page, "Input", OTHER_INSTALL);
  await expect(figure(page)).toHaveText("5");
});

test("the next input does not wait for a worker that hangs", async ({ page }) => {
  await watchWorkers(page, { how: "hang", on: "POISON" });
  await visit(page);
  await paste(page, "Input", POISON);
  await expect(button(page, "Cancel")).toBeVisible();
  await paste(page, "Input", OTHER_INSTALL);
  await expect(figure(page)).toHaveText("5");
  await paste(page, "Input", POISON);
  await button(page, "Cancel").click();
  await inState(page, "blocked");
});

test("a crash in the search keeps the answer so far", async ({ page }) => {
  await watchWorkers(page, { how: "crash", on: "advance" });
  await visit(page);
  await paste(page, "Input", HARD);
  await expect(page.getByRole("alert")).toContainText("The best answer so far is kept");
  await solved(page);
  expect(check("assign", HARD, await output(page)).accepted).toBe(true);
});
