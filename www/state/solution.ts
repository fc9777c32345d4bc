// The state of solving the open input: being read, refused, or solved with an answer.

import type { Answer, Dialect, Problem, Summary } from "../../pkg/core.js";
import type { Fault } from "../core/fault.ts";
import { Store } from "../state/store.ts";
import { type Work, work } from "../state/work.ts";

export interface Solved {
  status: "solved";
  /** The work as it was read. Its expected output may have changed since. */
  source: Work;
  summary: Summary;
  /** The best so far. */
  answer: Answer;
  /** Whether any valid schedule took a search to find. */
  wasHardToFind?: boolean;
  /** The other problems that can read the input. */
  fits: Problem[];
}

export interface Failed {
  status: "failed";
  fault: Fault;
  fits: Problem[];
}

/** `blocked` is an input that is not run until the user asks. */
export type Solution = { status: "empty" | "reading" | "blocked" } | Failed | Solved;

export const solution = new Store<Solution>({ status: "reading" });

/** The last solution that was not being read. Messages follow this one, so that they do not flicker. */
export const settledSolution = new Store<Solution>(solution.value);

/** Aborted when another input takes the place of the one that is being solved. */
export const solveController = new Store<AbortController | undefined>(undefined);

/** The problems that can read an input. A paste that switches the problem is not recognised a second time. */
export const recognised = new Store<{ input: string; readers: Problem[] } | undefined>(undefined);

export interface RecentAnswer {
  /** The fingerprint that it is stored under. */
  key: string;
  /** The work's. */
  id: string;
  output: string;
  /** Whether a search has ended with it. */
  isSearched: boolean;
}

/** The answers that were last shown, newest first. They are at hand before they are stored, and if that fails. */
export const recentAnswers = new Store<readonly RecentAnswer[]>([]);

export function solved(): Solved | undefined {
  return solution.value.status === "solved" ? solution.value : undefined;
}

export function inputFileName(): string {
  return `${work.value.problem}.${solved()?.summary.reading?.format === "table" ? "csv" : "in"}`;
}

/** The open input's dialect, as it was forced or recognised. */
export function openDialect(): Dialect {
  return work.value.settings.dialect ?? solved()?.summary.cases[0]?.dialect ?? "czech";
}
