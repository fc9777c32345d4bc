// The user's changes to the open work.

import type { Problem, Settings } from "../../pkg/core.js";
import { dismiss } from "../state/notices.ts";
import { showCase, view } from "../state/view.ts";
import { type Box, newId, type Work, work } from "../state/work.ts";
import { open } from "./open.ts";

const EDITED = { own: true, pasted: false, answer: undefined } as const;

/** An example's expected output says nothing about another input. */
function withoutGivenExpected(current: Work): Work {
  return current.givenExpected ? { ...current, expected: "", givenExpected: false } : current;
}

/** The open work with a whole new input. It is a draft of its own, so the one that it replaces is kept. */
export function withNewInput(input: string): Work {
  const { machines } = work.value.settings;
  const settings = machines === undefined ? {} : { machines };
  return { ...withoutGivenExpected(work.value), ...EDITED, id: newId(), input, settings, pasted: true };
}

export function editText(box: Box, text: string, isWhole: boolean): void {
  dismiss("failure");
  if (box === "expected") work.patch({ expected: text, own: true, givenExpected: false });
  else if (!isWhole) work.patch({ ...EDITED, input: text });
  else {
    dismiss("opened", "encoding");
    work.set(withNewInput(text));
    showCase(0);
  }
}

/** Puts in another expected output, and keeps the answer and the view. */
export function replaceExpected(expected: string, text: string): void {
  open({ ...work.value, expected, own: true, givenExpected: false }, text, view.value);
}

/** A "what if": the same work with another input or other settings. */
export function vary(changes: { input?: string; settings?: Settings; answer?: string }): void {
  dismiss("failure");
  const settings = { ...work.value.settings, ...changes.settings };
  work.set({ ...withoutGivenExpected(work.value), ...EDITED, ...changes, settings });
}

export function swapBoxes(): void {
  const { input, expected } = work.value;
  open(
    { ...work.value, ...EDITED, input: expected, expected: input, givenExpected: false },
    "Swapped the two boxes.",
  );
}

export function moveTo(problem: Problem): void {
  const text = `Switched to ${problem}, which this input fits.`;
  open({ ...work.value, problem, settings: {}, answer: undefined }, text);
}

export function splitPaste(input: string, expected: string): void {
  const text = "The paste held an output too, which is now the expected output.";
  open({ ...work.value, input, expected, pasted: false, givenExpected: false }, text);
}
