// The course of a stress test in the page, the test pack, and the commands and texts that the dialog shows.

import { assert, expect, test } from "vitest";
import { testPack } from "../../pkg/core.js";
import { solveDepend, solveInstall, solvePartition } from "../../pkg/topolane.js";
import { foreignLanguageOf, recipeNamed, stressCommand } from "../../www/state/stress/commands.ts";
import { abridged } from "../../www/stress/words.ts";
import { FakeStorage } from "./fake-browser.ts";
import { startStressPage } from "./stress-page.ts";

const PROGRAM = { code: "function solve() {}" };

/** A right program for UVa 506, which prints nothing for an input that it cannot read. */
function uva506(input: string): string {
  try {
    return solveDepend(input, { dialect: "english" }).output;
  } catch {
    return "";
  }
}

test("after a reload, the last failure is tried right after the sample", async () => {
  const local = new FakeStorage();
  const answer = (input: string) => (input.includes("\nZ ") ? "" : solveInstall(input).output);
  const first = await startStressPage("install", { local, answer });
  first.replaceProgram("install", PROGRAM);
  first.setTestOptions("install", { seed: 1 });
  await first.runStressTest("install");
  const failure = first.lastRun.value?.test?.report.failures[0];
  assert(failure);

  const second = await startStressPage("install", { local, answer });
  await second.runStressTest("install");
  expect(second.givenInputs.slice(0, 2)).toEqual([second.work.value.input, failure.input]);
  expect(second.lastRun.value?.test?.report.failures[0]?.origin).toBe("saved");
});

test("a time-out is shrunk under a lower limit, and then confirmed under the full one", async () => {
  const answer = (input: string) => (input.includes("\nZ ") ? null : solveInstall(input).output);
  const page = await startStressPage("install", { answer });
  page.replaceProgram("install", PROGRAM);
  page.setTestOptions("install", { seed: 1 });
  await page.runStressTest("install");
  const limits = page.givenLimitsMs.filter((limit, index, all) => limit !== all[index - 1]);
  expect(limits).toEqual([3000, 200, 3000]);
  expect(page.givenInputs.at(-1)).toBe(page.lastRun.value?.test?.report.failures[0]?.input);
});

test("a program for UVa 506 is led from install to depend, and to the English dialect", async () => {
  const page = await startStressPage("install", { answer: uva506 });
  page.replaceProgram("install", PROGRAM);
  await page.runStressTest("install");
  expect(page.lastRun.value?.otherProblem).toBe("depend");
  page.setTestOptions("depend", { runs: 5 });
  await page.testForOtherProblem("install", "depend");
  expect(page.lastRun.value?.test).toMatchObject({ switchedTo: "english", report: { passed: 5, failed: 0 } });
});

test.each([
  [
    "prints English wrongly",
    PROGRAM.code,
    (input: string) => uva506(input).replaceAll("Removing", "Removed"),
    "english",
    [],
  ],
  ["has only its source to tell", "function solve() { return 'Installing '; }", () => "?", "english", []],
  ["prints Czech wrongly", PROGRAM.code, () => "Instaluji A\n", undefined, []],
  ["shows no dialect", PROGRAM.code, () => "?", undefined, ["otherDialect"]],
])("the dialect of a program that %s", async (_, code, answer, switchedTo, hints) => {
  const page = await startStressPage("depend", { answer });
  page.replaceProgram("depend", { code });
  await page.runStressTest("depend");
  const { test } = page.lastRun.value ?? {};
  expect([test?.switchedTo, test?.report.failures[0]?.hints.map(({ code }) => code)]).toEqual([
    switchedTo,
    hints,
  ]);
});

test("a chosen language ends with its program, and Java is not taken for C++", async () => {
  const page = await startStressPage("install");
  page.chooseLanguage("install", { language: "python" });
  page.editProgram("install", "42", true);
  expect(page.languageNameOf(page.shownProgram("install"))).toBe("Python");
  page.editProgram("install", "class Main { public static void main(String[] a) {} }", true);
  expect(page.languageNameOf(page.shownProgram("install"))).toBe("Java");
});

test("a dialect that the user chose is not switched", async () => {
  const page = await startStressPage("depend", { answer: uva506 });
  page.replaceProgram("depend", PROGRAM);
  page.setTestOptions("depend", { dialect: "czech" });
  await page.runStressTest("depend");
  expect(page.lastRun.value?.test).toMatchObject({ switchedTo: undefined, report: { passed: 0, failed: 1 } });
});

test.each([
  ["", "no program yet"],
  ["42", "not recognised"],
  ["public class Main { public static void main(String[] a) {} }", "looks like Java"],
])("the text '%s' is not run", async (code, words) => {
  const page = await startStressPage("install");
  page.replaceProgram("install", { code });
  await page.runStressTest("install");
  expect(page.lastRun.value?.error?.message).toContain(words);
  expect(page.givenInputs).toEqual([]);
});

test("an output is judged against the pack that was taken, and refused if that cannot be made again", async () => {
  const local = new FakeStorage();
  const page = await startStressPage("partition", { local });
  const options = { seed: 5, size: 4 };
  const pack = testPack("partition", options) ?? "";
  const output = solvePartition(pack).output;
  const take = (length: number) =>
    local.setItem("topolane.stress.v1.partition.pack", JSON.stringify({ options, length }));
  take(pack.length);
  expect(await page.judgePackOutput("partition", output)).toMatchObject({ wrong: 0 });
  const unrelated = new File(["hello\n"], "notes.txt");
  expect(await page.takeStressFiles([unrelated], undefined)).toEqual([unrelated]);
  take(pack.length + 1);
  await expect(page.judgePackOutput("partition", output)).rejects.toThrow("has changed");
});

test("a program that stops at the first END is led from the Czech test pack to one that judges it", async () => {
  const page = await startStressPage("depend");
  const toFirstEnd = (input: string) => uva506(`${input.slice(0, input.search(/^END$/m))}END\n`);
  const { input } = page.work.value;
  await page.checkPackOutput("depend", "INSTALL a\n   Installing a\nEND\n");
  expect(page.packOutcome.value).toMatchObject({ result: { otherDialect: "english" } });
  expect([page.dialog.value, page.work.value.input]).toEqual(["stress", input]);

  page.setTestOptions("depend", { dialect: "english" });
  const output = toFirstEnd(testPack("depend", { dialect: "english" }) ?? "");
  expect(await page.judgePackOutput("depend", output)).toMatchObject({ wrong: 0 });
  await page.checkPackOutput("depend", output.replace("is still needed", "is not installed"));
  expect(page.work.value.expected).toContain("is not installed");
  expect(page.work.value.input.split("\n").length).toBeLessThan(30);
});

test("the dialog offers a test pack for just those problems that have one", async () => {
  const { catalogue, controlsOf } = await startStressPage("install");
  for (const { name } of catalogue.value)
    expect(Boolean(controlsOf(name).testPack), name).toBe(testPack(name, { size: 2 }) !== undefined);
});

test("the command has a flag for each option that is set", () => {
  const options = {
    seed: 0,
    dialect: "english",
    timeLimitSeconds: 0.25,
    memoryMb: 64,
    keepGoing: true,
  } as const;
  expect(stressCommand("depend", recipeNamed("Java"), { ...options, strict: false })).toBe(
    "javac Main.java\ntopolane stress depend --dialect english --seed 0 --timeout 0.25 --memory 64 --keep-going -- java Main",
  );
});

test.each([
  ["fn main() {\n}\n", "Rust"],
  ["package main\r\n\r\nfunc main() {}\r\n", "Go"],
  ["var n: integer;\nbegin\n  readln(n);\nend.\n", "Pascal"],
  ["using System;\nclass P { static void Main() {} }\n", "C#"],
  ["using namespace std;\nint main() {}\n", undefined],
  ["import sys\ndef main():\n    pass\n", undefined],
])("%j is foreign code of %s", (code, name) => {
  expect(foreignLanguageOf({ code })?.name).toBe(name);
});

test("a long text keeps its start and its end", () => {
  const shown = abridged(`first${"x".repeat(4991)}last`);
  expect(shown).toMatch(/^firstx+\n\[1,000 characters left out\]\nx+last$/);
  expect(abridged("short")).toBe("short");
});
