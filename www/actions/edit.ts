// Applies the user's edits to the open work.

import type { Problem } from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";
import { about } from "../state/catalogue.ts";
import { drawing } from "../state/drawing.ts";
import type { Replacement } from "../state/history.ts";
import { replacement } from "../state/history.ts";
import { view } from "../state/view.ts";
import { asChallenged, type Box, isBlank, newWork, openedOutputs, type Work, work } from "../state/work.ts";
import { dismiss, notify } from "./notices.ts";
import { open } from "./open.ts";
import { undoably } from "./undo.ts";
import { recordVisit } from "./visits.ts";

const EDITED = { own: true, pasted: false, answer: undefined, original: undefined } as const;
const NO_EXPECTED = { expected: "", expectedFrom: "user" } as const;

const sameFolding = () => ({ isInputFolded: view.value.isInputFolded });

function currentReplacement(): Replacement | undefined {
  return work.value.pasted && replacement.value?.id === work.value.id ? replacement.value : undefined;
}

/** New work, so the draft that it replaces is kept. Only an expected output that the user entered comes along. */
export function withNewInput(input: string): Work {
  const previous = work.value;
  const verdict =
    drawing.value?.expected === previous.expected ? drawing.value.comparison?.verdict : undefined;
  const isSample = previous.input === about(previous.problem).sampleInput;
  const hadOutput =
    verdict !== undefined && (isSample ? verdict.accepted : verdict.violation?.rule !== "format");
  const { problem, expected, expectedFrom, isYours } = previous;
  const kept = expectedFrom === "user" && { expected };
  const next = newWork(problem, { input, ...kept, isYours, own: true, pasted: true });
  replacement.set({ id: next.id, previous, hadOutput });
  return next;
}

/** An expected output that came with the input still belongs to it after a correction. */
function editExpected(expected: string, isWhole: boolean): void {
  const isUsers = isWhole || isBlank(expected) || work.value.expectedFrom === "user";
  work.patch({ expected, own: true, expectedFrom: isUsers ? "user" : "input" });
  view.patch({ isCaseChosen: !isWhole });
}

export function endChallenge(): void {
  work.patch({ challenge: undefined });
}

export function returnToChallenge(): void {
  const restored = asChallenged(work.value);
  if (restored) undoably(() => work.set({ ...restored, original: undefined }));
}

export function setYours(isYours: boolean): void {
  work.patch({ isYours });
}

function offerLesson(left: Pick<Work, "lesson" | "lessonStep">): void {
  const run = () => {
    work.patch({ ...left, own: true });
    dismiss("opened");
  };
  const text = "The lesson stays with the input that you replaced, under Drafts.";
  notify({ topic: "opened", tone: "info", text, actions: [{ label: "Use it here", run }] });
}

export function editText(box: Box, text: string, isWhole: boolean): void {
  dismiss("failure");
  if (box === "expected") editExpected(text, isWhole);
  else if (!isWhole) work.patch({ ...EDITED, input: text });
  else {
    dismiss("opened", "encoding");
    const { lesson, lessonStep } = work.value;
    work.set(withNewInput(text));
    if (lesson) offerLesson({ lesson, lessonStep });
    view.patch({
      caseIndex: 0,
      isCaseChosen: false,
      picked: undefined,
      group: undefined,
      time: undefined,
      zoom: undefined,
      project: undefined,
      rule: undefined,
      question: undefined,
      isEditing: false,
      isWritingLesson: false,
    });
  }
}

/** Puts in another expected output, and keeps the answer and the view. */
export function replaceExpected(expected: string, text: string, isYours = work.value.isYours): void {
  openedOutputs.set(openedOutputs.value + 1);
  open({ ...work.value, expected, isYours, own: true, expectedFrom: "user" }, text, {
    ...view.value,
    isCaseChosen: false,
  });
}

export type InstanceChanges = Partial<Pick<Work, "input" | "original" | "settings" | "answer">>;

/** The same work with another input or other settings. The `settings` that are not named stay. */
export function changeInstance(changes: Partial<Work>): void {
  dismiss("failure");
  const settings = definedOnly({ ...work.value.settings, ...changes.settings });
  const original = changes.input === undefined ? work.value.original : changes.original;
  work.patch({ pasted: false, answer: undefined, ...changes, settings, original });
}

/** A "what if": a change of the user's, which undo takes back. */
export function applyWhatIf(changes: InstanceChanges): void {
  const dropped = work.value.expectedFrom === "example" && NO_EXPECTED;
  undoably(() => changeInstance({ ...dropped, own: true, ...changes }));
}

export function swapBoxes(): void {
  const { input, expected } = work.value;
  const swapped = { input: expected, expected: input, expectedFrom: "user" } as const;
  open({ ...work.value, ...EDITED, ...swapped }, "Swapped the two boxes.");
}

/** An expected output that was meant for the replaced input stays behind, in that input's draft. */
export function switchProblem(problem: Problem): void {
  const { previous, hadOutput } = currentReplacement() ?? {};
  const dropped = hadOutput && previous?.expected === work.value.expected && NO_EXPECTED;
  const moved = { ...work.value, ...(dropped || {}), problem, settings: {}, answer: undefined };
  if (previous) recordVisit(previous);
  open(moved, `Switched to ${problem}, which this input fits.`, sameFolding(), previous);
}

export function splitPaste(input: string, expected: string): void {
  const text = "The paste held an output too, which is now the expected output.";
  const split = { input, expected, pasted: false, expectedFrom: "input" } as const;
  open({ ...work.value, ...split }, text, sameFolding(), currentReplacement()?.previous);
}
