// The times that the time cursor can stop at.

import type { Timeline } from "../../../pkg/core.js";
import { timesOf } from "../../core/schedule.ts";
import { clamp, countLeading } from "../../lib/numbers.ts";
import { stepAt } from "../model/states.ts";

/** The cursor's last place. On a command it stands at the command's start. */
export function lastTime({ steps, axis }: Timeline): number {
  return steps.length > 0 ? steps.length - 1 : axis.end;
}

/** The nearest time that is worth showing: a command, a whole number, or five digits of the axis. */
export function roundTime(timeline: Timeline, time: number): number {
  const { steps, axis } = timeline;
  if (steps.length > 0) return stepAt(timeline, time);
  const digits = axis.whole ? 0 : clamp(4 - Math.floor(Math.log10(axis.end || 1)), 0, 9);
  return clamp(Number(time.toFixed(digits)), 0, axis.end);
}

/** The next command, or the next time that a task gets ready, starts or ends; or the one before. */
export function adjacentEventTime(timeline: Timeline, time: number, direction: 1 | -1): number {
  if (timeline.steps.length > 0) return stepAt(timeline, stepAt(timeline, time) + direction);
  const { readies, starts, ends } = timesOf(timeline);
  const lists = [readies, starts, ends];
  if (direction > 0) {
    const later = lists.flatMap((times) => times[countLeading(times, (other) => other <= time)] ?? []);
    return Math.min(timeline.axis.end, ...later);
  }
  return Math.max(
    0,
    ...lists.flatMap((times) => times[countLeading(times, (other) => other < time) - 1] ?? []),
  );
}
