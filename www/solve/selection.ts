// The one selection that pictures, tables, input lines and output lines share.

import { useMemo } from "preact/hooks";
import type { Timeline } from "../../pkg/core.js";
import type { Selection } from "../pictures/props.ts";
import { useStore } from "../state/store.ts";
import { type Picked, showCase, view } from "../state/view.ts";
import { type Drawing, drawing } from "./drawing.ts";
import { solved } from "./solution.ts";

export type Side = "ours" | "theirs";
export type Source = "input" | Side;

export function resolveSelection(drawn: Drawing, picked: Picked | undefined): Selection | undefined {
  if (!picked) return undefined;
  const { nodes } = drawn.network.graph;
  const { name, task: hint = -1, bar } = picked;
  const task = nodes[hint]?.name === name ? hint : nodes.findIndex((node) => node.name === name);
  if (task < 0) return undefined;
  return bar && drawn[bar.side]?.bars[bar.index]?.task === task ? { task, bar } : { task };
}

export function select(selection: Selection | undefined): void {
  const name = selection && drawing.value?.network.graph.nodes[selection.task]?.name;
  view.patch({ picked: name === undefined ? undefined : { ...selection, name } });
}

/** The lines of a text that are about the selected task, that of the picked bar first. */
function selectedLines(drawn: Drawing | undefined, picked: Picked | undefined, source: Source): number[] {
  const selection = drawn && resolveSelection(drawn, picked);
  if (!selection) return [];
  if (source === "input") return [drawn.network.graph.nodes[selection.task]?.line ?? 0];
  const bars = drawn[source]?.bars ?? [];
  const first = selection.bar?.side === source ? bars[selection.bar.index] : undefined;
  return [first, ...bars.filter((bar) => bar.task === selection.task)].flatMap((bar) => bar?.line ?? []);
}

export function useSelectedLines(source: Source): number[] {
  const drawn = useStore(drawing);
  const picked = useStore(view, (now) => now.picked);
  return useMemo(() => selectedLines(drawn, picked, source), [drawn, picked]);
}

function caseOfLine({ solved: { summary }, comparison }: Drawing, source: Source, line: number): number {
  if (source === "input") return summary.cases.findLastIndex((each) => each.line <= line);
  const cases = source === "theirs" ? comparison?.verdict.cases : undefined;
  return cases?.findIndex(({ lines }) => lines && lines[0] <= line && line <= lines[1]) ?? -1;
}

function barOfLine(timeline: Timeline | undefined, side: Side, line: number): Selection | undefined {
  const index = timeline?.bars.findIndex((bar) => bar.line === line) ?? -1;
  const task = timeline?.bars[index]?.task;
  return task === undefined ? undefined : { task, bar: { side, index } };
}

function selectionOfLine(drawn: Drawing, source: Source, line: number): Selection | undefined {
  if (source !== "input") return barOfLine(drawn[source], source, line);
  const task = drawn.network.graph.nodes.findIndex((node) => node.line === line);
  return task < 0 ? undefined : { task };
}

let stopWaiting: (() => void) | undefined;

/** Selects what a line is about, after turning to its case. */
export function selectLine(source: Source, line: number): void {
  stopWaiting?.();
  const drawn = drawing.value;
  if (!drawn || drawn.solved.summary !== solved()?.summary) return;
  const caseIndex = caseOfLine(drawn, source, line);
  if (caseIndex < 0 || caseIndex === drawn.caseIndex) {
    select(selectionOfLine(drawn, source, line));
    return;
  }
  showCase(caseIndex);
  stopWaiting = drawing.listen((next) => {
    stopWaiting?.();
    if (next?.caseIndex === caseIndex) select(selectionOfLine(next, source, line));
  });
}
