// The course of a stress test and its verdicts, with JavaScript programs, which need no toolchain.

import { createServer } from "node:http";
import { expectAxeClean } from "../axe.js";
import {
  button,
  drop,
  editor,
  expect,
  headline,
  lines,
  paste,
  picture,
  results,
  solved,
  test,
  visit,
} from "../page.js";
import { dialog, finished, markedLine, openDialog, panel, program, run, showOptions } from "./parts.js";

/** A solution of install. It keeps a variable outside `solve`, which must not carry over between inputs. */
const solveFunction = (machines) => `let number = 0;
function solve(input) {
  const rows = input.trim().split("\\n").map((row) => row.trim().split(/\\s+/));
  let output = "";
  for (const cases = +rows.shift(); number < cases; ) {
    const [count, limit] = rows.splice(0, 2).map(Number);
    let waiting = rows.splice(0, count).sort((a, b) => (a[0] < b[0] ? -1 : 1));
    const ends = new Map();
    for (let now = 0; waiting.length > 0; now = Math.min(...[...ends.values()].filter((end) => end > now))) {
      const free = ${machines} - [...ends.values()].filter((end) => end > now).length;
      const ready = waiting.filter((row) => row.slice(2).every((name) => ends.get(name) <= now)).slice(0, free);
      for (const [name, minutes] of ready) ends.set(name, now + +minutes);
      waiting = waiting.filter((row) => !ready.includes(row));
    }
    output += ++number + " " + Math.max(0, ...ends.values()) + "\\n";
  }
  return output;
}`;

test("a visit fetches the dialog's code only when it is opened, and no toolchain", async ({ page }) => {
  const fetched = [];
  page.on("response", (response) => response.url().startsWith("http") && fetched.push(response));
  const hasFetched = async (words) =>
    (await Promise.all(fetched.map((response) => response.text()))).some((text) => text.includes(words));
  // The first is in the dialog, and the second in the C++ grammar.
  const signs = () => Promise.all(["Failing input", "reinterpret_cast"].map(hasFetched));
  await visit(page);
  await solved(page);
  expect(await signs()).toEqual([false, false]);
  await button(page, "Stress test").click();
  await expect(editor(page, "Your program")).toBeFocused();
  expect(await signs()).toEqual([true, true]);
  expect(fetched.filter((response) => response.url().includes("/toolchains/"))).toEqual([]);
});

test("a right solve function from a web page passes 1,000 inputs, once its spaces are mended", async ({
  page,
}) => {
  await openDialog(page);
  await paste(page, "Your program", solveFunction("limit").replace(' + " " + ', ' + "\u00a0" + '));
  await button(page, "Make them spaces").click();
  await button(page, "Options").click();
  await page.getByLabel("Strict white space").check();
  await button(page, "Run").click();
  await expect(dialog(page)).toContainText("1,000 inputs passed, and none failed.");
  await expect(dialog(page)).toContainText(/JavaScript, seed \d+\. Slowest run: /);
});

test("by keyboard on a phone's width, a mistake is shrunk, drawn and opened in the page", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: "dark" });
  await openDialog(page);
  await paste(page, "Your program", solveFunction("Infinity"));
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await finished(page);
  await expect(button(page, "Run")).toBeFocused();
  await expect(dialog(page).getByRole("alert")).toContainText("matches ignoring the machine limit");
  await expect(dialog(page).getByRole("alert")).toBeInViewport();
  const input = await panel(page, "Failing input").textContent();
  expect(Number(input.split("\n")[1])).toBeLessThanOrEqual(3);
  await expect(page.getByRole("region", { name: "Timeline of the failure" })).toContainText("Machine 1");
  expect(await dialog(page).evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await expectAxeClean(page);

  await page.keyboard.press("Escape");
  await button(page, "Stress test").press("Enter");
  await button(page, "Open in the page").press("Enter");
  await expect(headline(page)).toContainText("Invalid");
  await expect(page.locator(".matches")).toContainText("ignoring the machine limit");
});

test("each ending has its verdict, and an error marks its line", { tag: "@provokes-errors" }, async ({
  page,
}) => {
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Time limit").selectOption("5");
  const verdicts = [
    ['const solve = async () => { throw new RangeError("oops") }', "Crash: RangeError: oops"],
    ["function solve() {}", "solve returned nothing, not a string"],
    ["function answer() {}", "no function called solve"],
    ["function solve() { return solve() + 1; }", "Stack overflow"],
    ['for (;;) console.log("x".repeat(1 << 20));', /output.* 16 MB/i],
    ["function solve() {\n  return +;\n}", "Line 2: SyntaxError"],
  ];
  for (const [code, words] of verdicts) {
    await run(page, code);
    await expect(page.locator(".stress-report")).toContainText(words);
  }
  await expect(markedLine(page)).toHaveText("  return +;");
});

test("an endless loop is a time-out; Stop keeps it, and ends the program", async ({ page }) => {
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Time limit").selectOption("1");
  await paste(page, "Your program", "function solve() { for (;;); }");
  await button(page, "Run").click();
  await expect(dialog(page)).toContainText("shrinking");
  await button(page, "Stop").click();
  await expect(dialog(page)).toContainText("Time-out: no answer within 1 s");
  await expect(dialog(page)).toContainText("partly shrunk");
  await expect(page.locator("iframe")).toHaveCount(0);

  await button(page, "Run on this input").click();
  await expect(page.locator("iframe")).toHaveCount(1);
  await button(page, "Close").click();
  await expect(page.locator("iframe")).toHaveCount(0);
});

test("standard error is shown and not judged, and white space that the statement allows fails only when strict", async ({
  page,
}) => {
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Runs").fill("-5");
  await button(page, "Run").click();
  await expect(page.getByLabel("Runs")).toBeFocused();
  await page.getByLabel("Runs").fill("5");
  await run(page, `console.error("<b>debug</b>");\n${program("install.js").replace("{now}`", "{now}\\r`")}`);
  await expect(dialog(page)).toContainText("5 inputs passed, and none failed.");
  await expect(dialog(page)).toContainText("a strict judge rejects");
  await expect(panel(page, "Standard error")).toHaveText("<b>debug</b>");
  await page.getByLabel("Strict white space").check();
  await button(page, "Run").click();
  await expect(dialog(page).getByRole("alert")).toContainText("white-space");
  await expectAxeClean(page);
});

test("keeping going gives one input for each distinct failure", async ({ page }) => {
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Runs").fill("40");
  await page.getByLabel("Keep going").check();
  await run(page, solveFunction('(limit > 2 ? "".missing.length : 99)'));
  await expect(dialog(page).getByRole("alert")).toContainText("Wrong answer");
  await page.getByRole("radio", { name: "Failure 2" }).check();
  await expect(dialog(page).getByRole("alert")).toContainText(/Line \d+: Crash: TypeError/);
  await expect(dialog(page)).toContainText("2 saved inputs");
});

test("a run on the open input scores a compile entry, and draws its schedule", async ({ page }) => {
  await visit(page, "problem=compile");
  await drop(results(page), {
    "entry.js": `console.log(${JSON.stringify(lines("2", "c1 0", "c3 0").trim())});`,
  });
  await button(page, "Run on this input").click();
  await expect(dialog(page)).toHaveCount(0);
  await expect(headline(page)).toContainText("Valid but 35 worse");
  await expect(picture(page, "Timeline")).toContainText("Yours");
  await button(page, "Show the run").click();
  await expect(panel(page, "Your answer")).toHaveText(lines("2", "c1 0", "c3 0"));
});

test("the program reaches neither the page, nor its storage, nor the network", {
  tag: "@provokes-errors",
}, async ({ page }) => {
  let connections = 0;
  const server = createServer((_, response) =>
    response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end(),
  );
  server.on("connection", () => connections++);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const address = `127.0.0.1:${server.address().port}/`;
  const code = `async function solve() {
    const opens = (source) => new Promise((yes, no) => Object.assign(source, { onopen: yes, onsuccess: yes, onerror: no }));
    const tries = {
      fetch: () => fetch("http://${address}", { mode: "no-cors" }),
      request: () => { const request = new XMLHttpRequest(); request.open("GET", "http://${address}", false); request.send(); },
      script: () => importScripts("http://${address}"),
      module: () => import("http://${address}"),
      socket: () => opens(new WebSocket("ws://${address}")),
      events: () => opens(new EventSource("http://${address}")),
      page: () => parent.document.title,
      local: () => localStorage.length,
      database: () => opens(indexedDB.open("topolane")),
      caches: () => caches.keys(),
    };
    const reached = [];
    for (const [name, attempt] of Object.entries(tries)) try { await attempt(); reached.push(name); } catch {}
    throw "origin " + origin + ", reached [" + reached + "]";
  }`;
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Time limit").selectOption("5");
  await run(page, code);
  await expect(dialog(page)).toContainText("origin null, reached []");
  server.close();
  expect(connections).toBe(0);
});

test("a double click on Run starts the test, and a trailing space fails it", async ({ page }) => {
  await openDialog(page);
  await paste(page, "Your program", program("install.js").replace("{now}`", "{now} `"));
  await button(page, "Run").dblclick();
  await finished(page);
  await expect(dialog(page).getByRole("alert")).toContainText("a space at the end of the line");
  await button(page, "Open in the page").click();
  await expect(page.locator(".verdict")).toContainText("Your output is wrong");
  await page.getByLabel("Whose output").selectOption("expected");
  await expect(page.locator(".verdict")).toContainText("Differs only in white space");
});
