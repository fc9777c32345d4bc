// The cases in which work is easily lost: reloads, links, other tabs, frames, lessons and failing storage.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { encodeLink, encodeScenario } from "../../pkg/core.js";
import { check, solveAssign } from "../../pkg/topolane.js";
import { LESSONS } from "../../www/gallery/lessons.ts";
import answerOfVersion1 from "../fixtures/share/v1.answer.json";
import storedByVersion2 from "../fixtures/share/v2.storage.json";
import { FakeStorage } from "./fake-browser.ts";
import { Tab } from "./tabs.ts";

/** A long search found the answer, and a short one does not. */
const [HARD, GOOD] = [answerOfVersion1.input, answerOfVersion1.value.output];
const GOOD_MAKESPAN = check("assign", HARD, GOOD).objective as number;
const PLAN = "a,4\nb,2\nc,3,a b\n";
const INSTALL = "1\n3\n2\nA 3\nB 2\nC 4 A B\n";
const CHALLENGE = {
  problem: "plan",
  input: PLAN,
  settings: { machines: 2 },
  challenge: { target: 7 },
} as const;

const fixture = (path: string) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url), "utf8");

test("an opened scenario file is a draft, with its answer", async () => {
  const tab = await Tab.open();
  await tab.drop({ "sent.json": fixture("share/v1.topolane.json") });
  tab.close();
  const other = await Tab.open({ local: tab.local });
  expect([other.page.work.value.problem, other.objective]).toEqual(["compile", 15]);
});

test("a short search from a teammate's answer leaves my better one stored", async () => {
  const poor = solveAssign(HARD, { iterations: 0 }).output;
  const tab = await Tab.open();
  for (const answer of [GOOD, poor]) {
    await tab.drop({ "sent.json": encodeScenario({ problem: "assign", input: HARD, answer }) });
    await tab.act((page) => page.keepGoing());
  }
  expect(tab.objective).toBeGreaterThan(GOOD_MAKESPAN);
  tab.close();
  const other = await Tab.open({ local: tab.local });
  await other.paste(HARD);
  expect(other.objective).toBeLessThanOrEqual(GOOD_MAKESPAN);
});

test("a draft's answer outlasts those of many other inputs, which are tidied away", async () => {
  const tab = await Tab.open();
  await tab.drop({ "sent.json": encodeScenario({ problem: "assign", input: HARD, answer: GOOD }) });
  const answer = solveAssign(HARD, { iterations: 0 }).output;
  for (let count = 1; count <= 30; count++)
    await tab.act((page) =>
      page.openScenario({ problem: "assign", input: HARD + "\n".repeat(count), answer }, {}),
    );
  tab.close();
  const other = await Tab.open({ local: tab.local });
  await other.paste(HARD);
  expect(other.objective).toBeLessThanOrEqual(GOOD_MAKESPAN);
  expect([...tab.local.bulk.items.keys()].filter((key) => key.startsWith("answer/")).length).toBeLessThan(55);
});

test("an answer that version 1 stored is found, also under other settings", async () => {
  const { input, key, value } = answerOfVersion1;
  const local = new FakeStorage();
  local.bulk.items.set(key, value);
  const tab = await Tab.open({ local });
  await tab.act((page) => page.openScenario({ problem: "assign", input, settings: { machines: 4 } }, {}));
  expect(tab.objective).toBeLessThanOrEqual(GOOD_MAKESPAN);
});

test("a draft of version 2 opens whole", async () => {
  const local = new FakeStorage();
  for (const [key, value] of Object.entries(storedByVersion2)) local.setItem(key, JSON.stringify(value));
  const { page } = await Tab.open({ local });
  const {
    version: _v,
    id: _id,
    saved: _s,
    inputKey: _k,
    ...contents
  } = storedByVersion2["topolane.drafts.v1.plan"][0] ?? {};
  expect(page.work.value).toMatchObject(contents);
  expect([page.work.value.isOld, page.validChallenge(page.work.value)?.target]).toEqual([undefined, 7]);
});

test("a fingerprint covers settings that it does not name, and keeps its form for the others", async () => {
  const { fingerprintOf, newWork } = (await Tab.open()).page;
  const of = (settings: object) => fingerprintOf(newWork("plan", { input: "a", settings }));
  expect(of({ machines: 2, delays: true, unit: "h" })).toBe(
    'plan,1,3826002220,,2,[true,null,[null,"h",null,null]]',
  );
  expect(new Set([{}, { later: 1 }, { later: 2 }].map(of)).size).toBe(3);
  expect(of({ x: 1, y: 2, z: undefined })).toBe(of({ y: 2, x: 1 }));
});

test("sharing a lesson as a challenge leaves the teacher's work as it is", async () => {
  const tab = await Tab.open();
  await tab.paste(PLAN);
  await tab.act((page) => [page.writeLesson(), page.addStep(), page.goToStep(0)]);
  await tab.act((page) => page.makeLink({ ...page.captureScenario(), challenge: { target: 7 } }));
  await tab.reload();
  await tab.act((page) => page.goToStep(1));
  tab.close();
  expect(tab.now((page) => page.ownDrafts("plan"))).toMatchObject([{ lessonStep: 1 }]);
  expect([tab.page.work.value.challenge, tab.page.view.value.isWritingLesson]).toEqual([undefined, true]);
});

test("a program stays within reach of every tab, whichever of them is typed in", async () => {
  const old = await Tab.open();
  await old.act((page) => page.editProgram("install", "first", true));
  const other = await Tab.open({ local: old.local });
  await other.act((page) => page.editProgram("install", "first, and much more", false));
  await old.act((page) => page.editProgram("install", "first!", false));
  await other.reload();
  const codes = (tab: Tab) =>
    tab.now((page) =>
      [page.shownProgram("install"), ...page.otherPrograms("install")].map(({ code }) => code),
    );
  expect(codes(old)).toEqual(["first!", "first, and much more"]);
  expect(codes(other)).toEqual(["first, and much more", "first!"]);
});

test("a program that came by link outlasts other work and a reload", async () => {
  const tab = await Tab.open({
    link: encodeLink({ problem: "install", input: INSTALL, program: { code: "sent" } }),
  });
  await tab.act((page) =>
    page.openCase("install", { input: "1\n1\n1\nZ 5\n", theirs: "1 4\n" }, {}, "Opened."),
  );
  await tab.reload();
  expect(tab.now((page) => page.shownProgram("install").code)).toBe("sent");
});

test("each frame of a page keeps its own attempt, and leaves the tab's work alone", async () => {
  const tab = await Tab.open();
  await tab.paste(INSTALL);
  tab.close();
  const links = [7, 8].map((target) => encodeLink({ ...CHALLENGE, challenge: { target }, view: "present" }));
  const frameOf = (link: string) =>
    Tab.open({ local: tab.local, session: tab.session, link, isEmbedded: true });
  for (const link of links) {
    const frame = await frameOf(link);
    await frame.act((page) => page.replaceSchedule(link));
    frame.close();
  }
  for (const link of links) expect((await frameOf(link)).page.work.value.expected).toBe(link);
  await tab.reload();
  expect(tab.page.work.value.input).toBe(INSTALL);
});

test.each([
  ["ninja_log", "build.ninja"],
  ["run_results.json", "manifest.json"],
])("%s still waits for %s after a reload", async (first, second) => {
  const tab = await Tab.open();
  await tab.drop({ [first]: fixture(`builds/${first}`) });
  await tab.reload();
  await tab.drop({ [second]: fixture(`builds/${second}`) });
  expect(tab.page.notices.value[0]?.text).toContain(`${first} and ${second}`);
  expect(tab.page.solved()?.summary.reading?.isBuild).toBe(true);
});

test("a lesson's steps keep their what-ifs, also through a link", async () => {
  const teacher = await Tab.open();
  await teacher.paste(PLAN);
  await teacher.act((page) => page.writeLesson());
  await teacher.act((page) =>
    page.applyWhatIf({ settings: { whatIfs: [{ kind: "fasterTask", task: "a" }] } }),
  );
  await teacher.act((page) => page.addStep());
  const student = await Tab.open({ link: encodeLink(teacher.now((page) => page.captureScenario())) });
  const figures = [student.objective];
  for (const step of [1, 0])
    figures.push(await student.act((page) => page.goToStep(step)).then(() => student.objective));
  expect(figures).toEqual([7, 5, 7]);
});

test.each([
  ["One crew for everything", { capacities: { crew: 4, crane: 2 } }, 12],
  ["Sending results takes time", { delays: undefined, machines: 1 }, 14],
])("a step without settings goes back to those of the lesson: %s", async (title, settings, figure) => {
  const tab = await Tab.open();
  for (const lesson of LESSONS)
    if (lesson.lesson.title === title) await tab.act((page) => page.openScenario(lesson, {}));
  await tab.act((page) => [page.goToStep(1), page.applyWhatIf({ settings })]);
  expect(tab.objective).not.toBe(figure);
  await tab.act((page) => page.goToStep(0));
  expect(tab.objective).toBe(figure);
});

test("a challenge follows its steps' machines, and counts at those that it was set for", async () => {
  const lesson = { title: "", steps: [1, 2].map((machines) => ({ text: "", machines })) };
  const tab = await Tab.open({ link: encodeLink({ ...CHALLENGE, lesson }) });
  const state = () => [tab.objective, tab.page.validChallenge(tab.page.work.value)?.target];
  expect(state()).toEqual([9, undefined]);
  expect(tab.now((page) => page.captureScenario())).toMatchObject({ ...CHALLENGE, answer: undefined });
  await tab.act((page) => page.goToStep(1));
  expect(state()).toEqual([7, 7]);
  await tab.act((page) => page.goToStep(0));
  await tab.act((page) => page.returnToChallenge());
  expect(state()).toEqual([7, 7]);
});

test("undo brings back a contest input, and so does its own count of machines after a reload", async () => {
  const input = HARD.replaceAll("\n", " \n");
  const tab = await Tab.open();
  await tab.paste(input);
  const count = tab.page.solved()?.summary.cases[0]?.machines as number;
  await tab.act((page) => page.setMachines(0, count + 1));
  expect(tab.page.work.value.input).not.toBe(input);
  await tab.act((page) => page.undo());
  expect(tab.page.work.value.input).toBe(input);
  await tab.act((page) => page.redo());
  await tab.reload();
  await tab.act((page) => page.setMachines(0, count));
  expect(tab.page.work.value.input).toBe(input);
});

test.each([
  ["pasted", (tab: Tab) => tab.paste(PLAN)],
  ["dropped", (tab: Tab) => tab.drop({ "next.csv": PLAN })],
])("an input that is %s does not get the machines of the one before", async (_, give) => {
  const tab = await Tab.open({ link: "problem=plan&machines=1" });
  await give(tab);
  expect(tab.objective).toBe(7);
});

test("with local storage full a reload still keeps the work, which is saved once there is room", async () => {
  const tab = await Tab.open();
  tab.local.isFull = true;
  await tab.paste(INSTALL);
  await tab.reload();
  expect(tab.page.work.value.input).toBe(INSTALL);
  tab.local.isFull = false;
  await tab.reload();
  expect(tab.now((page) => page.ownDrafts("install"))).toMatchObject([{ input: INSTALL }]);
});

test("with session storage full a reload gets the draft, and no older visit", async () => {
  const tab = await Tab.open();
  await tab.reload();
  tab.session.isFull = true;
  await tab.paste(INSTALL);
  await tab.reload();
  expect(tab.page.work.value.input).toBe(INSTALL);
});

test("long links come back on a reload, and push out none of the user's drafts", async () => {
  const tab = await Tab.open();
  await tab.paste(INSTALL);
  for (let count = 0; count < 32; count++)
    await tab.act((page) =>
      page.openScenario({ problem: "install", input: INSTALL + " ".repeat(21_000 + count) }, {}),
    );
  await tab.reload();
  expect(tab.page.work.value.input).toHaveLength(INSTALL.length + 21_031);
  expect(tab.now((page) => page.ownDrafts("install"))).toMatchObject([{ input: INSTALL }]);
  expect(tab.local.bulk.items.size).toBe(3);
});
