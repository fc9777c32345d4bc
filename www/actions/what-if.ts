// Applies the changes that are made from the results: another machine count, capacity, duration or problem.

import type { Edit, Preview, Problem, TaskId } from "../../pkg/core.js";
import { mainWorker } from "../core/client.ts";
import { controlsOf } from "../state/catalogue.ts";
import type { Drawing } from "../state/drawing.ts";
import { solution, solved } from "../state/solution.ts";
import { lastEdit } from "../state/what-if.ts";
import { newWork, work } from "../state/work.ts";
import { applyWhatIf, type InstanceChanges } from "./edit.ts";
import { reportFailure } from "./notices.ts";
import { open } from "./open.ts";

/** Waits until the worker holds the open input, since an edit rewrites the text that the worker has. */
export async function whenRead(): Promise<boolean> {
  while (solution.value.status === "reading") {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const stop = solution.listen(resolve);
    await promise.finally(stop);
  }
  return solution.value.status === "solved";
}

/** Changes of the machine count all start from the original input, and its own count brings that back. */
async function edited(edit: Edit): Promise<InstanceChanges> {
  if (edit.kind !== "machines") return { input: await mainWorker.call("edit", edit) };
  const { problem, input, original } = work.value;
  if (original?.caseIndex !== edit.case) {
    const machines = solved()?.summary.cases[edit.case]?.machines;
    return {
      input: await mainWorker.call("edit", edit),
      original: { input, caseIndex: edit.case, machines },
    };
  }
  if (original.machines === edit.count) return { input: original.input };
  return { input: await mainWorker.call("editText", problem, original.input, edit), original };
}

function editInput(edit: Edit, apply = applyWhatIf): Promise<void> {
  const { id } = work.value;
  const run = async () => {
    if (!(await whenRead()) || work.value.id !== id) return;
    const before = work.value.input;
    const changes = await edited(edit);
    if (work.value.id === id && work.value.input === before) apply(changes);
  };
  lastEdit.set(lastEdit.value.then(run).catch(reportFailure("The input was not changed")));
  return lastEdit.value;
}

export async function setMachines(caseIndex: number, count: number, apply = applyWhatIf): Promise<void> {
  if (controlsOf(work.value.problem).planning) apply({ settings: { machines: count } });
  else await editInput({ kind: "machines", case: caseIndex, count }, apply);
}

/** Without a `capacity`, the input's own holds again. */
export function setCapacity(name: string, capacity: number | undefined): void {
  const others = Object.entries(work.value.settings.capacities ?? {}).filter(([other]) => other !== name);
  const entries = capacity === undefined ? others : [...others, [name, capacity]];
  applyWhatIf({ settings: { capacities: entries.length > 0 ? Object.fromEntries(entries) : undefined } });
}

/** Of a task with a duration for each machine, it sets that on the machine of `lane`, or of a `mode`. */
export function setDuration(task: TaskId, value: string, lane?: string, mode?: number): void {
  void editInput({ kind: "duration", task, value, lane, mode });
}

export async function openCaseIn(problem: Problem, { solved, caseIndex, ours }: Drawing): Promise<void> {
  const input = await mainWorker.call("exportAs", "tasks", caseIndex, solved.answer.output);
  const { opensWith } = controlsOf(solved.source.problem);
  const settings = opensWith ?? { machines: solved.summary.cases[caseIndex]?.machines };
  const { end, label } = ours.axis;
  const there = opensWith
    ? `Its flow time is the sum of the ends, ${ours.bars.reduce((sum, bar) => sum + bar.end, 0)} at best.`
    : `In ${solved.source.problem} it takes ${end} ${label}.`;
  const text = `Opened case ${caseIndex + 1} in ${problem}. ${there}`;
  open(newWork(problem, { input, settings }), text, { tab: "tables" });
}

/** Asks the questions about the input again. */
export function forgetAnswers(): void {
  applyWhatIf({ settings: { assume: undefined, columns: undefined } });
}

/** Turning the delays off also answers the question whether to skip them. */
export function setSwitch(setting: "reverse" | "delays", isOn: boolean): void {
  const { delays: _, ...others } = work.value.settings.assume ?? {};
  const assume = isOn ? others : { ...others, delays: "skip" };
  const answer = setting === "delays" && { assume: Object.keys(assume).length > 0 ? assume : undefined };
  applyWhatIf({ settings: { [setting]: isOn || undefined, ...answer } });
}

/** Gives a column of the table another role. Those that share its old or its new role keep theirs. */
export function setColumnRole({ columns: all, sharedRoles }: Preview, key: string, role: string): void {
  const keysIn = (wanted: string) =>
    all.filter((own) => own.role === wanted && own.key !== key).map((own) => own.key);
  const columns: Record<string, string> = {};
  for (const [name, keys] of Object.entries(work.value.settings.columns ?? {})) {
    const kept = keys.split("\n").filter((other) => other !== key);
    if (kept.length > 0) columns[name] = kept.join("\n");
  }
  const oldRole = all.find((own) => own.key === key)?.role ?? "ignore";
  if (oldRole !== "ignore" && oldRole !== "task") columns[oldRole] = keysIn(oldRole).join("\n");
  // Columns without a role are shown as ignored too, though nobody has said so.
  const sharing = role === "ignore" ? (columns.ignore?.split("\n") ?? []) : keysIn(role);
  columns[role] = [...(sharedRoles.includes(role) ? sharing : []), key].join("\n");
  applyWhatIf({ settings: { columns } });
}
