// The rows of a project's chart in words: their tooltips, their table and the legend.

import { spokenDay } from "../../../core/calendar.ts";
import type { Run } from "../../../core/schedule.ts";
import type { Selection } from "../../../core/views.ts";
import { formatShare } from "../../../lib/numbers.ts";
import { capitalised, counted, rounded } from "../../../ui/words.ts";
import type { Rows } from "../../frame/DataTable.tsx";
import { contains, type Point } from "../../frame/geometry.ts";
import { boxEntry, type LegendEntry, pathEntry } from "../../frame/Legend.tsx";
import type { Tip } from "../../frame/Tooltip.tsx";
import { selectionOf } from "../../model/selection.ts";
import { barBox } from "../bar-geometry.ts";
import type { Hit } from "../hit-test.ts";
import type { Layout } from "../layout.ts";
import { markEntries } from "../legend.tsx";
import type { MarkedSchedule } from "../marked-schedules.ts";
import { bracketPath, deadlinePath, diamondPath } from "./RowBars.tsx";
import { GUTTER, type Sheet } from "./row-layout.ts";
import { isMilestone, isSummary, type Row } from "./rows.ts";
import type { Scale } from "./scale.ts";

/** How many pixels the pointer may miss a bar by. It covers a diamond. */
const HIT_TOLERANCE = 8;

type Ends = Pick<Row, "first" | "last">;

function endsOf({ first, last }: Ends): [string, string] {
  if (!first || !last) return ["", ""];
  return [first.dates?.from ?? rounded(first.start), last.dates?.until ?? rounded(last.end)];
}

const between = ([from, until]: string[]) => (from === until ? from : `${from} to ${until}`);

function sizeOf(row: Row): string {
  const size = isSummary(row)
    ? counted(row.count, "task")
    : isMilestone(row)
      ? "Milestone"
      : (row.changed ?? row.duration);
  return row.done > 0 ? `${size}, ${formatShare(row.done)} done` : size;
}

function deadlineOf({ deadline, lateRow }: Row): string | undefined {
  if (!deadline) return undefined;
  const when = deadline.date === undefined ? rounded(deadline.time) : spokenDay(deadline.date);
  return `Deadline ${lateRow ? `of ${lateRow.name}: ` : ""}${when}${deadline.style === "missed" ? ", missed" : ""}`;
}

/** With a `run`, it is about that bar. */
function tipOf(row: Row, scale: Scale, marked?: MarkedSchedule, run?: Run, isCompared = false): Tip {
  const { inFile } = row;
  const ends = between(endsOf(run ? { first: run.bar, last: run.bar } : row));
  // An end that fills its day lies at the start of the next.
  const own =
    inFile && [inFile[0], Math.max(inFile[0], inFile[1] - 1e-6)].map((at) => spokenDay(scale.momentAt(at)));
  return {
    title: row.name,
    lines: [
      isCompared ? `${marked?.name}: ${ends}` : ends,
      sizeOf(row),
      row.who,
      row.isCritical && marked?.side === "ours" ? "On the critical chain" : undefined,
      run ? capitalised(run.bar.detail) : deadlineOf(row),
      own && `In the file: ${between(own)}`,
    ],
    fault: run?.bar.fault,
  };
}

/** A name selects its task, which brings it into view, and the name of a summary folds it. */
export function hitRow(
  sheet: Sheet,
  scale: Scale,
  layout: Layout,
  point: Point,
  onFold: (row: Row) => void,
): Hit | undefined {
  const [main] = layout.panels;
  if (!main || !contains({ ...main, x: 0, width: layout.width }, point)) return undefined;
  const lane = Math.floor(main.top + (point.y - main.y) / layout.rowHeight);
  const row = sheet.shown[lane];
  if (!row) return undefined;
  const isOnName = point.x < layout.left - GUTTER;
  const isNear = (start: number, end: number) =>
    point.x >= layout.x(start) - HIT_TOLERANCE && point.x <= layout.x(end) + HIT_TOLERANCE;
  const bars = layout.panels.flatMap((panel) =>
    (isSummary(row) ? [] : (panel.marked.schedule.lanes[lane]?.runs ?? []))
      .filter(({ bar }) => isOnName || isNear(bar.start, bar.end))
      .map((run) => {
        const { y, height } = barBox(layout, panel, run.bar);
        return { marked: panel.marked, run, miss: isOnName ? 0 : Math.abs(y + height / 2 - point.y) };
      }),
  );
  const [nearest] = bars.sort((a, b) => a.miss - b.miss);
  const tip = tipOf(row, scale, nearest?.marked, nearest?.run, nearest && layout.panels.length > 1);
  if (isOnName)
    return row.task === undefined
      ? { tip, action: () => onFold(row) }
      : { tip, selection: { task: row.task } };
  if (nearest) return { tip, selection: selectionOf(nearest.marked.side, nearest.run) };
  const { deadline, first, last } = row;
  if (deadline && isNear(deadline.time, deadline.time))
    return { tip: { title: deadline.label, lines: [deadlineOf(row)] }, selection: { task: deadline.task } };
  return first && last && isNear(first.start, last.end) ? { tip } : undefined;
}

/** It has all rows, also those that are folded away. */
export function tableOfRows(
  all: Row[],
  schedules: MarkedSchedule[],
  onSelect: (selection: Selection) => void,
): Rows {
  const [ours, theirs] = schedules;
  const runIn = (marked: MarkedSchedule | undefined, row: Row) =>
    marked?.schedule.firstRun.get(row.task ?? -1);
  const compared = theirs ? [`Start (${theirs.name})`, `Finish (${theirs.name})`] : [];
  return {
    caption: "The plan",
    columns: ["Task", "Start", "Finish", ...compared, "Duration", "People", "Notes"],
    count: all.length,
    cells: (index) => {
      const row = all[index];
      if (!row) return [];
      const [run, other] = [runIn(ours, row), runIn(theirs, row)];
      const fault = run?.bar.fault ?? other?.bar.fault;
      const notes = [
        fault && `breaks a rule: ${fault}`,
        row.parent !== undefined && `under ${all[row.parent]?.name}`,
        row.isCritical && "critical",
        run ? run.bar.detail : deadlineOf(row),
      ];
      const others = theirs ? endsOf({ first: other?.bar, last: other?.bar }) : [];
      return [row.name, ...endsOf(row), ...others, sizeOf(row), row.who, notes.filter(Boolean).join("; ")];
    },
    onPick: (index) => {
      const task = all[index]?.task ?? all[index]?.first?.task;
      if (task !== undefined) onSelect({ task });
    },
  };
}

export function legendOfRows(
  sheet: Sheet,
  schedules: MarkedSchedule[],
  onFileDates: () => void,
): LegendEntry[] {
  const [ours, theirs] = schedules;
  const { all, showsFileDates } = sheet;
  const hasDeadline = (isMissed: boolean) =>
    all.some(({ deadline }) => deadline && (deadline.style === "missed") === isMissed);
  // With every task folded away, the marks of tasks need no key.
  const tasks = sheet.shown.some((row) => !isSummary(row)) ? all : [];
  const entries = [
    tasks.length > 0 || theirs
      ? boxEntry(theirs && ours ? ours.name : "task", "shape style-main")
      : pathEntry("summary", "bracket", bracketPath({ x: 1, y: 1, width: 18, height: 10 })),
    theirs && boxEntry(theirs.name, "shape style-trail"),
    tasks.some(({ isCritical }) => isCritical) && boxEntry("critical chain", "shape style-critical"),
    tasks.length > 0 && sheet.critical.waits.length > 0 && pathEntry("waits its turn", "link waits"),
    tasks.some(isMilestone) && pathEntry("milestone", "shape milestone style-main", diamondPath(10, 7, 6)),
    all.some(({ done }) => done > 0) && pathEntry("done", "solid style-main", "M1 4.5h18v5h-18z"),
    tasks.some(({ latestEnd }) => latestEnd !== undefined) && pathEntry("float", "float", "M1 9h17v-4"),
    tasks.some(({ away }) => away.length > 0) && boxEntry("away", "break"),
    hasDeadline(false) && pathEntry("deadline", "deadline-sign style-good", deadlinePath(10, 7)),
    hasDeadline(true) && pathEntry("missed deadline", "deadline-sign style-missed", deadlinePath(10, 7)),
    ...markEntries(schedules),
    all.some(({ inFile }) => inFile) && {
      ...pathEntry("the file's dates", "in-file", "M1 4h18v6h-18z"),
      hint: "Draw the dates that the file has behind ours",
      isPressed: showsFileDates,
      isOff: !showsFileDates,
      onPress: onFileDates,
    },
  ];
  return entries.filter((entry) => typeof entry === "object");
}
