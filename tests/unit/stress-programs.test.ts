// How programs come in from storage, links and files, and that none is lost on the way.

import { assert, expect, test } from "vitest";
import { decodeLink, encodeScenario } from "../../pkg/core.js";
import linkOfVersion1 from "../fixtures/share/v1.program-link.json";
import storedByVersion1 from "../fixtures/share/v1.stress.storage.json";
import { FakeStorage } from "./fake-browser.ts";
import { startStressPage } from "./stress-page.ts";

const OWN = { code: "print('own')\n" };
const CPP = "#include <cstdio>\nint main() {}\n";

function storageOf(values: object): FakeStorage {
  const local = new FakeStorage();
  for (const [key, value] of Object.entries(values)) local.setItem(key, JSON.stringify(value));
  return local;
}

test("what version 1 stored still opens", async () => {
  const page = await startStressPage("depend", { local: storageOf(storedByVersion1) });
  expect(page.shownProgram("install").code).toContain("function solve");
  expect(page.languageOf(page.shownProgram("install"))).toBe("javascript");
  const program = { code: "int main() {}\n", language: "cpp", standard: "c++11", fileName: "506.c" };
  expect(page.shownProgram("depend")).toEqual(program);
  expect(page.earlierPrograms.of("depend")).toEqual([{ code: "print(1)\n", fileName: "a.py" }]);
  expect(page.inputsToTryFirst("depend")).toEqual(["1\nLIST\nEND\n"]);
  expect(page.takenPack("depend")).toEqual({ options: { seed: 7, dialect: "english" }, length: 1234 });
});

test("damaged storage counts as absent, and leaves the program's text", async () => {
  const damaged = Object.keys(storedByVersion1).map((key) => [
    key,
    key.includes(".stress.") ? [null, 5] : "x",
  ]);
  const page = await startStressPage("depend", { local: storageOf(Object.fromEntries(damaged)) });
  expect(page.shownProgram("depend")).toEqual({ code: "x" });
  expect([page.earlierPrograms.of("depend"), page.inputsToTryFirst("depend")]).toEqual([[], []]);
  expect(page.takenPack("depend")).toBeUndefined();
});

test("a link of version 1 brings its program and options, which are shared again unchanged", async () => {
  const page = await startStressPage("install");
  const scenario = decodeLink(`#${linkOfVersion1.fragment}`);
  await page.openScenarioFile("sent.json", encodeScenario(scenario));
  expect(page.shownProgram("depend")).toEqual({
    code: "int main() {}\n",
    language: "cpp",
    standard: "c++11",
  });
  expect(page.optionsOf("depend")).toEqual({
    seed: 0,
    size: 8,
    shape: "random",
    runs: 50,
    dialect: "english",
    timeLimitSeconds: 0.25,
    memoryMb: 64,
    strict: true,
    keepGoing: true,
  });
  expect(page.inputsToTryFirst("depend")).toEqual(["LIST\nEND\n"]);
  expect(page.lastRun.value).toBeUndefined();
  expect(page.captureScenario().controls).toEqual(scenario.controls);
  expect(page.programToShare("depend")).toEqual(scenario.program);
});

test("of a link's options, only the usable ones are taken", async () => {
  const page = await startStressPage("install");
  const given = {
    seed: "",
    size: "1.5",
    runs: "-1",
    shape: "; rm",
    dialect: "czech",
    timeout: "x",
    strict: "on",
    checks: "off",
  };
  const controls = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [`stress.${name}`, value]),
  );
  await page.openScenarioFile("sent.json", encodeScenario({ problem: "install", input: "", controls }));
  expect(page.optionsOf("install")).toEqual({ strict: true, unchecked: true });
});

test("a shared program is saved only by an edit, which says so and keeps the receiver's", async () => {
  const page = await startStressPage("install");
  page.replaceProgram("install", OWN);
  page.receiveProgram("install", { code: CPP, language: "a later language" });
  page.chooseLanguage("install", { language: "c" });
  expect(page.savedProgram("install")).toEqual(OWN);
  page.editProgram("install", `${CPP}/`, false);
  page.editProgram("install", `${CPP}//`, false);
  expect(page.savedProgram("install")).toEqual({ code: `${CPP}//`, language: "c" });
  expect(page.programReplacement.value?.previous).toEqual(OWN);
  expect(page.earlierPrograms.of("install")).toEqual([OWN]);
});

test("with the storage full, programs last for the visit", async () => {
  const local = Object.assign(new FakeStorage(), { isFull: true });
  const page = await startStressPage("install", { local });
  page.replaceProgram("install", OWN);
  page.replaceProgram("install", { code: CPP });
  expect([page.shownProgram("install"), ...page.earlierPrograms.of("install")]).toEqual([{ code: CPP }, OWN]);
});

test("a file that is moved on to another problem gives back the place that it took", async () => {
  const page = await startStressPage("install");
  page.replaceProgram("install", OWN);
  await page.takeStressFiles([new File([CPP], "506.cpp")], undefined);
  await page.moveProgram("install", "depend");
  expect(page.work.value.problem).toBe("depend");
  expect([page.savedProgram("install").code, page.savedProgram("depend").code]).toEqual([OWN.code, CPP]);
});

test.each([
  ["a.c", CPP, "c"],
  ["A.PY.txt", "x = 1\n", "python"],
  ["a.cc", `\ufeff${CPP}\x1a`, "cpp"],
])("%s opens as a program, and the input beside it is left for the page", async (name, content, language) => {
  const page = await startStressPage("install");
  const input = new File(["1\n"], "a.in");
  expect(await page.takeStressFiles([input, new File([content], name)], undefined)).toEqual([input]);
  const program = page.shownProgram("install");
  expect([page.dialog.value, page.languageOf(program)]).toEqual(["stress", language]);
  expect(program.code).toMatch(/^[\n -~]+$/);
});

test("a file of another name is a program only on the open dialog, and only if it holds code", async () => {
  const page = await startStressPage("install");
  const [code, input] = [new File([CPP], "submission"), new File(["1\n1\n1\nA 3\n"], "case.txt")];
  expect(await page.takeStressFiles([code], undefined)).toEqual([code]);
  page.dialog.set("stress");
  expect(await page.takeStressFiles([input], undefined)).toEqual([input]);
  expect(await page.takeStressFiles([code], undefined)).toEqual([]);
  expect(page.shownProgram("install").code).toBe(CPP);
});

test.each([
  ["is empty", [new File([], "a.cpp")]],
  ["is not text", [new File(["\x7fELF and more\0"], "a.out")]],
  ["larger than the limit", [new File([" ".repeat(2 << 20)], "a.cpp")]],
  ["one program at a time", [new File([CPP], "a.cpp"), new File([CPP], "b.cpp")]],
])("the refusal '%s' leaves the program as it is", async (words, files) => {
  const page = await startStressPage("install");
  page.replaceProgram("install", OWN);
  const refusal = await page.takeStressFiles(files, "program").catch((thrown: unknown) => thrown);
  assert(refusal instanceof Error);
  expect(refusal.message).toContain(words);
  expect(page.shownProgram("install")).toEqual(OWN);
});
