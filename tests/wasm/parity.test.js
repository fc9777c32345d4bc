// The wasm module against the native command: a seed and a count give one answer everywhere.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { buildCommand } from "../../scripts/lib/native.js";
import { core, PROBLEMS, solve, topolane } from "./module.js";

const command = buildCommand("dev");
const native = (args, input) =>
  execFileSync(command, args.map(String), { input, encoding: "utf8", stdio: "pipe" });

for (const problem of PROBLEMS) {
  test(`${problem} generates and solves alike`, () => {
    for (const [seed, size] of [3, 8, 25, 50, 50, 50, 50, 50].entries()) {
      const input = topolane.generate(problem, { seed, size });
      assert.equal(input, native(["generate", problem, "--seed", seed, "--size", size]));
      const ours = solve(problem, input, { seed, iterations: 500 }).output;
      assert.equal(ours, native(["solve", problem, "--seed", seed, "--iterations", 500], input));
    }
  });
}

test("plan solves its other shapes alike, with every setting", () => {
  for (const shape of ["lags", "mixed", "delays", "jobshop", "flexible", "project"]) {
    const input = topolane.generate("plan", { seed: 1, size: 64, shape });
    const capacities = Object.entries({ saw: 2, R1: 30 }).filter(([name]) => input.includes(name));
    const settings = { machines: Infinity, capacities: Object.fromEntries(capacities), delays: true };
    const given = capacities.flatMap((capacity) => ["--capacity", capacity.join("=")]);
    const flags = ["--machines", "unlimited", ...given, "--delays"];
    const ours = topolane.solvePlan(input, { ...settings, iterations: 100 }).output;
    assert.equal(ours, native(["solve", "plan", "--iterations", 100, ...flags], input));
  }
  const inputFormat = "flexible";
  assert.equal(topolane.solvePlan("1 3\n1 2 1 3 2 4\n", { inputFormat }).objective, 3);
});

test("a seed gives a project the same odds", () => {
  const input = `# Topolane project\n# start: 2027-03-01\n# away: Ann=2027-03-04
ID,Task Name,Duration,Predecessors,Resource Names\n1,Pour,2 days,,Ann\n2,Cure,3 edays,1,\n3,Wall,4 days,2FS+1d,Ann\n`;
  const ours = topolane.report(input, { seed: 3, iterations: 5, spread: 40 }).risk;
  const theirs = native(["report", "-", "--json", "--seed", 3, "--iterations", 5, "--spread", 40], input);
  assert.ok(ours.p50 < ours.p95);
  assert.deepEqual(ours, JSON.parse(theirs).risk);
});

test("the page opens the command's links", () => {
  const input = "task,duration\nčaj & <b>,2\n";
  const link = native(["link", "plan", "-", "--machines", 3], input);
  assert.deepEqual(core.decodeLink(link), { problem: "plan", input, settings: { machines: 3 } });
});
