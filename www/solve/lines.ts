// Ties the lines of the input and of both outputs to the cases, tasks and commands that they are about.

import { useMemo } from "preact/hooks";
import type { Step } from "../../pkg/core.js";
import type { Selection } from "../pictures/props.ts";
import { useStore } from "../state/store.ts";
import { type Picked, showCase, view } from "../state/view.ts";
import { type Drawing, drawing } from "./drawing.ts";
import { resolveSelection, select } from "./selection.ts";
import { solved } from "./solution.ts";

type Source = "input" | "ours" | "theirs";

const MAX_LIT_LINES = 200;

/** 0 where the text has no such case. */
function firstLineOfCase(
  { solved, ourCaseLines, comparison }: Drawing,
  source: Source,
  index: number,
): number {
  if (source === "input") return solved.summary.cases[index]?.line ?? 0;
  return (source === "ours" ? ourCaseLines?.[index] : comparison?.verdict.cases[index]?.lines?.[0]) ?? 0;
}

/** The lines that are about the selected task, that of the picked bar first; without one, where the case starts. */
function linesOf(drawn: Drawing, picked: Picked | undefined, source: Source): number[] {
  const selection = resolveSelection(drawn, picked);
  const ofCase =
    drawn.solved.summary.cases.length > 1 ? [firstLineOfCase(drawn, source, drawn.caseIndex)] : [];
  if (!selection) return ofCase;
  if (source === "input") return [drawn.network.graph.nodes[selection.task]?.line ?? 0];
  const bars = drawn[source]?.bars ?? [];
  const first = selection.bar?.side === source ? bars[selection.bar.index] : undefined;
  const ofTask = [first, ...bars.filter((bar) => bar.task === selection.task)].flatMap(
    (bar) => bar?.line ?? [],
  );
  return ofTask.length > 0 ? ofTask : ofCase;
}

function linesOfStep({ line, outputLines }: Step, drawn: Drawing, source: Source): number[] {
  if (source === "input") return [line];
  // Another output is only known to keep step with ours up to its first fault.
  const fault = source === "theirs" ? drawn.comparison?.verdict.violation : undefined;
  if (!outputLines || (fault && (fault.line ?? 0) < outputLines[0])) return [];
  const shift =
    firstLineOfCase(drawn, source, drawn.caseIndex) - firstLineOfCase(drawn, "ours", drawn.caseIndex);
  const [first, last] = outputLines;
  const offset = drawn.ourCaseLines ? shift : 0;
  return Array.from({ length: Math.min(last - first + 1, MAX_LIT_LINES) }, (_, at) => first + offset + at);
}

/** The lines to light up. The command under the time cursor comes before the selection. */
export function useLitLines(source: Source): number[] {
  const drawn = useStore(drawing);
  const picked = useStore(view, (now) => now.picked);
  const command = useStore(view, ({ time }) =>
    time === undefined ? undefined : drawn?.ours.steps[Math.floor(time)],
  );
  return useMemo(
    () => (!drawn ? [] : command ? linesOfStep(command, drawn, source) : linesOf(drawn, picked, source)),
    [drawn, picked, command],
  );
}

function selectionOfLine(drawn: Drawing, source: Source, line: number): Selection | undefined {
  if (source === "input") {
    const task = drawn.network.graph.nodes.findIndex((node) => node.line === line);
    return task < 0 ? undefined : { task };
  }
  const bars = drawn[source]?.bars ?? [];
  const index = bars.findIndex((bar) => bar.line === line);
  const task = bars[index]?.task;
  return task === undefined ? undefined : { task, bar: { side: source, index } };
}

function goToLine(drawn: Drawing, source: Source, line: number): void {
  select(selectionOfLine(drawn, source, line));
  if (source !== "input" || drawn.ours.steps.length === 0) return;
  const step = drawn.ours.steps.findIndex((each) => each.line === line);
  view.patch({ time: step < 0 ? undefined : step });
}

let stopWaiting: (() => void) | undefined;

/** Selects what a line is about, after turning to its case. */
export function selectLine(source: Source, line: number): void {
  stopWaiting?.();
  const drawn = drawing.value;
  if (!drawn || drawn.solved.summary !== solved()?.summary) return;
  const caseIndex = drawn.solved.summary.cases.findLastIndex((_, index) => {
    const first = firstLineOfCase(drawn, source, index);
    return first > 0 && first <= line;
  });
  if (caseIndex < 0 || caseIndex === drawn.caseIndex) {
    goToLine(drawn, source, line);
    return;
  }
  showCase(caseIndex);
  stopWaiting = drawing.listen((next) => {
    stopWaiting?.();
    if (next?.caseIndex === caseIndex) goToLine(next, source, line);
  });
}
