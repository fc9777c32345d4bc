// plan: the families of the PyJobShop paper against its solvers, and mixed models against PyJobShop itself.

import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../scripts/lib/run.js";
import { amount, geometricMean, mean, percent, readRows } from "../lib/figures.js";
import { confirmWith } from "../lib/judge.js";
import { searchColumns } from "../lib/searches.js";

/** @import { Bench, Result, Table } from "../lib/types.js" */

const SECONDS = 10;
const THREADS = 2;
const PEER_SECONDS = 60;
/** PyJobShop runs with each of these numbers of workers, and the better result counts. */
const WORKERS = [2, 8];
const PEER = fileURLToPath(new URL("../lib/pyjobshop_peer.py", import.meta.url));

/** @type {(bench: Bench, file: string, result: Pick<Result, "objective" | "output">) => void} */
const confirm = (bench, file, result) =>
  confirmWith(bench, "model.py", (schedule) => [file, schedule], result);

/**
 * @param {Bench} bench
 * @param {string[]} files
 */
async function confirmedColumns(bench, files) {
  const jobs = files.map((file) => ({ problem: "plan", file, seconds: SECONDS, threads: THREADS }));
  const runs = await searchColumns(bench, jobs);
  for (const { results } of runs)
    for (const [index, file] of files.entries()) confirm(bench, file, results[index]);
  return runs.map(({ name, results }) => ({ name, values: results.map(({ objective }) => objective) }));
}

/**
 * Infinity if it finds no schedule.
 * @param {Bench} bench
 * @param {string} file
 */
function solveWithPyJobShop(bench, file) {
  const values = WORKERS.map((workers) => {
    const flags = [file, String(PEER_SECONDS * bench.timeScale), String(workers)];
    const result = JSON.parse(outputOf("python3", [PEER, ...flags]) ?? "");
    if (result.output !== undefined) confirm(bench, file, result);
    return result.objective ?? Infinity;
  });
  return Math.min(...values);
}

/**
 * @param {Bench} bench
 * @returns {Promise<Table[]>}
 */
export async function benchFamilies(bench) {
  const rows = readRows(join(bench.data, "models", "best.csv"));
  const files = rows.map(({ file }) => join(bench.data, "models", file));
  const runs = [
    { name: "CP-SAT", values: rows.map((row) => Number(row.cp_sat_900s)) },
    { name: "CP Optimizer", values: rows.map((row) => Number(row.cp_optimizer_900s)) },
    ...(await confirmedColumns(bench, files)),
  ];
  const summary = [...new Set(rows.map(({ file }) => dirname(file)))].map((family) => {
    const members = rows.flatMap(({ file }, index) => (dirname(file) === family ? index : []));
    const excess = (/** @type {number[]} */ values) =>
      mean(members.map((index) => values[index] / Number(rows[index].best_known) - 1));
    return [family, ...runs.map(({ values }) => percent(excess(values)))];
  });
  const names = runs.map(({ name }) => name);
  return [
    {
      title: `Mean excess over the best known value: theirs at 900 s on 8 cores, ours at ${SECONDS * bench.timeScale} s on ${THREADS} threads`,
      columns: ["Family", ...names],
      rows: summary,
    },
    {
      title: "Each instance",
      columns: ["Instance", "Best known", ...names],
      rows: rows.map((row, index) => [
        row.file,
        amount(Number(row.best_known)),
        ...runs.map(({ values }) => amount(values[index])),
      ]),
    },
  ];
}

/**
 * @param {Bench} bench
 * @returns {Promise<Table[]>}
 */
export async function benchMixed(bench) {
  const rows = readRows(join(bench.data, "models", "mixed", "peer.csv"));
  const files = rows.map(({ file }) => join(bench.data, "models", "mixed", file));
  const ours = await confirmedColumns(bench, files);
  const recorded = (/** @type {string} */ column) => rows.map((row) => Number(row[column] || Infinity));
  const isLive = outputOf("python3", ["-c", "import pyjobshop"]) !== undefined;
  const peer = isLive ? files.map((file) => solveWithPyJobShop(bench, file)) : recorded("pyjobshop_60s");
  const runs = [
    {
      name: isLive ? `PyJobShop, ${PEER_SECONDS * bench.timeScale} s` : "PyJobShop, as recorded",
      values: peer,
    },
    { name: "Plain annealing, as recorded", values: recorded("annealing_10s") },
    ...ours,
  ];
  const ratio = (/** @type {number[]} */ values) =>
    geometricMean(values.map((value, index) => value / peer[index]).filter((own) => own > 0)).toFixed(3);
  return [
    {
      title: `Mixed models: ours at ${SECONDS * bench.timeScale} s on ${THREADS} threads`,
      columns: ["Model", ...runs.map(({ name }) => name)],
      rows: [
        ...files.map((file, index) => [
          basename(file, ".json"),
          ...runs.map(({ values }) => (Number.isFinite(values[index]) ? amount(values[index]) : "none")),
        ]),
        ["**Geometric mean ratio to PyJobShop**", "", "", ...ours.map(({ values }) => ratio(values))],
      ],
    },
  ];
}
