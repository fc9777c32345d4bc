// plan: job shops, projects and task graphs with delays, against their best known makespans and against CP-SAT.

import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../scripts/lib/run.js";
import { amount, mean, percent, readRows } from "../lib/figures.js";
import { confirmWith, judgesOf } from "../lib/judge.js";
import { searchColumns } from "../lib/searches.js";

/** @import { Bench, Job, Result, Table } from "../lib/types.js" */

const SECONDS = 10;
const THREADS = 2;
const DELAY_SECONDS = 1;
/** CP-SAT runs with each of these numbers of workers, and the better result counts. */
const WORKERS = [2, 8];
const CP_SAT = fileURLToPath(new URL("../lib/cp_sat.py", import.meta.url));
const FAMILIES = {
  "Fisher and Thompson": /^jobshop\/ft/,
  "Taillard 1–50": /^jobshop\/ta([0-4]\d|50)/,
  "Taillard 51–80": /^jobshop\/ta(5[1-9]|[6-8]\d)/,
  "Flexible job shops": /^flexible\//,
  "PSPLIB j30": /^psplib\/j30/,
  "PSPLIB j60": /^psplib\/j60/,
  "PSPLIB j120": /^psplib\/j120/,
};

/** @typedef {Pick<Result, "objective" | "bound" | "output">} Figures */

/** @param {Job} job */
const kindOf = (job) => basename(join(job.file, ".."));

/**
 * Throws unless the independent judge gives a schedule the makespan that is claimed for it.
 * @param {Bench} bench
 * @param {Job} job
 * @param {Figures} result
 */
function confirm(bench, job, result) {
  const machines = job.machines ? [String(job.machines)] : [];
  confirmWith(bench, "plan.py", (schedule) => [kindOf(job), job.file, schedule, ...machines], result);
}

/**
 * The better makespan and the better bound. Once it has proven an optimum, more workers are not tried.
 * @param {Bench} bench
 * @param {Job} job
 */
function solveWithCpSat(bench, job) {
  const best = { objective: Number.POSITIVE_INFINITY, bound: 0 };
  for (const workers of WORKERS) {
    if (best.objective === best.bound) break;
    const flags = [kindOf(job), job.file, String(SECONDS * bench.timeScale), String(workers)];
    /** @type {Figures} */
    const result = JSON.parse(outputOf("python3", [CP_SAT, judgesOf(bench), ...flags]) ?? "");
    if (result.output === undefined) continue;
    confirm(bench, job, result);
    best.objective = Math.min(best.objective, result.objective);
    best.bound = Math.max(best.bound, result.bound);
  }
  return best;
}

/**
 * @param {Bench} bench
 * @param {(Job & { seconds: number })[]} jobs
 */
async function confirmedColumns(bench, jobs) {
  const runs = await searchColumns(bench, jobs);
  for (const { results } of runs)
    for (const [index, job] of jobs.entries()) confirm(bench, job, results[index]);
  return runs;
}

/**
 * @param {Bench} bench
 * @param {Record<string, string>[]} rows
 * @returns {Promise<Table[]>}
 */
async function againstCpSat(bench, rows) {
  const jobs = rows.map(({ file }) => ({
    problem: "plan",
    file: join(bench.data, "shops", file),
    seconds: SECONDS,
    threads: THREADS,
  }));
  const hasCpSat = outputOf("python3", ["-c", "import ortools"]) !== undefined;
  const ours = await confirmedColumns(bench, jobs);
  const peer = hasCpSat ? [{ name: "CP-SAT", results: jobs.map((job) => solveWithCpSat(bench, job)) }] : [];
  const runs = [...peer, ...ours];
  const bounded = runs.slice(0, peer.length + 1);
  const columns = [...runs.map(({ name }) => name), ...bounded.map(({ name }) => `${name}: bound`)];
  const best = rows.map((row) => Number(row.best_known));
  const summary = Object.entries(FAMILIES).map(([family, pattern]) => {
    const members = rows.flatMap(({ file }, index) => (pattern.test(file) ? index : []));
    return [
      family,
      members.length,
      ...runs.map(({ results }) =>
        // A solver that found no schedule for an instance is not charged for it.
        percent(
          mean(members.map((index) => results[index].objective / best[index] - 1).filter(Number.isFinite)),
        ),
      ),
      ...bounded.map(({ results }) =>
        percent(mean(members.map((index) => results[index].bound / best[index]))),
      ),
    ];
  });
  const detail = rows.map(({ file }, index) => [
    basename(file, extname(file)),
    amount(best[index]),
    ...runs.map(
      ({ results: { [index]: own } }) =>
        `${amount(own.objective)}${own.objective === own.bound ? "\\*" : ""}`,
    ),
    ...bounded.map(({ results }) => amount(results[index].bound)),
  ]);
  const budget = `at ${SECONDS * bench.timeScale} s on ${THREADS} threads${hasCpSat ? "" : " (CP-SAT needs python3 with ortools)"}`;
  return [
    {
      title: `Mean excess over the best known makespan, and mean bound as a share of it, ${budget}`,
      columns: ["Family", "Instances", ...columns],
      rows: summary,
    },
    {
      title: "Each instance (\\* proven optimal)",
      columns: ["Instance", "Best known", ...columns],
      rows: detail,
    },
  ];
}

/**
 * @param {Bench} bench
 * @param {Record<string, string>[]} rows
 * @returns {Promise<Table>}
 */
async function withDelays(bench, rows) {
  const jobs = rows.map(({ file, machines }) => ({
    problem: "plan",
    file: join(bench.data, "shops", file),
    machines: Number(machines),
    delays: true,
    seconds: DELAY_SECONDS,
  }));
  const runs = await confirmedColumns(bench, jobs);
  return {
    title: `Task graphs with delays, at ${DELAY_SECONDS * bench.timeScale} s on 1 thread`,
    columns: ["Run", "Instances", "Published length reached", "Proven optimal"],
    rows: runs.map(({ name, results }) => [
      name,
      rows.length,
      results.filter(({ objective }, index) => objective <= Number(rows[index].best_known)).length,
      results.filter(({ objective, bound }) => objective === bound).length,
    ]),
  };
}

/** @param {Bench} bench */
export async function benchShops(bench) {
  const rows = readRows(join(bench.data, "shops", "best.csv"));
  const hasDelays = (/** @type {Record<string, string>} */ row) => row.file.startsWith("delays/");
  const others = rows.filter((row) => !hasDelays(row));
  return [...(await againstCpSat(bench, others)), await withDelays(bench, rows.filter(hasDelays))];
}
