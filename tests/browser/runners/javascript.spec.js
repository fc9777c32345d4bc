// JavaScript programs: the ways to read and write, the endings, and fresh variables.

import { expect, expectLimits, printed, RUNNER_PAGE, test } from "./fixtures.js";

const javascript = (code) => ({ language: "javascript", code });

/** Each prints the sum of the numbers in its input. */
const SUMS = {
  "readFileSync(0)": `const numbers = require("fs").readFileSync(0).toString().trim().split(/\\s+/);
    console.log("%d", numbers.reduce((sum, each) => sum + +each, 0));`,
  "a function called solve that the program calls": `#!/usr/bin/env node
    import * as fs from "node:fs";
    import { EOL as end } from "os";
    function solve(text) { process.stdout.write(text.match(/\\d+/g).reduce((a, b) => +a + +b) + end); }
    solve(fs.readFileSync("/dev/stdin", "utf8"));
    process.exit(0);
    console.log("unreached");`,
  "readline's events": `"use strict";
    const process = require("process");
    let sum = 0;
    require("readline").createInterface({ input: process.stdin })
      .on("line", (line) => line.split(" ").forEach((each) => (sum += +each)))
      .on("close", () => setTimeout(() => console.log(sum), 5));`,
  "readline's iterator": `const lines = require("readline").createInterface({ input: process.stdin });
    (async () => { let sum = 0; for await (const line of lines) for (const each of line.split(" ")) sum += +each;
      console.log(sum); })();`,
  "the stream": `process.stdin.resume(); process.stdin.setEncoding("utf-8");
    if (typeof text === "undefined") text = "";
    process.stdin.on("data", (chunk) => (text += chunk));
    process.stdin.on("end", () => console.log(text.match(/\\d+/g).reduce((a, b) => +a + +b)));`,
  readSync: `const buffer = Buffer.alloc(100), length = require("fs").readSync(0, buffer, 0, 100);
    console.log(buffer.toString("utf8", 0, length).match(/\\d+/g).reduce((a, b) => +a + +b));`,
  "solve(input)": `let sum = 0;
    function solve(input) { console.log("debug"); for (const each of input.match(/\\d+/g)) sum += +each; return sum + "\\n"; }`,
};

test("every usual way to read and write works, with fresh variables on each run", async ({ start }) => {
  for (const [way, code] of Object.entries(SUMS)) {
    const program = await start(javascript(code));
    expect(await program.run("1 2\n3\n"), way).toMatchObject(printed("6\n"));
    expect(await program.run("10 20\n"), way).toMatchObject(printed("30\n"));
  }
});

test("console.log prints as Node.js does, and standard error is apart", async ({ start }) => {
  const program = await start(
    javascript("console.log(1n, -0, [1, 'a'], 'b'); console.error('%s!', 'aside');"),
  );
  expect(await program.run()).toMatchObject({ ...printed("1n -0 [ 1, 'a' ] b\n"), stderr: "aside!\n" });
});

test("each limit has its own ending, and a crash has its line", async ({ start }) => {
  const program = await start(
    javascript(`const what = require("fs").readFileSync(0, "utf8");
    if (what === "loop") for (;;);
    if (what === "print") for (;;) console.log("y".repeat(1000));
    if (what === "buffer") new ArrayBuffer(2 ** 46);
    if (what === "recurse") (function down() { down(); })();
    if (what === "throw") null.field;
    if (what === "reject") (async () => { throw new Error("late"); })();
    if (what === "exit") process.exit(3);
    console.log(what);`),
  );
  await expectLimits(program, {
    loop: "time",
    print: "output",
    buffer: "memory",
    recurse: "stack",
  });
  expect(await program.run("throw")).toMatchObject({
    ending: "crash",
    message: expect.stringMatching(/^TypeError/),
    line: 6,
  });
  expect(await program.run("reject")).toMatchObject({ ending: "crash", message: "Error: late", line: 7 });
  expect(await program.run("exit")).toMatchObject({ ending: "crash", message: "exit code 3" });
});

test("a full heap ends the sandbox's process and not the page's, and is noticed before the time limit", async ({
  page,
}) => {
  await page.goto(RUNNER_PAGE);
  // Playwright takes the end of any frame's process for the page's, so the page is driven without it.
  const session = await page.context().newCDPSession(page);
  const fillHeap = async () => {
    const code = `const all = []; if (require("fs").readFileSync(0).length) for (;;) all.push(new Array(1e7).fill(0.5));`;
    const { signal } = new AbortController();
    const program = await runners.startProgram({ language: "javascript", code }, { signal });
    return [(await program.run("fill", 600_000)).ending, (await program.run("", 20_000)).ending].join();
  };
  const { result } = await session.send("Runtime.evaluate", {
    expression: `(${fillHeap})()`,
    awaitPromise: true,
  });
  expect(result.value).toBe("memory,ok");
});

test("a syntax error has its line and column", async ({ start }) => {
  const { error } = await start(javascript("let a;\nlet b = +;\n"));
  expect(error).toMatchObject({ code: "compile", diagnostics: [{ line: 2, column: 10 }] });
});

test("stopping rejects the run, and removes the sandbox", async ({ start, runnerPage }) => {
  const program = await start(javascript("for (;;);"));
  const rejected = expect(program.run()).rejects.toThrow(/abort/);
  await program.stop();
  await rejected;
  await expect(runnerPage.locator("iframe")).toHaveCount(0);
});
