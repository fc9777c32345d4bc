// Words the stress test's messages, figures and long texts for display.

import type { Violation } from "../../pkg/core.js";
import { type Ending, MEGABYTE, type RunResult } from "../runners/index.ts";
import { capitalised, counted, formatted } from "../ui/words.ts";

const SHOWN_AT_EACH_END = 2000;

export const sentence = (phrase: string): string =>
  capitalised(/[.!?]$/.test(phrase) ? phrase : `${phrase}.`);

const ENDING_NAMES: Record<Ending, string> = {
  ok: "the program ended normally",
  time: "time-out",
  memory: "out of memory",
  output: "endless output",
  stack: "stack overflow",
  crash: "crash",
  undefined: "undefined behaviour",
};

export const endingInWords = ({ ending, message }: Pick<RunResult, "ending" | "message">): string =>
  ENDING_NAMES[ending] + (message && `: ${message}`);

/** Beside a program, a bare line number would be taken for one of its own. */
export const wrongAnswer = ({ rule, line, message }: Violation): string =>
  `wrong answer (${rule})${line ? ` in line ${line} of the output` : ""}: ${message}`;

export const megabytes = (bytes: number): string => `${formatted(Number((bytes / MEGABYTE).toFixed(1)))} MB`;

export const duration = (ms: number): string =>
  ms < 1
    ? "under 1 ms"
    : ms < 1000
      ? `${Math.round(ms)} ms`
      : `${formatted(Number((ms / 1000).toFixed(2)))} s`;

/** Keeps both ends of a long text, since a traceback comes last. */
export function abridged(text: string): string {
  const leftOut = text.length - 2 * SHOWN_AT_EACH_END;
  if (leftOut <= 0) return text;
  const [start, end] = [text.slice(0, SHOWN_AT_EACH_END), text.slice(-SHOWN_AT_EACH_END)];
  return `${start}\n[${counted(leftOut, "character")} left out]\n${end}`;
}
