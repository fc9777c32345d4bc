// Files that are dropped together: which is the input and which an output, whatever their names and order.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { problems } from "../../pkg/core.js";
import { Tab } from "./tabs.ts";

const INSTALL = "1\n3\n2\nA 3\nB 2\nC 4 A B\n";

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/builds/${name}`, import.meta.url), "utf8");
const refusalIn = (tab: Tab) => tab.page.notices.value.find(({ topic }) => topic === "failure")?.text;

test.each(problems())("an input of $name is told from its output", async ({ name, about }) => {
  const { sampleInput: input, sampleOutput: expected } = about;
  const tab = await Tab.open();
  for (const files of [
    { "in.txt": input, "out.txt": expected },
    { x: expected, y: input },
    { "a.out": input, "a.in": expected },
  ] as Record<string, string>[]) {
    await tab.paste("1\n1\n1\nZ 5\n");
    await tab.drop(files);
    expect(tab.page.work.value).toMatchObject({ problem: name, input, expected });
  }
});

test("of two outputs the wrong one is shown as the user's, and the other is offered", async () => {
  const tab = await Tab.open();
  await tab.drop({ "a.txt": "1 7\n", "b.txt": INSTALL, "c.txt": "1 8\n" });
  expect(tab.page.work.value).toMatchObject({ input: INSTALL, expected: "1 8\n", isYours: true });
  const [other] = tab.page.notices.value.at(-1)?.actions ?? [];
  expect(other?.label).toBe("a.txt");
  await tab.act(() => other?.run());
  expect(tab.page.work.value).toMatchObject({ input: INSTALL, expected: "1 7\n", isYours: false });
});

test("outputs that come alone are for the open input", async () => {
  const tab = await Tab.open();
  await tab.paste(INSTALL);
  await tab.drop({ "result.txt": "1 9\n" });
  expect(tab.page.work.value).toMatchObject({ input: INSTALL, expected: "1 9\n" });
  await tab.drop({ "judge.txt": "1 7\n", "mine.txt": "1 8\n" });
  expect(tab.page.work.value).toMatchObject({ input: INSTALL, expected: "1 8\n", isYours: true });
});

test("an input with an error opens as the input, alone or beside a file that is named as an output", async () => {
  const tab = await Tab.open({ link: "problem=depend" });
  await tab.drop({ "case.txt": "1\nINSTAL\n" });
  expect(tab.page.work.value.input).toBe("1\nINSTAL\n");
  await tab.drop({ "out.txt": "?", "in.txt": "1\nINSTA\n" });
  expect(tab.page.work.value).toMatchObject({ input: "1\nINSTA\n", expected: "?" });
});

test("a table that raises a question is still told from its schedule", async () => {
  const tab = await Tab.open();
  const [input, expected] = [
    "task,duration,release date\na,2,2027-03-01\n",
    "task,machine,start,end\na,1,0,2\n",
  ];
  await tab.drop({ x: expected, y: input });
  expect(tab.page.work.value).toMatchObject({ problem: "plan", input, expected });
});

test("the files of a build may come with a schedule", async () => {
  const tab = await Tab.open();
  const schedule = "task,machine,start,end\ngen.h,1,0,1\n";
  await tab.drop({ mine: schedule, log: fixture("ninja_log"), graph: fixture("build.ninja") });
  expect([tab.page.solved()?.summary.reading?.isBuild, tab.page.work.value.expected]).toEqual([
    true,
    schedule,
  ]);
});

test.each([
  ["a and b each hold an input", INSTALL, "1\n1\n1\nZ 5\n"],
  ["a and b each hold an input", "task,duration\nx,1\n", "task,duration\ny,2\n"],
  ["no problem can read a and b", "", ""],
  ["none of those that a build is read from", fixture("ninja_log"), INSTALL],
])("the refusal '%s' leaves the open work", async (words, a, b) => {
  const tab = await Tab.open();
  const before = tab.page.work.value;
  await tab.drop({ a, b });
  expect(refusalIn(tab)).toContain(words);
  expect(tab.page.work.value).toBe(before);
});
