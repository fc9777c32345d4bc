// What a frame reads of every bar in view, side by side in memory. The bars themselves lie scattered, and a frame that
// visited 100,000 of them would mostly wait for the memory.

import type { Bar } from "../../../pkg/core.js";
import type { IndexedLane, Run } from "../../core/schedule.ts";
import { memoize } from "../../lib/cache.ts";
import { type Groups, styleOf } from "../model/groups.ts";

/** Each list has an item for each run of a lane. */
export interface Strip {
  runs: Run[];
  /** Those of their bars in the timeline. */
  indices: number[];
  starts: number[];
  ends: number[];
  /** A bar too thin for its phases takes the style of the longest. */
  styles: string[];
}

function longestPhaseStyle(groups: Groups, bar: Bar): string {
  let style = styleOf(groups, bar);
  let start = bar.start;
  let longest = 0;
  for (const phase of bar.phases ?? []) {
    if (phase.end - start > longest) style = phase.style;
    longest = Math.max(longest, phase.end - start);
    start = phase.end;
  }
  return style;
}

function stripOf(groups: Groups, { runs }: IndexedLane): Strip {
  const strip: Strip = { runs, indices: [], starts: [], ends: [], styles: [] };
  for (const { bar, index } of runs) {
    strip.indices.push(index);
    strip.starts.push(bar.start);
    strip.ends.push(bar.end);
    strip.styles.push(longestPhaseStyle(groups, bar));
  }
  return strip;
}

/** Gives the strip of each lane in the colours of some groups. It is made when it is first in view. */
export const stripsIn = memoize(
  (groups: Groups) => memoize((lane: IndexedLane) => stripOf(groups, lane), new WeakMap()),
  new WeakMap(),
);
