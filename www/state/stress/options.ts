// The stress test's options for each problem, and their defaults.

import type { Dialect, Limits, Options, Problem } from "../../../pkg/core.js";
import { about, controlsOf } from "../catalogue.ts";
import { openDialect } from "../solution.ts";
import { TabStore } from "../tab-store.ts";
import { work } from "../work.ts";

export const DIALECTS: readonly Dialect[] = ["czech", "english"];
export const DEFAULT_RUNS = 1000;
/** The core and the command line take counts as 32-bit numbers. */
export const MAX_COUNT = 2 ** 32 - 1;
/** The defaults of `topolane stress`, for the exact problems and for those with a search. */
const EXACT_TIME_LIMIT_SECONDS = 3;
const SEARCH_TIME_LIMIT_SECONDS = 16;
/** An entry may use all of the contest's time by its own clock, and needs a moment more to print. */
const CONTEST_MARGIN_SECONDS = 1;
/** For one run on a problem with a search, where no contest sets a limit. */
const LONG_RUN_SECONDS = 300;

/** Whatever is absent has its default. */
export interface TestOptions extends Pick<Options, "size" | "shape" | "dialect" | "strict"> {
  seed?: number;
  runs?: number;
  timeLimitSeconds?: number;
  memoryMb?: number;
  keepGoing?: boolean;
  /** Whether C and C++ run without the checks for undefined behaviour. */
  unchecked?: boolean;
  /** The dialect that the program was last found to be written for. It counts unless one is chosen. */
  detectedDialect?: Dialect;
}

export const testOptions = new TabStore<Partial<Record<Problem, TestOptions>>>("test-options", {});

export const optionsOf = (problem: Problem): TestOptions => testOptions.value[problem] ?? {};

/** The dialect to test in, for a problem that has several: by default that of the open input. */
export function dialectOf(problem: Problem): Dialect | undefined {
  if (!controlsOf(problem).dialect) return undefined;
  const { dialect, detectedDialect } = optionsOf(problem);
  return dialect ?? detectedDialect ?? openDialect();
}

/** The same, but absent where Czech is only the default. The core then goes by what the program prints. */
export function toldDialectOf(problem: Problem): Dialect | undefined {
  const dialect = dialectOf(problem);
  return dialect === "czech" ? optionsOf(problem).dialect : dialect;
}

/** What the core needs to generate and judge inputs. */
export function coreOptionsOf(problem: Problem): Options & { seed?: number } {
  const { seed, size, shape, strict } = optionsOf(problem);
  return { machines: work.value.settings.machines, seed, size, shape, strict, dialect: dialectOf(problem) };
}

export function defaultTimeLimitSeconds(problem: Problem): number {
  return about(problem).goal === "exact" ? EXACT_TIME_LIMIT_SECONDS : SEARCH_TIME_LIMIT_SECONDS;
}

/** A run on the open input gets at least the contest's time. */
export function singleRunSeconds(problem: Problem, contest: Limits | undefined): number {
  const usual = defaultTimeLimitSeconds(problem);
  if (contest) return Math.max(usual, contest.timeMs / 1000 + CONTEST_MARGIN_SECONDS);
  return about(problem).goal === "exact" ? usual : LONG_RUN_SECONDS;
}

export const timeLimitSecondsOf = (problem: Problem): number =>
  optionsOf(problem).timeLimitSeconds ?? defaultTimeLimitSeconds(problem);
