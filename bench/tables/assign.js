// assign: against two public solvers, and on job shops against the published best.

import { basename, join } from "node:path";
import { amount, geometricMean, mean, percent, readRows } from "../lib/figures.js";
import { searchColumns } from "../lib/searches.js";

/** @import { Bench, Column, Result } from "../lib/types.js" */

const SECONDS = 14;

/**
 * @typedef {object} Contest
 * @property {string} title
 * @property {string} folder
 * @property {string} references The CSV file that lists the instances.
 * @property {{ name: string, of: (row: Record<string, string>) => number }} reference
 * @property {Record<string, (ratios: number[]) => string>} summaries Each turns a column's ratios into one cell.
 */

/**
 * @param {Bench} bench
 * @param {Contest} contest
 */
async function compare(bench, { title, folder, references, reference, summaries }) {
  const rows = readRows(join(folder, references));
  const jobs = rows.map((row) => ({ problem: "assign", file: join(folder, row.instance), seconds: SECONDS }));
  const runs = await searchColumns(bench, jobs);
  const ratios = (/** @type {Column} */ run) =>
    run.results.map((result, index) => result.objective / reference.of(rows[index]));
  const cell = (/** @type {Result} */ { objective, bound }) =>
    `${amount(objective)}${objective === bound ? "\\*" : ""}`;
  /** @type {(name: string, of: (run: Column) => string | number) => (string | number)[]} */
  const footer = (name, of) => [`**${name}**`, "", ...runs.map(of)];
  const memory = (/** @type {Column} */ run) =>
    Math.ceil(Math.max(...run.results.map((result) => result.mebibytes ?? 0))) || "";
  return [
    {
      title: `${title}: makespan at ${SECONDS * bench.timeScale} s on 1 thread (\\* proven optimal)`,
      columns: ["Instance", reference.name, ...runs.map((run) => run.name)],
      rows: [
        ...rows.map((row, index) => [
          basename(row.instance, ".in"),
          amount(reference.of(row)),
          ...runs.map((run) => cell(run.results[index])),
        ]),
        ...Object.entries(summaries).map(([name, summarise]) =>
          footer(name, (run) => summarise(ratios(run))),
        ),
        footer("Peak memory, MiB", memory),
      ],
    },
  ];
}

/** @param {Bench} bench */
export function benchPeers(bench) {
  return compare(bench, {
    title: "assign",
    folder: join(bench.data, "assign"),
    references: "peers.csv",
    reference: {
      name: "Better peer",
      of: (row) => Math.min(Number(row.annealer_14s), Number(row.list_scheduler)),
    },
    summaries: {
      "Geometric mean ratio": (ratios) => geometricMean(ratios).toFixed(4),
      "Worst ratio": (ratios) => Math.max(...ratios).toFixed(4),
    },
  });
}

/** @param {Bench} bench */
export function benchJobShops(bench) {
  return compare(bench, {
    title: "Job shops",
    folder: join(bench.data, "assign", "jobshop"),
    references: "best.csv",
    reference: { name: "Published best", of: (row) => Number(row.published_best) },
    summaries: { "Mean gap": (ratios) => percent(mean(ratios) - 1) },
  });
}
