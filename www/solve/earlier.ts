// The answers that searches found before the input was edited. One that is still valid is not lost.

import type { Work } from "../state/work.ts";

const MAX_KEPT = 4;

/** Newest first, each with its answer. */
let kept: Work[] = [];

function isSameTask(a: Work, b: Work): boolean {
  return a.problem === b.problem && a.input === b.input && a.settings.machines === b.settings.machines;
}

export function keepAnswer(answered: Work): void {
  if (answered.answer === undefined) return;
  kept = [answered, ...kept.filter((other) => !isSameTask(other, answered))].slice(0, MAX_KEPT);
}

/** The answer to this very input, or else the last one before it was edited. It has yet to be checked. */
export function earlierAnswer(work: Work): string | undefined {
  return (kept.find((other) => isSameTask(other, work)) ?? kept.find(({ id }) => id === work.id))?.answer;
}
