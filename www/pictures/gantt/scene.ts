// Decides how each bar in view is drawn: as an element of its own, or merged into a path (level of detail).

import { type Run, runsBetween } from "../../core/schedule.ts";
import type { Box } from "../frame/geometry.ts";
import { barBox, barExtent, MIN_LABELLED_HEIGHT } from "./bar-geometry.ts";
import { type Layout, lanesInView, type Panel } from "./layout.ts";
import { DIM, HIGHLIGHT_CLASSES, PLAIN } from "./marked-schedules.ts";
import { type ClassedPath, MergedBars } from "./merged-bars.ts";

/** The most bars in a panel that get elements of their own. Each takes up to four. */
const MAX_SHAPES = 250;
/** With more bars than that in view, only those with room for a name get elements, and fewer of them. */
const NAMED = { width: 22, max: 160 };
/** A flatter bar has no room for an outline. */
const MIN_HEIGHT = 6;
/** Among more bars than `from`, the longest few are named wherever there is room. */
const CALLED_OUT = { from: 30, count: 8 };

export interface Shape extends Box {
  run: Run;
  highlight: string;
}

export interface Scene {
  shapes: Shape[];
  merged: ClassedPath[];
  /** The bars that must be named, longest first. */
  longest: Run[];
}

/** The length that a bar must exceed to be among the longest few that get shapes. */
function shapeThreshold(layout: Layout, runs: Run[][], count: number, height: number): number {
  if (height < (count > MAX_SHAPES ? MIN_LABELLED_HEIGHT : MIN_HEIGHT)) return Number.POSITIVE_INFINITY;
  if (count <= MAX_SHAPES) return -1;
  const min = (NAMED.width * layout.span) / layout.plotWidth;
  const lengths: number[] = [];
  for (const lane of runs) {
    for (const { bar } of lane) {
      if (bar.end >= layout.from && bar.end - bar.start > min) lengths.push(bar.end - bar.start);
    }
  }
  return new Float64Array(lengths).sort().at(-NAMED.max - 1) ?? min;
}

function keepIfLong(longest: Run[], run: Run): void {
  const length = ({ bar }: Run) => bar.end - bar.start;
  const last = longest[CALLED_OUT.count - 1];
  if (length(run) <= (last ? length(last) : 0)) return;
  longest.splice(longest.findLastIndex((other) => length(other) >= length(run)) + 1, 0, run);
  longest.length = Math.min(longest.length, CALLED_OUT.count);
}

/** O(bars in view), and a bounded number of elements. */
export function sceneOf(layout: Layout, panel: Panel): Scene {
  const { schedule, highlights } = panel.marked;
  const runs = lanesInView(layout, panel).map((lane) => {
    const indexedLane = schedule.lanes[lane];
    return indexedLane ? runsBetween(indexedLane, layout.from, layout.from + layout.span) : [];
  });
  let count = 0;
  for (const lane of runs) for (const { bar } of lane) if (bar.end >= layout.from) count += 1;
  const threshold = shapeThreshold(layout, runs, count, barExtent(layout, panel).height);
  const merged = new MergedBars(layout, panel, runs.length, count);
  const shapes: Shape[] = [];
  const longest: Run[] = [];
  // Going command by command, the lanes have the names.
  const callsOut = count > CALLED_OUT.from && schedule.timeline.steps.length === 0;
  for (const lane of runs) {
    for (const run of lane) {
      const { bar } = run;
      const highlight = highlights?.[run.index] ?? PLAIN;
      if (callsOut && highlight !== DIM && bar.end > layout.from) keepIfLong(longest, run);
      if (bar.end < layout.from || bar.end - bar.start <= threshold) merged.add(run, highlight);
      else shapes.push({ run, highlight: HIGHLIGHT_CLASSES[highlight] ?? "", ...barBox(layout, panel, bar) });
    }
  }
  return { shapes, merged: merged.paths(), longest };
}
