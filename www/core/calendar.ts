// Reads dates off a timeline's calendar. A date has no zone, so only the UTC methods may touch it.

import type { CalendarAxis, Timeline } from "../../pkg/core.js";
import { clamp, countLeading } from "../lib/numbers.ts";

/** Times that are closer than this are the same. */
const NOISE = 1e-6;

/** Joins rising points by straight lines. Where several have this `x`, it takes the last, or else the first. */
export function interpolate(xs: number[], ys: number[], x: number, takesFirst = false): number {
  const passed = countLeading(xs, (other) => other < x + (takesFirst ? -NOISE : NOISE));
  const next = clamp(passed, 1, xs.length - 1);
  const [x0 = 0, x1 = 0, y0 = 0, y1 = 0] = [xs[next - 1], xs[next], ys[next - 1], ys[next]];
  return x1 > x0 ? y0 + ((x - x0) / (x1 - x0)) * (y1 - y0) : y0;
}

/** An end lies before the time off that follows it, and a start after that. */
export function dateAt({ times, dates }: CalendarAxis, time: number, isEnd = false): number {
  return Math.round(interpolate(times, dates, time, isEnd && time > 0) / 1000) * 1000;
}

/** Such as "Mon", "1", "Mar", "2027" and "08:00:00". */
export function dateParts(date: number): string[] {
  return new Date(date).toUTCString().replace(/, 0?/, " ").split(" ").slice(0, 5);
}

/** Such as "Mon 1 Mar 2027". */
export const spokenDay = (date: number): string => dateParts(date).slice(0, 4).join(" ");

/** The same for a date in ISO form, with its time of day if it has one. */
export const spokenIso = (date: string): string =>
  `${spokenDay(Date.parse(date.slice(0, 10)))} ${date.slice(11)}`.trim();

/** A time as a date with its time of day, where the timeline has a calendar. */
export function spokenTime({ calendar }: Timeline, time: number, isEnd = false): string | undefined {
  return (
    calendar &&
    dateParts(dateAt(calendar, time, isEnd))
      .join(" ")
      .replace(/:00$/, "")
  );
}
