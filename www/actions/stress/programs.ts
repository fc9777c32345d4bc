// Edits, replaces and saves the user's program. One that is replaced is kept among the earlier programs.

import type { Problem, SharedProgram } from "../../../pkg/core.js";
import { dialectOf } from "../../state/stress/options.ts";
import {
  codePreference,
  distinctPrograms,
  earlierPrograms,
  editedPrograms,
  languageKey,
  linkedPrograms,
  otherPrograms,
  ownProgram,
  parseProgram,
  programReplacement,
  savedProgram,
  shownProgram,
  type UserProgram,
} from "../../state/stress/programs.ts";
import { isBlank, work } from "../../state/work.ts";
import { writeLocal } from "../../storage/local.ts";
import { writePreference } from "../../storage/preferences.ts";
import { notify } from "../notices.ts";
import { pickProblem } from "../open.ts";
import { tryToStore } from "../storage.ts";
import { showDialog } from "../view.ts";
import { saveInputs } from "./options.ts";
import { forgetRun } from "./run.ts";
import { saveList } from "./saved-list.ts";

/** A program that another tab has saved meanwhile joins the earlier ones, as do those of `replaced`. */
function save(problem: Problem, program: UserProgram, replaced: UserProgram[] = []): void {
  const { code, ...language } = program;
  const isUnseen = savedProgram(problem).code !== ownProgram(problem).code;
  if (isUnseen || replaced.length > 0)
    saveList(earlierPrograms, problem, distinctPrograms([...replaced, ...otherPrograms(problem)], [program]));
  linkedPrograms.patch({ [problem]: undefined });
  editedPrograms.patch({ [problem]: program });
  tryToStore(() => {
    writePreference(codePreference(problem), code);
    writeLocal(languageKey(problem), language);
  });
}

/** Saves `next`, and keeps the program before it. With `text`, the dialog says so and offers the way back. */
function saveInPlaceOfOwn(problem: Problem, next: UserProgram, text?: string): void {
  const previous = ownProgram(problem);
  save(problem, next, [previous]);
  const isLoss = !isBlank(previous.code) && previous.code !== next.code;
  programReplacement.set(text && isLoss ? { problem, text, previous } : undefined);
}

/** With `text`, the dialog says what happened and offers the way back. */
export function replaceProgram(problem: Problem, next: UserProgram, text?: string): void {
  forgetRun();
  saveInPlaceOfOwn(problem, next, text);
}

export async function openProgramFor(problem: Problem, program: UserProgram, text: string): Promise<void> {
  if (problem !== work.value.problem) await pickProblem(problem);
  replaceProgram(problem, program, text);
}

/** Moves the program to another problem. If it had just replaced a program under `from`, that one is restored. */
export async function moveProgram(from: Problem, to: Problem): Promise<void> {
  const program = shownProgram(from);
  if (isBlank(program.code)) return pickProblem(to);
  const replacement = programReplacement.value;
  if (replacement?.problem === from) replaceProgram(from, replacement.previous);
  await openProgramFor(to, program, `Brought the program along from ${from}.`);
}

/** `isWhole` says that the text was replaced, not edited. A linked program becomes the user's own. */
export function editProgram(problem: Problem, code: string, isWhole: boolean): void {
  const shown = shownProgram(problem);
  const linked = linkedPrograms.value[problem];
  if (isWhole) {
    // A choice of language belongs to the program that it was made for, or to the next if there was none.
    const { language, standard }: Partial<UserProgram> = isBlank(shown.code) ? shown : {};
    replaceProgram(problem, { code, language, standard }, linked && "This text is saved as your program.");
  } else if (linked) {
    saveInputs(problem, linked.inputs, dialectOf(problem));
    saveInPlaceOfOwn(problem, { ...shown, code }, "With your edit, the shared program is saved as yours.");
  } else save(problem, { ...shown, code });
}

export function chooseLanguage(problem: Problem, choice: Pick<UserProgram, "language" | "standard">): void {
  const program = { ...shownProgram(problem), ...choice };
  const linked = linkedPrograms.value[problem];
  if (linked) linkedPrograms.patch({ [problem]: { ...linked, program } });
  else save(problem, program);
}

export function dismissReplacement(): void {
  programReplacement.set(undefined);
}

/** Puts a scenario's program in the stress test's editor. It neither runs nor saves it. */
export function receiveProgram(problem: Problem, shared: SharedProgram): void {
  const program = parseProgram(shared);
  if (!program) return;
  forgetRun();
  programReplacement.set(undefined);
  linkedPrograms.patch({ [problem]: { program, inputs: shared.savedInputs ?? [] } });
  const actions = [{ label: "Show the program", run: () => showDialog("stress") }];
  notify({
    topic: "program",
    tone: "info",
    text: "A program came with this input. It has not run.",
    actions,
  });
}

export function leaveLinkedProgram(problem: Problem): void {
  forgetRun();
  linkedPrograms.patch({ [problem]: undefined });
}
