// compile: the six official sets against the best known scores.

import { join } from "node:path";
import { amount, sum } from "../lib/figures.js";
import { searchColumns } from "../lib/searches.js";

/** @import { Bench } from "../lib/types.js" */

const SECONDS = 15;
const THREADS = 2;
const CONTEST_WINNER = 6_228_032;
/** @type {Record<string, number>} */
const BEST_KNOWN = {
  a_example: 60,
  b_narrow: 1_530_065,
  c_urgent: 1_950_379,
  d_typical: 1_418_167,
  e_intriguing: 524_288,
  f_big: 840_972,
};

/** @param {Bench} bench */
export async function benchCompile(bench) {
  const sets = Object.keys(BEST_KNOWN);
  const jobs = sets.map((set) => ({
    problem: "compile",
    file: join(bench.data, "compile", `${set}.in`),
    seconds: SECONDS,
    threads: THREADS,
  }));
  const runs = await searchColumns(bench, jobs);
  const rows = sets.map((set, index) => [
    set,
    ...[
      BEST_KNOWN[set],
      runs[0].results[index].bound,
      ...runs.map((run) => run.results[index].objective),
    ].map(amount),
  ]);
  const totals = runs.map((run) => amount(sum(run.results.map((result) => result.objective))));
  return [
    {
      title: `compile: score at ${SECONDS * bench.timeScale} s on ${THREADS} threads (the contest's winner: ${amount(CONTEST_WINNER)})`,
      columns: ["Set", "Best known", "Our bound", ...runs.map((run) => run.name)],
      rows: [...rows, ["**Total**", amount(sum(Object.values(BEST_KNOWN))), "", ...totals]],
    },
  ];
}
