// Finds out which dialect or problem a program was written for, by running it on their samples.

import type { Dialect, Problem } from "../../../pkg/core.js";
import type { RunResult } from "../../runners/index.ts";
import { catalogue, controlsOf } from "../../state/catalogue.ts";
import { DIALECTS, dialectOf, timeLimitSecondsOf } from "../../state/stress/options.ts";
import { type StartedRun, toOutcome } from "./run.ts";

/** Another problem's sample is only a guess, so it gets little time. */
const GUESS_LIMIT_SECONDS = 0.5;

async function trySample(
  { core, execute }: StartedRun,
  problem: Problem,
  dialect: Dialect | undefined,
  limitSeconds: number,
): Promise<{ hasPassed: boolean; result?: RunResult }> {
  const sample = await core.call("startStress", problem, { dialect }, { runs: 1 });
  if (sample === undefined) return { hasPassed: false };
  const result = await execute(sample.input, limitSeconds);
  if (result.ending !== "ok") return { hasPassed: false, result };
  await core.call("continueStress", toOutcome(result));
  return { hasPassed: (await core.call("stressReport")).passed > 0, result };
}

/** Tells the program's dialect by what it prints for each sample, right or wrong, or else by its source. */
export async function detectDialect(started: StartedRun, problem: Problem): Promise<Dialect | undefined> {
  const { core, code } = started;
  const expected = dialectOf(problem);
  if (!expected) return undefined;
  for (const dialect of new Set([expected, ...DIALECTS])) {
    const { hasPassed, result } = await trySample(started, problem, dialect, timeLimitSecondsOf(problem));
    const shown = hasPassed ? dialect : await core.call("dialectOf", problem, result?.stdout ?? "");
    if (shown) return shown;
  }
  return core.call("dialectOf", problem, code);
}

/** Another problem whose sample the program answers. A time-out ends the search, as it restarts the program. */
export async function detectOtherProblem(started: StartedRun, tested: Problem): Promise<Problem | undefined> {
  for (const { name } of catalogue.value.filter(({ name }) => name !== tested)) {
    for (const dialect of controlsOf(name).dialect ? DIALECTS : [undefined]) {
      const { hasPassed, result } = await trySample(started, name, dialect, GUESS_LIMIT_SECONDS);
      if (hasPassed || result?.ending === "time") return hasPassed ? name : undefined;
    }
  }
  return undefined;
}
