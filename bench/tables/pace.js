// How soon a search first answers, how well it keeps its time, and how fast wasm steps.

import { join } from "node:path";
import { withChromium } from "../lib/chromium.js";
import { amount, percent } from "../lib/figures.js";
import { solveNative } from "../lib/native.js";

/** @import { Bench, Job, Solve } from "../lib/types.js" */

const SECONDS = 2;
/** The platforms take turns this many times, and the best of each counts: the noise only ever slows a run. */
const TURNS = 3;
const FILES = [
  "compile/b_narrow.in",
  "compile/c_urgent.in",
  "compile/d_typical.in",
  "compile/f_big.in",
  "assign/jobshop/la21_edata.in",
  "assign/shaped/shaped-00300-11.in",
  "assign/shaped/shaped-10000-51.in",
  "shops/jobshop/ta41.txt",
  "shops/flexible/dpp16a.txt",
  "shops/psplib/j12016_1.sm",
  "models/permutation/125.json",
  "models/hybrid-flow-shop/878.json",
  "models/mixed/shifts-300.json",
  "models/mixed/site-300.json",
];

/**
 * Both platforms take the same steps, since they get one seed and one count.
 * @param {Bench} bench
 * @param {Solve} inChromium
 * @param {string} path
 */
async function measure(bench, inChromium, path) {
  const [folder] = path.split("/");
  const job = {
    problem: ["shops", "models"].includes(folder) ? "plan" : folder,
    file: join(bench.data, path),
  };
  const timed = await solveNative(bench, { ...job, seconds: SECONDS });
  const row = [
    path.replace(/^models\/(?!mixed)(.*)\/.*/, "$1").replace(/.*\/|\..*/g, ""),
    timed.objective === timed.bound ? "optimal sooner" : percent(timed.seconds / SECONDS - 1),
  ];
  const platforms = [(/** @type {Job} */ counted) => solveNative(bench, counted), inChromium].map(
    (solve) => ({
      solve,
      first: Infinity,
      whole: Infinity,
    }),
  );
  for (let turn = 0; turn < TURNS; turn++) {
    for (const platform of platforms) {
      platform.first = Math.min(platform.first, (await platform.solve({ ...job, iterations: 0 })).seconds);
      const whole = await platform.solve({ ...job, iterations: timed.iterations });
      platform.whole = Math.min(platform.whole, whole.seconds);
    }
  }
  row.push(...platforms.map(({ first }) => first.toFixed(2)));
  const rates = platforms.map(({ first, whole }) => timed.iterations / (whole - first));
  if (timed.objective === timed.bound) return [...row, "", "", ""];
  return [...row, ...rates.map((rate) => amount(Math.round(rate))), (rates[1] / rates[0]).toFixed(2)];
}

/** @param {Bench} bench */
export function benchPace(bench) {
  return withChromium(async (inChromium) => {
    const rows = [];
    for (const path of FILES) rows.push(await measure(bench, inChromium, path));
    const columns = [
      "Input",
      `Overrun of ${SECONDS} s`,
      "First answer, s",
      "In Chromium",
      "Iterations a second",
      "In Chromium",
      "Ratio",
    ];
    return [{ title: "Pace, on 1 thread", columns, rows }];
  });
}
