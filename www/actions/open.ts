// Opens other work in the page: a problem's draft, a sample, a link. Undo brings back what was open.

import type { Problem } from "../../pkg/core.js";
import { about, isProblem } from "../state/catalogue.ts";
import { undoesInPlace } from "../state/history.ts";
import { lastProblem } from "../state/preferences.ts";
import { viewOf } from "../state/scenario.ts";
import { solution } from "../state/solution.ts";
import { FIRST_VIEW, type View, view } from "../state/view.ts";
import { isBlank, newWork, type Work, work } from "../state/work.ts";
import { loadLastDraft } from "./drafts.ts";
import { dismiss, notify, reportFailure } from "./notices.ts";
import { revealResults } from "./reveal.ts";
import { lastVisit } from "./visits.ts";

/** Nobody reads a longer input than this before its picture. */
const MAX_UNFOLDED_CHARACTERS = 4000;

function opensFolded({ fileName, files, input, pasted }: Work): boolean {
  return Boolean(fileName ?? files) || (!pasted && input.length > MAX_UNFOLDED_CHARACTERS);
}

/** Without a view, a lesson gets that of its step. */
export function show(next: Work, nextView?: Partial<View>): void {
  dismiss("opened", "encoding", "sheet", "search", "failure", "program");
  const { layout, critical, strict } = view.value;
  const step = next.lesson?.steps[next.lessonStep ?? 0];
  work.set(next);
  const isInputFolded = opensFolded(next);
  view.set({
    ...FIRST_VIEW,
    layout,
    critical,
    strict,
    isInputFolded,
    ...(nextView ?? (step && viewOf(step))),
  });
}

/** Shows `next`, says so, and offers the way back to `previous`. */
export function open(next: Work, text: string, nextView?: Partial<View>, previous: Work = work.value): void {
  const previousView = view.value;
  show(next, nextView);
  undoesInPlace.set(previous.id === next.id);
  const undo = { label: "Undo", run: () => show({ ...previous, pasted: false }, previousView) };
  const kept = previous.own && previous.id !== next.id ? " Your draft is kept." : "";
  notify({
    topic: "opened",
    tone: "info",
    text: text + kept,
    actions: isBlank(previous.input) ? [] : [undo],
  });
}

function sample(problem: Problem): Work {
  const { sampleInput, sampleOutput } = about(problem);
  return newWork(problem, { input: sampleInput, expected: sampleOutput, expectedFrom: "example" });
}

export function openSample(): void {
  open(sample(work.value.problem), "Opened the sample.");
}

export function openSampleProject(): void {
  import("./sample-project.csv?raw").then(({ default: input }) => {
    open(newWork("plan", { input }), "Opened a sample project.", { isInputFolded: true });
    revealResults();
  }, reportFailure("The sample did not load"));
}

/** Where the user left off in a problem, by default the last one: in this tab, or else in any, or else its sample. */
export async function resume(wanted: unknown = lastProblem.value): Promise<Work> {
  const problem = isProblem(wanted) ? wanted : "install";
  const visited = await lastVisit((visit) => visit.problem === problem);
  return visited?.work ?? (await loadLastDraft(problem)) ?? sample(problem);
}

export async function pickProblem(problem: Problem): Promise<void> {
  const left = work.value;
  const wasUnreadable = solution.value.status === "failed" && solution.value.fault.kind === "input";
  show({ ...(await resume(problem)), pasted: false });
  if (!wasUnreadable) return;
  // An input with an error fits no problem, so it cannot have switched the picker by itself.
  const moved = newWork(problem, { input: left.input, expected: left.expected, own: true });
  const actions = [{ label: `Read it as ${problem}`, run: () => open(moved, "Brought the input along.") }];
  notify({
    topic: "opened",
    tone: "info",
    text: `The input that ${left.problem} could not read stays there.`,
    actions,
  });
}
