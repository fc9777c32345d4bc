// Steps through the open lesson, and edits it.

import type { Lesson, LessonStep } from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";
import { stepSettings } from "../state/lesson.ts";
import { captureScenario, viewOf } from "../state/scenario.ts";
import { solved } from "../state/solution.ts";
import { view } from "../state/view.ts";
import { lastEdit } from "../state/what-if.ts";
import { isBlank, modelKey, work } from "../state/work.ts";
import { saveCopy } from "./drafts.ts";
import { changeInstance } from "./edit.ts";
import { dismiss, notify } from "./notices.ts";
import { setMachines, whenRead } from "./what-if.ts";

/** Puts the step's what-ifs, capacities, delays and machines in force. */
async function setUpStep(): Promise<void> {
  const { id, lesson, lessonStep = 0, settings, challenge } = work.value;
  const step = lesson?.steps[lessonStep];
  if (!step) return;
  const wanted = stepSettings(step.settings);
  if (modelKey(wanted) !== modelKey(stepSettings(settings))) changeInstance({ settings: wanted });
  // The count is compared with that of the last edit, which an earlier step may still be making.
  await lastEdit.value;
  if (!step.machines || !(await whenRead())) return;
  const caseIndex = challenge?.caseIndex ?? viewOf(step).caseIndex;
  const machines = solved()?.summary.cases[caseIndex]?.machines;
  const isCurrent = work.value.id === id && (work.value.lessonStep ?? 0) === lessonStep;
  if (isCurrent && machines !== undefined && machines !== step.machines)
    await setMachines(caseIndex, step.machines, changeInstance);
}

/** The presentation, the writing of the lesson, and an answer that was asked for outlast a step. */
export function goToStep(lessonStep: number): void {
  const step = work.value.lesson?.steps[lessonStep];
  if (!step) return;
  const [wanted, { layout, isRevealed, isWritingLesson, isInputFolded }] = [viewOf(step), view.value];
  work.patch({ lessonStep });
  view.set({
    ...wanted,
    isRevealed,
    isWritingLesson,
    isInputFolded,
    layout: layout === "present" ? layout : wanted.layout,
  });
  void setUpStep();
}

/** A scenario that names a step stays as it was sent, and so does one with an attempt at its challenge. */
export function beginLesson(): void {
  const { lessonStep, challenge, expected } = work.value;
  if (lessonStep === undefined && (!challenge || isBlank(expected))) void setUpStep();
}

/** A step with the view and the settings as they are now. */
function stepHere(text: string): LessonStep {
  const { case: number, view: layout, selection, controls } = captureScenario();
  const machines = solved()?.summary.cases[view.value.caseIndex]?.machines;
  const settings = definedOnly(stepSettings(work.value.settings));
  return { text, machines, settings, case: number, view: layout, selection, controls };
}

function setLesson(lesson: Lesson | undefined, lessonStep = work.value.lessonStep): void {
  work.patch({ lesson, lessonStep, own: true });
}

function spliceSteps(change: (steps: LessonStep[], at: number) => [LessonStep[], number]): void {
  const { lesson, lessonStep = 0 } = work.value;
  if (!lesson) return;
  const [steps, at] = change(lesson.steps, lessonStep);
  setLesson({ ...lesson, steps }, at);
}

export function writeLesson(): void {
  if (!work.value.lesson) setLesson({ title: "", steps: [stepHere("")] }, 0);
  view.patch({ isWritingLesson: true });
}

export function stopWriting(): void {
  view.patch({ isWritingLesson: false });
}

export function setLessonTitle(title: string): void {
  setLesson(work.value.lesson && { ...work.value.lesson, title });
}

export function setStepText(text: string): void {
  spliceSteps((steps, at) => [steps.with(at, { ...steps[at], text }), at]);
}

export function keepViewInStep(): void {
  spliceSteps((steps, at) => [steps.with(at, stepHere(steps[at]?.text ?? "")), at]);
}

export function addStep(): void {
  spliceSteps((steps, at) => [steps.toSpliced(at + 1, 0, stepHere("")), at + 1]);
}

function withUndo(text: string, change: () => void): void {
  const { lesson, lessonStep, id } = work.value;
  change();
  const run = () => {
    if (work.value.id === id) {
      setLesson(lesson, lessonStep);
      goToStep(lessonStep ?? 0);
    }
    dismiss("opened");
  };
  notify({ topic: "opened", tone: "info", text, actions: [{ label: "Undo", run }] });
}

export function deleteStep(): void {
  withUndo("Deleted the step.", () =>
    spliceSteps((steps, at) => [steps.toSpliced(at, 1), Math.max(0, at - 1)]),
  );
  goToStep(work.value.lessonStep ?? 0);
}

export function closeLesson(): void {
  saveCopy(work.value);
  withUndo("Closed the lesson.", () => setLesson(undefined));
}
