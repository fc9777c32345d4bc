// Which bars of one schedule the other lacks.

import type { Bar } from "../../../pkg/core.js";
import { compareBars, type Run, type Schedule } from "./schedule.ts";

/** The detail of a bar in phases says what they use, such as a disk. Other details depend on other bars. */
function usesTheSame(a: Bar, b: Bar): boolean {
  return a.phases.length === 0 || a.detail === b.detail;
}

/** The runs with no twin of the same task, lane and times. Merges each pair of sorted lanes, in O(n). */
export function runsMissingFrom(other: Schedule, schedule: Schedule): Run[] {
  const twinsByLane = new Map(other.tracks.map((track) => [track.lane.name, track.runs]));
  return schedule.tracks.flatMap((track) => {
    const twins = twinsByLane.get(track.lane.name) ?? [];
    let next = 0;
    return track.runs.filter((run) => {
      for (let twin = twins[next]; twin; twin = twins[next]) {
        const order = compareBars(twin.bar, run.bar);
        if (order > 0) break;
        next += 1;
        if (order === 0) return !usesTheSame(twin.bar, run.bar);
      }
      return true;
    });
  });
}
