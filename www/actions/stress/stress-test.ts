// Drives a stress test: the core makes, judges and shrinks the inputs, and the program runs on each.

import type { Failure, Options, Problem, StressReport } from "../../../pkg/core.js";
import { randomSeed } from "../../lib/random-seed.ts";
import {
  coreOptionsOf,
  DEFAULT_RUNS,
  dialectOf,
  optionsOf,
  timeLimitSecondsOf,
  toldDialectOf,
} from "../../state/stress/options.ts";
import type { RunDetails, TestResult, UncheckedRun } from "../../state/stress/run.ts";
import { inputsToTryFirst } from "../../state/stress/saved-inputs.ts";
import { saveInputs, setTestOptions } from "./options.ts";
import { moveProgram } from "./programs.ts";
import { type StartedRun, toOutcome, withStartedProgram } from "./run.ts";
import { detectDialect, detectOtherProblem } from "./samples.ts";

/** A report solves the failing input and is rendered, so it is not made for every run. */
const MIN_REPORT_INTERVAL_MS = 150;
/** Reports may take one part in this many of the test's time. */
const REPORT_COST_RATIO = 10;
/** A slow program gets fewer inputs, unless the user asks for a number. */
const DEFAULT_TIME_MS = 60_000;
/** Each time-out while shrinking also costs a restart of the program. */
const SHRINK_MS = 15_000;

/** Keeps the details of the runs that the next report may name as failures. */
class RecentRuns {
  #details = new Map<string, RunDetails>();
  firstStderr = "";

  add(input: string, { stderr, line, message }: RunDetails): void {
    this.firstStderr ||= stderr;
    if (stderr || line) this.#details.set(input, { stderr, line, message });
  }

  /** Forgets all other runs. */
  detailsOf({ failures }: StressReport): (RunDetails | undefined)[] {
    const inputs = failures.map(({ input }) => input);
    this.#details = new Map([...this.#details].filter(([input]) => inputs.includes(input)));
    return inputs.map((input) => this.#details.get(input));
  }
}

/** Accepted programs often hold a harmless error, so an input that a check stopped is tried without checks. */
async function runUnchecked(
  { core, executeUnchecked }: StartedRun,
  problem: Problem,
  failure: Failure,
): Promise<UncheckedRun | undefined> {
  if (failure.ending !== "undefinedBehaviour" || !executeUnchecked) return undefined;
  const { ending, message, stdout } = await executeUnchecked(failure.input, timeLimitSecondsOf(problem));
  const isRight =
    ending === "ok" && (await core.call("isRight", problem, coreOptionsOf(problem), failure.input, stdout));
  return { ending, message, stdout, isRight };
}

async function drive(started: StartedRun, problem: Problem): Promise<void> {
  const { code, core, execute, update } = started;
  const known = optionsOf(problem).dialect ?? (await detectDialect(started, problem));
  const switchedTo = known === dialectOf(problem) ? undefined : known;
  if (switchedTo) setTestOptions(problem, { detectedDialect: switchedTo });
  const { seed = randomSeed(), runs, keepGoing, memoryMb, timeLimitSeconds } = optionsOf(problem);
  const options: Options = { ...coreOptionsOf(problem), seed };
  const { dialect, machines } = options;
  const limitSeconds = timeLimitSecondsOf(problem);
  const recent = new RecentRuns();
  let test: TestResult | undefined;
  let reportAt = 0;
  try {
    const told = known ?? toldDialectOf(problem);
    let next = await core.call(
      "startStress",
      problem,
      { ...options, dialect: told },
      {
        savedInputs: inputsToTryFirst(problem),
        runs: runs ?? DEFAULT_RUNS,
        timeMs: runs === undefined ? DEFAULT_TIME_MS : undefined,
        shrinkMs: SHRINK_MS,
        enforceTimeLimit: timeLimitSeconds !== undefined,
        keepGoing,
        memoryMb,
        source: code,
      },
    );
    while (next) {
      const { input, timeLimitMs = Infinity } = next;
      const result = await execute(input, Math.min(limitSeconds, timeLimitMs / 1000));
      recent.add(input, result);
      next = await core.call("continueStress", toOutcome(result));
      const began = performance.now();
      if (next && began < reportAt) continue;
      const report = await core.call("stressReport");
      const details = { failureDetails: recent.detailsOf(report), firstStderr: recent.firstStderr };
      test = { report, seed, settings: { dialect, machines }, switchedTo, ...details };
      update({ test });
      const ended = performance.now();
      reportAt = ended + Math.max(MIN_REPORT_INTERVAL_MS, (ended - began) * REPORT_COST_RATIO);
    }
  } finally {
    const failing = test?.report.failures.map(({ input }) => input) ?? [];
    saveInputs(problem, failing, dialect);
  }
  if (test) {
    const uncheckedRuns = [];
    for (const failure of test.report.failures)
      uncheckedRuns.push(await runUnchecked(started, problem, failure));
    test = { ...test, uncheckedRuns };
    update({ test });
  }
  const [first] = test?.report.failures ?? [];
  if (first?.origin === "sample" && !first.matches && !test?.uncheckedRuns?.[0]?.isRight)
    update({ otherProblem: await detectOtherProblem(started, problem) });
}

export function runStressTest(problem: Problem): Promise<void> {
  return withStartedProgram(problem, "test", (started) => drive(started, problem));
}

export function testWithoutChecks(problem: Problem): Promise<void> {
  setTestOptions(problem, { unchecked: true });
  return runStressTest(problem);
}

/** Takes the program along to the problem that it was written for, and tests it there. */
export async function testForOtherProblem(from: Problem, to: Problem): Promise<void> {
  await moveProgram(from, to);
  await runStressTest(to);
}
