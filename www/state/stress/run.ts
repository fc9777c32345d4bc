// The last run of the user's program: a stress test, or a single run on the open input.

import type { Dialect, Note as Hint, Limits, Problem, Settings, StressReport } from "../../../pkg/core.js";
import type { CompileDiagnostic, Note, Progress, RunResult, StartErrorCode } from "../../runners/index.ts";
import { Store } from "../store.ts";

/** What a run tells beside its output. The core never sees it. */
export type RunDetails = Pick<RunResult, "stderr" | "line" | "message">;

/** How a program that a check stopped does on the same input without checks. */
export type UncheckedRun = Pick<RunResult, "ending" | "message" | "stdout"> & { isRight: boolean };

export interface TestResult {
  report: StressReport;
  seed: number;
  /** How the inputs are to be read. */
  settings: Settings;
  /** Set if the program turned out to be written for another dialect than the open input's. */
  switchedTo?: Dialect;
  /** For each failure of the report. */
  failureDetails: (RunDetails | undefined)[];
  /** For each failure of the report that a check found, once the test is over. */
  uncheckedRuns?: (UncheckedRun | undefined)[];
  /** The standard error of the first run that had any. */
  firstStderr: string;
}

export interface SingleResult {
  input: string;
  result: RunResult;
  hint?: Hint;
  limits?: Limits;
}

export interface RunError {
  /** `unusable`: there is no program to run, or the core refuses an option. */
  code: StartErrorCode | "unusable";
  message: string;
}

export interface Run {
  problem: Problem;
  /** The program's text at the start. */
  code: string;
  kind: "test" | "single";
  status: "running" | "finished" | "stopped";
  /** Absent once the program has started. */
  progress?: Progress;
  /** The language as it was compiled. */
  label?: string;
  /** Absent for a language that needs no checks. */
  isChecked?: boolean;
  diagnostics: readonly CompileDiagnostic[];
  notes: readonly Note[];
  error?: RunError;
  test?: TestResult;
  single?: SingleResult;
  /** The program failed on this problem's sample, and answers that one's. */
  otherProblem?: Problem;
}

/** It outlasts the dialog, until the next run or the next program. */
export const lastRun = new Store<Run | undefined>(undefined);

/** Aborting it ends the run under way. */
export const runController = new Store<AbortController | undefined>(undefined);
