// How far the open input has come: being read, refused, or solved.

import type { Answer, Problem, Summary } from "../../pkg/core.js";
import { type Fault, isFatal, toFault } from "../core/fault.ts";
import { Store } from "../state/store.ts";
import type { Work } from "../state/work.ts";
import { endRun, quarantine } from "./quarantine.ts";

export interface Solved {
  status: "solved";
  /** The work as it was read. Its expected output may have changed since. */
  source: Work;
  summary: Summary;
  /** The best so far. */
  answer: Answer;
  /** The other problems that can read the input. */
  fits: Problem[];
}

export interface Failed {
  status: "failed";
  fault: Fault;
  fits: Problem[];
}

/** `held` is an input that is not run until the user asks. */
export type Solution = { status: "empty" | "reading" | "held" } | Failed | Solved;

export const solution = new Store<Solution>({ status: "reading" });

/** The last solution that was not being read. Messages follow this one, so that they do not flicker. */
export const settled = new Store<Solution>(solution.value);
solution.listen((now) => now.status === "reading" || settled.set(now));

export function solved(): Solved | undefined {
  return solution.value.status === "solved" ? solution.value : undefined;
}

export function fail(source: Work, thrown: unknown, fits: Problem[] = []): void {
  const fault = toFault(thrown);
  if (isFatal(fault)) quarantine(source);
  else endRun();
  solution.set({ status: "failed", fault, fits });
}

/** Whether the core found that the expected output reads as an input, and the input does not. */
export function isSwapped(fault: Fault): boolean {
  return fault.reason.includes("seem to be swapped");
}
