// The geometry of a project's chart: its scale, the tiers of its axis, its folds and its people.

import { assert, expect, test } from "vitest";
import { Session } from "../../pkg/core.js";
import { spokenTime } from "../../www/core/calendar.ts";
import { scheduleOf } from "../../www/core/schedule.ts";
import { periodOf, textOf } from "../../www/input/PeriodFields.tsx";
import { workdaysOf } from "../../www/input/WeekFields.tsx";
import { onScale } from "../../www/pictures/gantt/project/on-scale.ts";
import { byPerson } from "../../www/pictures/gantt/project/people.ts";
import { fold, foldedByLevel, rowsOf } from "../../www/pictures/gantt/project/rows.ts";
import { scaleOf } from "../../www/pictures/gantt/project/scale.ts";
import { tiersOf } from "../../www/pictures/gantt/project/tiers.ts";
import { grouped } from "../../www/ui/words.ts";
import "./fake-browser.ts";

const PLAN = `# Topolane project
# start: 2027-03-04
# capacity: Crew=2
ID,Task Name,Outline Level,Duration,Predecessors,Resource Names,% Complete
1,All,1,,,,
2,Part,2,,,,
3,a,3,1 day,,Mason,100%
4,b,3,3 days,3,Mason;Crew,
5,c,2,2 days,3,Crew,
6,end,1,0 days,4;5,,
`;

function chartOf(input = PLAN) {
  const session = new Session("plan", input, {});
  const timeline = session.timeline(0, session.ruleSchedule("heft").output);
  const scale = scaleOf([timeline]);
  const placed = onScale(timeline, scale);
  assert(placed.outline);
  return { timeline, scale, placed, outline: placed.outline, rows: rowsOf(placed, placed.outline, scale) };
}

test("bars fill their days, and a summary spans and weighs its tasks", () => {
  const spans = chartOf().rows.map(({ name, first, last, done }) =>
    [name, first?.start, last?.end, done.toFixed(2)].join(),
  );
  expect(spans).toEqual([
    "All,0,6,0.17",
    "Part,0,6,0.25",
    "a,0,1,1.00",
    "b,1,6,0.00",
    "c,1,5,0.00",
    "end,6,6,0.00",
  ]);
});

test("a weekend lies between the end and the start at one time", () => {
  const { timeline, scale } = chartOf();
  expect([scale.end(2), scale.start(2), scale.timeAt(3)]).toEqual([2, 4, 2]);
  expect([true, false].map((isEnd) => spokenTime(timeline, 2, isEnd))).toEqual([
    "Fri 5 Mar 2027 17:00",
    "Mon 8 Mar 2027 08:00",
  ]);
});

test("the axis goes from years to hours, and skips the nights", () => {
  const { scale } = chartOf();
  const names = (from: number, dayWidth: number) => {
    const { upper, lower } = tiersOf(scale, from, from + 400 / dayWidth, dayWidth);
    return [upper[0], ...lower.slice(0, 3)].map((cell) => cell?.names[0]).join("|");
  };
  expect([0.15, 0.4, 1, 5, 30].map((dayWidth) => names(0, dayWidth))).toEqual([
    "|2027|2028|2029",
    "2027|Q1|Q2|Q3",
    "2027|March|April|May",
    "March 2027|1 Mar|8 Mar|15 Mar",
    "March 2027|Thu 4|Fri 5|Sat 6",
  ]);
  expect(names(0.8, 400)).toBe("Thu 4 Mar 2027|15:00|16:00|08:00");
});

test("a fold hides all that is under it, and the keys go a level at a time", () => {
  const { rows } = chartOf();
  expect(fold(rows, new Set([0])).laneOf).toEqual([0, 0, 0, 0, 0, 1]);
  const after = (folded: number[], change: 1 | -1) => foldedByLevel(fold(rows, new Set(folded)), change);
  expect([after([], -1), after([1], -1), after([0, 1], 1), after([1], 1)]).toEqual([[1], [0, 1], [1], []]);
});

test("a folded summary shows a missed deadline that it hides", () => {
  const { rows } = chartOf(`# Topolane project
# start: 2027-03-01
Task Name,Outline Level,Duration,Deadline
All,1,,
early,2,1 day,2027-03-05
late,2,3 days,2027-03-02
`);
  const deadline = (folded: number[]) => fold(rows, new Set(folded)).shown[0]?.deadline?.label;
  expect([deadline([0]), deadline([])]).toEqual(["late: 1 working day late", undefined]);
});

test("a person's row keeps their share of busy time", () => {
  const { placed, outline } = chartOf();
  const lanes = placed.lanes.map((lane) => (lane.name === "Mason" ? { ...lane, share: 0.9 } : lane));
  expect(byPerson({ ...placed, lanes }, outline).lanes.find(({ name }) => name === "Mason")?.share).toBe(0.9);
});

test("nobody is busy while their task pauses", () => {
  const { timeline } = chartOf();
  const bar = timeline.bars.find(({ start, end }) => end - start === 3);
  assert(bar?.dates);
  const busy = (own: typeof bar) => scheduleOf({ ...timeline, bars: [own] }).lanes[bar.lane]?.busy;
  expect(busy({ ...bar, paused: 16, dates: { ...bar.dates, paused: 2 } })).toBe(1);
  expect(busy({ ...bar, paused: 1, dates: undefined })).toBe(2);
});

test("a task has a bar for each of its people, and a crew a lane for each task at once", () => {
  const { placed, outline } = chartOf();
  const { lanes, bars } = byPerson(placed, outline);
  const nameOf = (task: number) => outline.rows.find((row) => row.task === task)?.name;
  const seats = bars.flatMap(({ task, lane }) =>
    lanes[lane] ? `${nameOf(task)} ${lanes[lane].name.replace(/\d/, "")}` : [],
  );
  expect(seats.sort()).toEqual(["a Mason", "b Crew #", "b Mason", "c Crew #"]);
  expect(lanes).toHaveLength(3);
});

test("the dialog writes the settings' notation, and a year is not grouped", () => {
  expect(workdaysOf(["9-12, 13-17", "9-12, 13-17", "", "9-12, 13-17", "9-13", "", ""])).toBe(
    "mon-tue 9-12 13-17, thu 9-12 13-17, fri 9-13",
  );
  for (const text of ["2027-03-01", "a=b=2027-03-01..2027-03-02T12:00"])
    expect(textOf(periodOf(text))).toBe(text);
  expect(["Fri 5 Mar 2027 12:00", "2027-03-05", "1112 working days"].map(grouped)).toEqual([
    "Fri 5 Mar 2027 12:00",
    "2027-03-05",
    "1,112 working days",
  ]);
});
