// The objective of what is drawn, and its values, in words. The length of a plan with dates is told as its finish.

import { dateAt, spokenDay } from "../core/calendar.ts";
import type { Drawing } from "../state/drawing.ts";
import { formatted } from "../ui/words.ts";

/** Whether the headline says when the plan ends, whatever its objective. */
export const hasFinishHeadline = ({ ours }: Drawing): boolean => Boolean(ours.outline ?? ours.calendar);

export const isLength = ({ solved }: Drawing): boolean =>
  ["duration", "makespan"].includes(solved.summary.objective);

export function objectiveName(drawn: Drawing): string {
  return drawn.ours.calendar && isLength(drawn) ? "finish" : drawn.solved.summary.objective;
}

export function valueInWords(drawn: Drawing, value: number): string {
  const { calendar, axis } = drawn.ours;
  if (!calendar) return formatted(value);
  if (isLength(drawn)) return spokenDay(dateAt(calendar, value, true) - 1);
  return /tardiness|time/.test(drawn.solved.summary.objective)
    ? `${formatted(value)} ${axis.label}`
    : formatted(value);
}
