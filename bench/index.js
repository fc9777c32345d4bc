// `npm run bench -- DATA_FOLDER`: prints the benchmark tables as Markdown.

import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { installChromium } from "../scripts/lib/browsers.js";
import { buildCommand } from "../scripts/lib/native.js";
import { fail } from "../scripts/lib/run.js";
import { buildSite } from "../scripts/lib/site.js";

/** @import { Bench, Table } from "./lib/types.js" */

/**
 * Loaded on demand, since they need packages that `buildSite` installs.
 * @type {Record<string, (bench: Bench) => Promise<Table[]>>}
 */
const SUITES = {
  compile: async (bench) => (await import("./tables/compile.js")).benchCompile(bench),
  assign: async (bench) => (await import("./tables/assign.js")).benchPeers(bench),
  jobshop: async (bench) => (await import("./tables/assign.js")).benchJobShops(bench),
  plan: async (bench) => (await import("./tables/plan.js")).benchPlan(bench),
  shops: async (bench) => (await import("./tables/shops.js")).benchShops(bench),
  families: async (bench) => (await import("./tables/models.js")).benchFamilies(bench),
  mixed: async (bench) => (await import("./tables/models.js")).benchMixed(bench),
  pace: async (bench) => (await import("./tables/pace.js")).benchPace(bench),
  exact: async (bench) => (await import("./tables/exact.js")).benchExact(bench),
  limits: async (bench) => (await import("./tables/limits.js")).benchLimits(bench),
  builds: async (bench) => (await import("./tables/builds.js")).benchBuilds(bench),
  predictions: async (bench) => (await import("./tables/predictions.js")).benchPredictions(bench),
  moves: async () => (await import("./tables/moves.js")).benchMoves(),
  page: async (bench) => (await import("./page.js")).benchPage(bench.data),
  programs: async () => (await import("./programs.js")).benchPrograms(),
};
/** These need no data folder. */
const SELF_CONTAINED = ["predictions", "programs"];

const USAGE = `Usage: npm run bench -- DATA_FOLDER [options]

  --only A,B            some of: ${Object.keys(SUITES).join(", ")}
                        (${SELF_CONTAINED.join(" and ")} need no DATA_FOLDER)
  --seeds N             native runs of each search (default: 1)
  --chromium-seeds N    runs of each search in Chromium; 0 leaves them out (default: 1)
  --jobs N              one-thread searches that run at once (default: 1)
  --time-scale X        multiplies every search's time, for a quick look (default: 1)`;

function readArguments() {
  const number = /** @type {const} */ ({ type: "string", default: "1" });
  const options = /** @type {const} */ ({
    only: { type: "string" },
    seeds: number,
    "chromium-seeds": number,
    jobs: number,
    "time-scale": number,
  });
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return fail(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
}

/** @param {Table} table */
function print({ title, columns, rows }) {
  const line = (/** @type {unknown[]} */ cells) => `| ${cells.join(" | ")} |`;
  const rule = columns.map((_, index) => (index === 0 ? "---" : "--:"));
  console.log(`\n### ${title}\n\n${[columns, rule, ...rows].map(line).join("\n")}`);
}

const { values, positionals } = readArguments();
const names = values.only?.split(",") ?? Object.keys(SUITES);
const numbers = [values.seeds, values["chromium-seeds"], values.jobs, values["time-scale"]].map(Number);
const [seeds, chromiumSeeds, jobs, timeScale] = numbers;
const sound = seeds >= 1 && chromiumSeeds >= 0 && jobs >= 1 && timeScale > 0;
const needsData = names.some((name) => !SELF_CONTAINED.includes(name));
const hasFolder = positionals.length === 1 || (positionals.length === 0 && !needsData);
if (!hasFolder || !sound || !names.every((name) => Object.hasOwn(SUITES, name))) fail(USAGE);
const data = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? ".");
if (needsData && !existsSync(join(data, "assign", "peers.csv")))
  fail(`${data} is not the data folder: it has no assign/peers.csv`);

installChromium();
buildSite();
const bench = {
  data,
  seeds,
  chromiumSeeds,
  jobs,
  timeScale,
  command: names.some((name) => name !== "programs") ? buildCommand("release") : "",
};
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`);
for (const name of names) (await SUITES[name](bench)).forEach(print);
