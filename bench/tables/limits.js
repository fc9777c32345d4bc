// Time and memory of the first answer on very large and very deep inputs.

import { statSync } from "node:fs";
import { amount } from "../lib/figures.js";
import { chain, scattered, scratchFile, WRITERS } from "../lib/inputs.js";
import { solveNative } from "../lib/native.js";

/** @import { Bench } from "../lib/types.js" */

const DEPTH = 100_000;
/**
 * A problem, its dependencies a task, and a usual number of tasks. Ten times that is measured too.
 * @type {[string, number, number][]}
 */
const WIDE = [
  ["compile", 100, 10_000],
  ["assign", 40, 10_000],
  ["plan", 3, 100_000],
];

const CAPACITIES = ["r0=7", "r1=7", "r2=7", "r3=7", "r4=7", "s0=4", "s1=4", "s2=4"];

/** Each task has three links of any kind, and uses two of eight resources. @param {number} tasks */
function constrainedPlan(tasks) {
  const needs = scattered(3);
  const link = (/** @type {number} */ other) => `t${other} ${["FS+2", "SS+1", "FF-1", "SF+3"][other % 4]}`;
  const row = (/** @type {number} */ task) =>
    `t${task},${1 + ((task * 7) % 19)},${needs(task).map(link).join("; ")},r${task % 5}=${1 + (task % 7)} s${task % 3}=${1 + (task % 4)}\n`;
  return `task,duration,depends_on,uses\n${Array.from({ length: tasks }, (_, task) => row(task)).join("")}`;
}

/** Jobs of five steps, each of which has a choice of two machines and one of twelve families. @param {number} tasks */
function shopWithDueDates(tasks) {
  const row = (/** @type {number} */ task) => {
    const [job, machine] = [Math.floor(task / 5), (task * 7919) % 40];
    const due = 200 + ((job * 7907) % Math.ceil(tasks / 2));
    return `t${task},j${job},${5 + ((task * 31) % 37)},m${machine} m${(machine + 1 + (task % 3)) % 40},f${(job * 13) % 12},${3 + (job % 9)},${due},${1 + (job % 4)}\n`;
  };
  return `task,job,duration,runs_on,family,setup,due,weight\n${Array.from({ length: tasks }, (_, task) => row(task)).join("")}`;
}

/** @param {Bench} bench */
export async function benchLimits(bench) {
  const wide = WIDE.flatMap(([problem, needs, tasks]) =>
    [tasks, tasks * 10].map((count) => ({
      problem,
      shape: `${needs} dependencies a task`,
      tasks: count,
      write: () => WRITERS[problem](count, scattered(needs)),
    })),
  );
  const deep = Object.keys(WRITERS).map((problem) => ({
    problem,
    shape: "one chain",
    tasks: DEPTH,
    write: () => WRITERS[problem](DEPTH, chain),
  }));
  const constrained = [DEPTH, 10 * DEPTH].map((tasks) => ({
    problem: "plan",
    shape: "with resources and lags",
    tasks,
    write: () => constrainedPlan(tasks),
  }));
  const dated = [20_000, 200_000].map((tasks) => ({
    problem: "plan",
    shape: "with due dates and set-ups",
    tasks,
    write: () => shopWithDueDates(tasks),
  }));
  const rows = [];
  for (const { problem, shape, tasks, write } of [...wide, ...constrained, ...dated, ...deep]) {
    const file = scratchFile("limits.in", write());
    const limits = problem === "plan" && {
      machines: 4,
      capacities: shape.includes("resources") ? CAPACITIES : [],
    };
    const { seconds, mebibytes } = await solveNative(bench, { problem, file, iterations: 0, ...limits });
    rows.push([
      problem,
      shape,
      amount(tasks),
      (statSync(file).size / 1e6).toFixed(1),
      seconds.toFixed(2),
      Math.ceil(mebibytes),
    ]);
  }
  return [
    {
      title: "Large inputs: the first answer, native",
      columns: ["Problem", "Shape", "Tasks", "MB", "Seconds", "Peak MiB"],
      rows,
    },
  ];
}
