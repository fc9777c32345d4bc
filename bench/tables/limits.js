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

/** @param {Bench} bench */
export async function benchLimits(bench) {
  const wide = WIDE.flatMap(([problem, needs, tasks]) =>
    [tasks, tasks * 10].map((count) => ({
      problem,
      shape: `${needs} dependencies a task`,
      tasks: count,
      needs: scattered(needs),
    })),
  );
  const deep = Object.keys(WRITERS).map((problem) => ({
    problem,
    shape: "one chain",
    tasks: DEPTH,
    needs: chain,
  }));
  const rows = [];
  for (const { problem, shape, tasks, needs } of [...wide, ...deep]) {
    const file = scratchFile("limits.in", WRITERS[problem](tasks, needs));
    const { seconds, mebibytes } = await solveNative(bench, { problem, file, iterations: 0 });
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
