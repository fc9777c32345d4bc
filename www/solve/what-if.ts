// Changes that are made from the results: another number of machines, another duration, another problem.

import type { Edit, Problem, TaskId } from "../../pkg/core.js";
import { desk } from "../core/client.ts";
import { extras } from "../state/catalogue.ts";
import { reportFailure } from "../state/notices.ts";
import { newWork, work } from "../state/work.ts";
import { vary } from "../work/edit.ts";
import { open } from "../work/open.ts";
import type { Drawing } from "./drawing.ts";
import { solution } from "./solution.ts";

/** Waits until the worker holds the open input, since an edit rewrites the text that the worker has. */
async function whenRead(): Promise<boolean> {
  while (solution.value.status === "reading") {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const stop = solution.listen(resolve);
    await promise.finally(stop);
  }
  return solution.value.status === "solved";
}

/** Taking a machine away can lose what the input says of it, so a run of counts all start from one text. */
let counting: { caseIndex: number; base: string; result: string } | undefined;

async function edited(before: string, edit: Edit): Promise<string> {
  if (edit.kind !== "machines") return desk.call("edit", edit);
  const base = counting?.caseIndex === edit.case && counting.result === before ? counting.base : before;
  const result = await (base === before
    ? desk.call("edit", edit)
    : desk.call("editText", work.value.problem, base, edit));
  counting = { caseIndex: edit.case, base, result };
  return result;
}

let lastEdit: Promise<void> = Promise.resolve();

/** Edits queue up, so that quick clicks each build on the one before. */
function editInput(edit: Edit): Promise<void> {
  const { id } = work.value;
  const apply = async () => {
    if (!(await whenRead()) || work.value.id !== id) return;
    const before = work.value.input;
    const input = await edited(before, edit);
    if (work.value.input === before) vary({ input });
  };
  lastEdit = lastEdit.then(apply).catch(reportFailure("The input was not changed"));
  return lastEdit;
}

export async function setMachines(caseIndex: number, count: number): Promise<void> {
  if (extras(work.value.problem).planning) vary({ settings: { machines: count } });
  else await editInput({ kind: "machines", case: caseIndex, count });
}

export function setDuration(task: TaskId, value: string): void {
  void editInput({ kind: "duration", task, value });
}

export async function openCaseIn(problem: Problem, { solved, caseIndex, ours }: Drawing): Promise<void> {
  const input = await desk.call("exportAs", "tasks", caseIndex, solved.answer.output);
  const settings = { machines: solved.summary.cases[caseIndex]?.machines };
  const { end, label } = ours.axis;
  const text = `Opened case ${caseIndex + 1} in ${problem}. In ${solved.source.problem} it takes ${end} ${label}.`;
  open(newWork(problem, { input, settings }), text, { tab: "tables" });
}
