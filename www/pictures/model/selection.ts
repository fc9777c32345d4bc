// Finds the run that a selection refers to, in our schedule or the expected one.

import { type Run, type Schedule, scheduleOf } from "../../core/schedule.ts";
import type { Selection, Whose } from "../../core/views.ts";
import type { PictureProps } from "../props.ts";

export type Side = "ours" | "theirs";

const THEIR_NAMES: Record<Whose & string, string> = {
  expected: "Expected",
  yours: "Yours",
  recorded: "Recorded",
  earlier: "Earlier run",
};

export function sideName(side: Side, whose: Whose = "expected"): string {
  if (side === "theirs") return typeof whose === "string" ? THEIR_NAMES[whose] : whose.title;
  if (whose === "earlier") return "This run";
  return whose === "recorded" ? "Best found" : "Ours";
}

export interface SelectedRun {
  side: Side;
  schedule: Schedule;
  run: Run;
}

type Selected = Pick<PictureProps, "ours" | "theirs" | "selection">;

/** The selected task's run on one side. A better answer renumbers the bars, so the index is only a hint. */
export function selectedRunOn(side: Side, props: Selected): SelectedRun | undefined {
  const { selection, [side]: timeline } = props;
  if (!selection || !timeline) return undefined;
  const schedule = scheduleOf(timeline);
  const hinted = selection.bar?.side === side ? schedule.runs[selection.bar.index] : undefined;
  const run = hinted?.bar.task === selection.task ? hinted : schedule.firstRun.get(selection.task);
  return run && { side, schedule, run };
}

/** The run that the selection is about, if the task runs at all. */
export function selectedRun(props: Selected): SelectedRun | undefined {
  const side = props.selection?.bar?.side ?? "ours";
  return selectedRunOn(side, props) ?? selectedRunOn(side === "ours" ? "theirs" : "ours", props);
}

export function selectionOf(side: Side, run: Run): Selection {
  return { task: run.bar.task, bar: { side, index: run.index } };
}
