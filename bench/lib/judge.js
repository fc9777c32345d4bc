// The independent judges, which lie beside the data.

import { join } from "node:path";
import { outputOf } from "../../scripts/lib/run.js";
import { scratchFile } from "./inputs.js";

/** @import { Bench, Result } from "./types.js" */

/** @param {Bench} bench */
export const judgesOf = (bench) => join(bench.data, "..", "judges");

/**
 * Throws unless a judge gives a schedule the value that is claimed for it.
 * @param {Bench} bench
 * @param {string} judge
 * @param {(schedule: string) => string[]} argumentsFor
 * @param {Pick<Result, "objective" | "output">} result
 */
export function confirmWith(bench, judge, argumentsFor, { output, objective }) {
  const given = argumentsFor(scratchFile("schedule.csv", output));
  if (Number(outputOf("python3", [join(judgesOf(bench), judge), ...given])) !== objective)
    throw new Error(`${judge} does not confirm ${objective} for ${given.join(" ")}`);
}
