// Places a plan's times and dates on the chart's axis. With a calendar, that counts days from the first one shown,
// and the hours of work fill each day.

import type { CalendarAxis, Timeline } from "../../../../pkg/core.js";
import { dateAt, interpolate } from "../../../core/calendar.ts";
import { clamp } from "../../../lib/numbers.ts";

export const DAY = 86_400_000;

export interface Scale {
  calendar?: CalendarAxis;
  /** The place of a date; or of a time, where there are no dates. */
  place: (moment: number) => number;
  /** The reverse of `place`. */
  momentAt: (place: number) => number;
  /** The places of a time at which something starts, and of one at which something ends. */
  start: (time: number) => number;
  end: (time: number) => number;
  timeAt: (place: number) => number;
}

const same = (time: number) => time;
const PLAIN: Scale = { place: same, momentAt: same, start: same, end: same, timeAt: same };

/** One scale for all the timelines, which reaches back to the `earlier` dates too. */
export function scaleOf(timelines: Timeline[], earlier: number[] = []): Scale {
  const reach = (own: CalendarAxis) => own.dates.at(-1) ?? 0;
  const [calendar] = timelines.flatMap((own) => own.calendar ?? []).sort((a, b) => reach(b) - reach(a));
  if (!calendar) return PLAIN;
  const starts = timelines.flatMap(({ bars }) => bars.flatMap((bar) => bar.dates?.start ?? []));
  const first = starts.concat(earlier).reduce((a, b) => Math.min(a, b), dateAt(calendar, 0));
  const [firstDay, [opens, closes]] = [Math.floor(first / DAY), calendar.hours];
  const place = (date: number) => {
    const day = Math.floor(date / DAY);
    return day - firstDay + clamp((date - day * DAY - opens) / (closes - opens), 0, 1);
  };
  const momentAt = (at: number) =>
    (firstDay + Math.floor(at)) * DAY + opens + (at - Math.floor(at)) * (closes - opens);
  return {
    calendar,
    place,
    momentAt,
    start: (time) => place(dateAt(calendar, time)),
    end: (time) => place(dateAt(calendar, time, true)),
    timeAt: (at) => Math.max(0, interpolate(calendar.dates, calendar.times, momentAt(at))),
  };
}
