// The stable JavaScript interface.

import assert from "node:assert/strict";
import { test } from "node:test";
import { core, solve, topolane } from "./module.js";

const INSTALL = "1\n3\n2\nA 3\nB 5\nC 1 A B\n";

test("the released names are all there", () => {
  const released =
    "check default generate initSync solveAssign solveCompile solveDepend solveInstall solvePartition solvePlan";
  for (const name of released.split(" ")) assert.equal(typeof topolane[name], "function", name);
});

test("Node.js reads a project file with no further step, and its faults have their own lines", async () => {
  const chart = "gantt\n  excludes weekends\n  Dig :2027-03-04, 3d\n";
  assert.match(topolane.solvePlan(chart, { iterations: 0 }).output, /2027-03-04T08:00,2027-03-08T17:00/);
  await topolane.loadReaders();
  assert.throws(() => topolane.solvePlan(`${chart}  Pour :soon\n`), { kind: "input", line: 4, column: 9 });
});

for (const { name, about } of core.problems()) {
  test(`${name} solves its sample as well as the sample's own output`, () => {
    const answer = solve(name, about.sampleInput, { iterations: 20_000 });
    const theirs = topolane.check(name, about.sampleInput, about.sampleOutput);
    assert.equal(theirs.accepted, true);
    assert.equal(topolane.check(name, about.sampleInput, answer.output).accepted, true);
    assert.equal(answer.objective, theirs.objective);
    assert.deepEqual(answer.warnings, []);
  });

  test(`${name} reads its sample as pasted on Windows`, () => {
    const paste = `\uFEFFSample Input\n${about.sampleInput}\nSample Output\n${about.sampleOutput}\x1a`;
    const options = { iterations: 10 };
    assert.equal(
      solve(name, paste.replaceAll("\n", "\r\n"), options).output,
      solve(name, about.sampleInput, options).output,
    );
  });
}

test("bad input throws an Error with its place, and the next call works", () => {
  assert.throws(
    () => topolane.solveInstall("1\n1\n2\nA x\n"),
    (error) => error instanceof Error && error.line === 4 && error.column === 3 && error.kind === "input",
  );
  assert.equal(topolane.solveInstall(INSTALL).output, "1 6\n");
});

test("a wrong output is a verdict", () => {
  const { accepted, violation } = topolane.check("install", INSTALL, "1 7\n");
  assert.deepEqual(
    [accepted, violation.rule, violation.line, violation.tasks],
    [false, "wrong-total", 1, ["C"]],
  );
});

test("arguments of the wrong kind are named", () => {
  assert.throws(() => topolane.solveInstall(42), /input must be a string/);
  assert.throws(() => topolane.solveInstall(INSTALL, 5), /options must be an object/);
  assert.throws(() => topolane.solveInstall(INSTALL, { timeLimitMs: -1 }), /timeLimitMs/);
  assert.throws(() => topolane.check("instal", INSTALL, ""), /did you mean "install"/);
});

test("no number is rounded in silence", () => {
  const chain = (last) => `task,duration,needs\na,${Number.MAX_SAFE_INTEGER - 1},\nb,${last},a\n`;
  assert.equal(topolane.solveInstall(`1\n1\n1\nA ${Number.MAX_SAFE_INTEGER}`).output, "1 9007199254740991\n");
  assert.throws(() => topolane.solvePlan(chain(5)), { kind: "input" });
  assert.throws(() => topolane.generate("install", { seed: 2 ** 53 + 2 }), /seed must be/);
  assert.notEqual(
    topolane.generate("install", { seed: 2n ** 53n }),
    topolane.generate("install", { seed: 2n ** 53n + 1n }),
  );
});

test("a search never returns worse than the answer that it starts from", () => {
  const input = topolane.generate("assign", { seed: 3, size: 40 });
  const good = topolane.solveAssign(input, { iterations: 2000 });
  assert.ok(topolane.solveAssign(input, { iterations: 0, from: good.output }).objective <= good.objective);
});

test("an error's code names its cause", () => {
  assert.throws(() => topolane.solveInstall("1\n1\n2\nA x\n"), { code: "invalid-input" });
  assert.throws(() => topolane.solveInstall("1\n2\n1\nA 1 B\nB 1 A\n"), { code: "cycle" });
  assert.throws(() => topolane.solvePartition(INSTALL), { code: "other-problem" });
  assert.throws(() => topolane.solveDepend("Instaluji a.\n"), { code: "output-as-input" });
  assert.throws(() => topolane.check("install", "1 6\n", INSTALL), { code: "swapped" });
  assert.throws(() => topolane.generate("install", { shape: "x" }), { code: "invalid-option" });
});

test("a build's files give a plan, and a plan gives a report", () => {
  const log = { name: "log", text: "# ninja log v5\n0\t1000\t0\ta\t1\n1000\t3000\t0\tb\t2\n" };
  const manifest = { name: "build.ninja", text: "rule cc\n  command = cc\nbuild a: cc\nbuild b: cc a\n" };
  const found = topolane.report(topolane.extract([manifest, log]), { iterations: 10, unit: "ms" });
  assert.deepEqual([found.tasks, found.criticalPath, found.recorded], [2, 3000, 3000]);
  assert.throws(() => topolane.extract([log, { name: "letter", text: "Dear all" }]), { file: "letter" });
});

test("a textbook rule takes the place of the search", () => {
  const { objective, bound, status } = topolane.solvePlan("a,1\nb,1\nc,2\n", {
    machines: 2,
    rule: "input-order",
  });
  assert.deepEqual([objective, bound, status], [3, 2, "feasible"]);
});
