// Decides how each bar in view is drawn: as an element of its own, or merged into a path (level of detail).

import { type Run, rangeBetween } from "../../core/schedule.ts";
import type { Box } from "../frame/geometry.ts";
import { barBox, barExtent, MIN_LABELLED_HEIGHT } from "./bar-geometry.ts";
import { type Layout, lanesInView, type Panel, rowTop } from "./layout.ts";
import { DIM, HIGHLIGHT_CLASSES, PLAIN } from "./marked-schedules.ts";
import { type ClassedPath, MergedBars } from "./merged-bars.ts";
import { type Strip, stripsIn } from "./strips.ts";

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

/** The part of a lane that is in view, and where its row starts. */
interface Part {
  strip: Strip;
  first: number;
  last: number;
  top: number;
}

/** The length that a bar must exceed to be among the longest few that get shapes, and the number of bars in view. */
function survey(layout: Layout, parts: Part[], height: number): { threshold: number; count: number } {
  const min = (NAMED.width * layout.span) / layout.plotWidth;
  const lengths: number[] = [];
  let count = 0;
  for (const { strip, first, last } of parts) {
    for (let at = first; at < last; at++) {
      const end = strip.ends[at] ?? 0;
      const length = end - (strip.starts[at] ?? 0);
      if (end < layout.from) continue;
      count += 1;
      if (length > min) lengths.push(length);
    }
  }
  if (height < (count > MAX_SHAPES ? MIN_LABELLED_HEIGHT : MIN_HEIGHT))
    return { threshold: Number.POSITIVE_INFINITY, count };
  if (count <= MAX_SHAPES) return { threshold: -1, count };
  return { threshold: new Float64Array(lengths).sort().at(-NAMED.max - 1) ?? min, count };
}

const lengthOf = ({ bar }: Run): number => bar.end - bar.start;

/** Gives the length that the next run must exceed to be kept. */
function keepAmong(longest: Run[], run: Run): number {
  longest.splice(longest.findLastIndex((other) => lengthOf(other) >= lengthOf(run)) + 1, 0, run);
  longest.length = Math.min(longest.length, CALLED_OUT.count);
  const last = longest[CALLED_OUT.count - 1];
  return last ? lengthOf(last) : 0;
}

/** O(bars in view), and a bounded number of elements. */
export function sceneOf(layout: Layout, panel: Panel): Scene {
  const { schedule, highlights, groups } = panel.marked;
  const parts = lanesInView(layout, panel).flatMap((index): Part[] => {
    const lane = schedule.lanes[index];
    if (!lane) return [];
    const [first, last] = rangeBetween(lane, layout.from, layout.from + layout.span);
    return [{ strip: stripsIn(groups)(lane), first, last, top: rowTop(layout, panel, index) }];
  });
  const { threshold, count } = survey(layout, parts, barExtent(layout, panel).height);
  const merged = new MergedBars(layout, panel, parts.length, count);
  const shapes: Shape[] = [];
  const longest: Run[] = [];
  // Going command by command, the lanes have the names.
  let toBeat = count > CALLED_OUT.from && schedule.timeline.steps.length === 0 ? 0 : Number.POSITIVE_INFINITY;
  for (const { strip, first, last, top } of parts) {
    for (let at = first; at < last; at++) {
      const run = strip.runs[at];
      const end = strip.ends[at] ?? 0;
      const length = end - (strip.starts[at] ?? 0);
      const highlight = highlights?.[strip.indices[at] ?? 0] ?? PLAIN;
      if (length > toBeat && highlight !== DIM && end > layout.from && run) toBeat = keepAmong(longest, run);
      if (end < layout.from || length <= threshold) merged.add(strip, at, top, highlight);
      else if (run)
        shapes.push({
          run,
          highlight: HIGHLIGHT_CLASSES[highlight] ?? "",
          ...barBox(layout, panel, run.bar),
        });
    }
  }
  return { shapes, merged: merged.paths(), longest };
}
