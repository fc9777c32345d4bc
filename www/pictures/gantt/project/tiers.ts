// Chooses the two tiers of a calendar axis for a zoom, from years over quarters to days over hours.

import {
  type TimeInterval,
  utcDay,
  utcHour,
  utcMinute,
  utcMonday,
  utcMonth,
  utcSecond,
  utcYear,
} from "d3-time";
import { dateParts } from "../../../core/calendar.ts";
import { DAY, type Scale } from "./scale.ts";

/** A stretch of the axis with its names, the longest first. */
export interface Cell {
  from: number;
  to: number;
  names: string[];
  /** Whether its names tell when it starts, as those of weeks and hours do. */
  isNamedByStart?: boolean;
}

interface Tier {
  interval: TimeInterval;
  names: (date: Date) => string[];
  isNamedByStart?: boolean;
}

const LONG_MONTH = new Intl.DateTimeFormat("en", { month: "long", timeZone: "UTC" });
/** A cell of the lower tier is at least this many pixels wide, and one with a time of day this many. */
const MIN_WIDTH = { cell: 17, month: 26, clock: 42 };

function tier(interval: TimeInterval | null, names: (parts: string[], date: Date) => string[]): Tier {
  return { interval: interval ?? utcDay, names: (date) => names(dateParts(+date), date) };
}

const years = (step: number) => tier(utcYear.every(step), ([, , , year = ""]) => [year]);
const QUARTERS = tier(utcMonth.every(3), (_, date) => [`Q${date.getUTCMonth() / 3 + 1}`]);
const MONTHS = tier(utcMonth, ([, , month = ""], date) => [LONG_MONTH.format(date), month]);
const FULL_MONTHS = tier(utcMonth, ([, , month = "", year], date) => [
  `${LONG_MONTH.format(date)} ${year}`,
  `${month} ${year}`,
  month,
]);
const WEEKS = { ...tier(utcMonday, ([, day = "", month]) => [`${day} ${month}`, day]), isNamedByStart: true };
const DAYS = tier(utcDay, ([weekday, day = ""]) => [`${weekday} ${day}`, day]);
const FULL_DAYS = tier(utcDay, (parts) => [4, 3, 2].map((count) => parts.slice(0, count).join(" ")));
const clock = (interval: TimeInterval | null, digits: number) => ({
  ...tier(interval, ([, , , , time = ""]) => [time.slice(0, digits)]),
  isNamedByStart: true,
});

/** The length of a cell in milliseconds, its least width, and the two tiers. */
type Level = [length: number, width: number, lower: Tier, upper?: Tier];

/** From fine to coarse. */
const LEVELS: Level[] = [
  ...[1, 5, 15].map((step): Level => [step * 1000, 60, clock(utcSecond.every(step), 8), FULL_DAYS]),
  ...[1, 5, 15].map(
    (step): Level => [step * 60_000, MIN_WIDTH.clock, clock(utcMinute.every(step), 5), FULL_DAYS],
  ),
  ...[1, 2].map(
    (step): Level => [step * 3_600_000, MIN_WIDTH.clock, clock(utcHour.every(step), 5), FULL_DAYS],
  ),
  [DAY, MIN_WIDTH.cell, DAYS, FULL_MONTHS],
  [7 * DAY, MIN_WIDTH.cell + 3, WEEKS, FULL_MONTHS],
  [30 * DAY, MIN_WIDTH.month, MONTHS, years(1)],
  [91 * DAY, MIN_WIDTH.month, QUARTERS, years(1)],
  ...[1, 5, 20, 100, 1000].map((step): Level => [step * 365 * DAY, MIN_WIDTH.clock, years(step)]),
];

function cellsOf({ interval, names, isNamedByStart }: Tier, scale: Scale, from: number, to: number): Cell[] {
  const cells: Cell[] = [];
  for (let date = interval.floor(new Date(scale.momentAt(from))); scale.place(+date) < to; ) {
    const next = interval.offset(date);
    const cell = { from: scale.place(+date), to: scale.place(+next) };
    const isShown = cell.to > cell.from;
    if (isShown)
      cells.push({
        ...cell,
        isNamedByStart,
        names: names(new Date(Math.max(+date, firstShown(scale, cell)))),
      });
    date = isShown ? next : new Date(Math.max(+next, +interval.floor(new Date(scale.momentAt(cell.to)))));
  }
  return cells;
}

/** A cell of hours may begin before the day's work does. */
function firstShown(scale: Scale, { from, to }: { from: number; to: number }): number {
  return to - from < 1 ? Math.round(scale.momentAt(from)) : Number.NEGATIVE_INFINITY;
}

/** The cells from one place to another, where a day is `dayWidth` pixels wide. */
export function tiersOf(
  scale: Scale,
  from: number,
  to: number,
  dayWidth: number,
): { lower: Cell[]; upper: Cell[] } {
  const [opens, closes] = scale.calendar?.hours ?? [0, DAY];
  const widthOf = (length: number) => (dayWidth * length) / (length < DAY ? closes - opens : DAY);
  const [, , lower, upper] = LEVELS.find(([length, width]) => widthOf(length) >= width) ?? [];
  const cells = (own?: Tier) => (own ? cellsOf(own, scale, from, to) : []);
  return { lower: cells(lower), upper: cells(upper) };
}
