// A plan as data, in JavaScript.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { core, ENTRY, topolane } from "./module.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const TEXT = read("../fixtures/share/v1.model.json");
const MODEL = JSON.parse(TEXT);
const STEPS = { iterations: 500 };

test("the manual's example prints what it says", () => {
  const [, example] = /```js\n(.*?)```/s.exec(read("../../docs/model.md"));
  const code = example.replace('"topolane"', JSON.stringify(ENTRY));
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], { encoding: "utf8" });
  assert.equal(printed, example.split("// ").at(-1));
});

test("a model is solved, checked and reported on as an object and as text", () => {
  const answer = topolane.solvePlan(MODEL, STEPS);
  assert.deepEqual(answer.schedule[0], { task: "cut", machine: "saw", start: 0, end: 3 });
  assert.deepEqual(topolane.solvePlan(TEXT, STEPS), answer);
  for (const input of [MODEL, TEXT]) {
    assert.equal(topolane.check("plan", input, answer.output).objective, 12);
    assert.equal(topolane.report(input, STEPS).makespan, 12);
  }
});

test("an object that is no model says why", () => {
  const withTask = (task) => () => topolane.solvePlan({ topolaneModel: 1, tasks: [task] });
  assert.throws(withTask({ name: "a", duration: 1, dew: 2 }), { kind: "input", excerpt: /"dew"/, line: 1 });
  assert.throws(withTask({ name: "a", duration: Number.NaN }), /expected a number/);
  assert.throws(withTask({ name: "a", duration: 1n }), { kind: "options" });
  assert.throws(() => topolane.solvePlan({ tasks: [] }), /topolaneModel/);
  for (const input of [null, 5, Buffer.from("a,1")])
    assert.throws(() => topolane.solvePlan(input), /input must be a string/);
  assert.throws(() => topolane.solveInstall(MODEL), /input must be a string/);
});

test("a callback gets each improvement, and stops the search with false or by throwing", () => {
  const input = topolane.generate("plan", { size: 60, shape: "jobshop" });
  const heard = [];
  const best = topolane.solvePlan(input, {
    iterations: 30,
    onImprovement: (answer) => void heard.push(answer),
  });
  assert.ok(heard.length > 1 && heard.slice(1).every(({ objective }, at) => objective < heard[at].objective));
  assert.deepEqual(heard.at(-1).schedule.length, best.schedule.length);
  assert.equal(heard.at(-1).objective, best.objective);
  assert.equal(topolane.solvePlan(input, { onImprovement: () => false }).iterations, 0);
  const enough = new RangeError("enough");
  const fail = () => {
    throw enough;
  };
  assert.throws(
    () => topolane.solvePlan(input, { onImprovement: fail }),
    (error) => error === enough,
  );
  assert.throws(() => topolane.solvePlan(input, { onImprovement: 1 }), /onImprovement must be a function/);
});

test("the page's searches do not build the rows of a schedule", () => {
  assert.deepEqual(new core.Session("plan", TEXT).search(STEPS, 0).answer().schedule, []);
});

test("the page edits a model's durations in the model's own unit", () => {
  const edit = (task, value, settings, lane) =>
    JSON.parse(new core.Session("plan", TEXT, settings).edit({ kind: "duration", task, value, lane })).tasks[
      task
    ];
  assert.equal(edit(3, "2,5").duration, 2.5);
  assert.equal(edit(3, "90 min").duration, 1.5);
  assert.equal(edit(3, "30", { unit: "min" }).duration, 0.5);
  assert.equal(edit(0, "1 day", {}, "bench").modes[1].duration, 7.5);
});

test("options keep their aliases, and a wrong one is named", () => {
  const options = { inputFormat: ".CSV", unit: "Hours", rule: "HEFT", machines: "unlimited", hoursPerDay: 6 };
  assert.equal(topolane.solvePlan("a,1d\n", options).objective, 6);
  for (const [wrong, message] of [
    [{ unit: "dais" }, /unknown unit "dais"/],
    [{ rule: "hefty" }, /did you mean "heft"/],
    [{ hoursPerDay: "8" }, /hoursPerDay must be a number/],
    [{ hoursPerDay: Number.NaN }, /hours per day must be from/],
    [{ machines: 0 }, /machines must be 1 or more/],
  ])
    assert.throws(() => topolane.solvePlan("a,1\n", wrong), { code: "invalid-option", message });
});
