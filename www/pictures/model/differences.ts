// Finds the bars of one schedule that the other lacks.

import type { Bar } from "../../../pkg/core.js";
import { compareBars, type Run, type Schedule } from "../../core/schedule.ts";

/** The detail of a bar in phases says what they use, such as a disk. Other details depend on other bars. */
function usesTheSame(a: Bar, b: Bar): boolean {
  return !a.phases || a.detail === b.detail;
}

/** The runs that `other` has no match for, with the same task, lane and times. Merges each pair of sorted lanes, in O(n). */
export function runsMissingFrom(other: Schedule, schedule: Schedule): Run[] {
  const othersByLane = new Map(other.lanes.map((indexedLane) => [indexedLane.lane.name, indexedLane.runs]));
  return schedule.lanes.flatMap((indexedLane) => {
    const candidates = othersByLane.get(indexedLane.lane.name) ?? [];
    let next = 0;
    return indexedLane.runs.filter((run) => {
      for (let match = candidates[next]; match; match = candidates[next]) {
        const order = compareBars(match.bar, run.bar);
        if (order > 0) break;
        next += 1;
        if (order === 0) return !usesTheSame(match.bar, run.bar);
      }
      return true;
    });
  });
}
