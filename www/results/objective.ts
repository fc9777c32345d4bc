// The objective of what is drawn, and its values, in words. The length of a plan with dates is told as its finish.

import { dateAt, spokenDay } from "../core/calendar.ts";
import { goalName } from "../core/goal.ts";
import { controlsOf } from "../state/catalogue.ts";
import { type Drawing, machineCount } from "../state/drawing.ts";
import { formatted } from "../ui/words.ts";

/** Whether the headline says when the plan ends, whatever its objective. */
export const hasFinishHeadline = ({ ours }: Drawing): boolean => Boolean(ours.outline ?? ours.calendar);

export const isLength = ({ solved }: Drawing): boolean =>
  ["duration", "makespan"].includes(solved.summary.objective);

/** The textbook rules are for machines and jobs, so a project with dates or deadlines does without them. */
export function offersRules(drawn: Drawing): boolean {
  const { outline, calendar, markers } = drawn.ours;
  const isManaged = outline && (calendar || markers.length > 0) && machineCount(drawn) === undefined;
  return Boolean(controlsOf(drawn.solved.source.problem).planning && !isManaged);
}

export function objectiveName(drawn: Drawing): string {
  return drawn.ours.calendar && isLength(drawn) ? "finish" : goalName(drawn.solved.summary);
}

export function valueInWords(drawn: Drawing, value: number): string {
  const { calendar, axis } = drawn.ours;
  if (!calendar) return formatted(value);
  if (isLength(drawn)) return spokenDay(dateAt(calendar, value, true) - 1);
  return /tardiness|time/.test(drawn.solved.summary.objective)
    ? `${formatted(value)} ${axis.label}`
    : formatted(value);
}
