// The rows of a project's chart: what each summary spans, and which rows the folds leave.

import type { Bar, Marker, Outline, OutlineRow, Timeline } from "../../../../pkg/core.js";
import { NO_LANE } from "../../../core/schedule.ts";
import { countLeading } from "../../../lib/numbers.ts";
import type { Scale } from "./scale.ts";

export interface Row extends Omit<OutlineRow, "inFile" | "latestEnd" | "marker"> {
  index: number;
  depth: number;
  /** How many tasks it stands for. */
  count: number;
  /** Of its bars, the one that starts first and the one that ends last. An unfinished schedule may have none. */
  first?: Bar;
  last?: Bar;
  /** These are on the scale. */
  inFile?: [number, number];
  latestEnd?: number;
  deadline?: Marker;
  /** Of a folded summary: the hidden row whose missed deadline it shows. */
  lateRow?: Row;
  /** When one of its people is away while it runs, or just before. */
  away: [number, number][];
}

export const isSummary = (row: Row): boolean => row.task === undefined;
export const isMilestone = (row: Row): boolean => !isSummary(row) && row.work === 0;

/** Leave that ends longer before a start than a weekend is not why the task waits. */
const MAX_WAIT_AFTER_LEAVE = 3;

function during({ ready, start, end }: Bar, breaks: [number, number][] = []): [number, number][] {
  const first = Math.min(start, Math.max(ready, start - MAX_WAIT_AFTER_LEAVE));
  return breaks
    .slice(
      countLeading(breaks, ([, until]) => until <= first),
      countLeading(breaks, ([from]) => from < end),
    )
    .map(([from, until]) => [Math.max(from, Math.min(ready, start)), Math.min(until, end)]);
}

/** `timeline` is on the scale. The share of a summary that is done weighs its tasks by their durations. */
export function rowsOf(timeline: Timeline, outline: Outline, scale: Scale): Row[] {
  const bars = new Map(timeline.bars.toSorted((a, b) => b.end - a.end).map((bar) => [bar.task, bar]));
  const rows: Row[] = [];
  for (const [index, own] of outline.rows.entries()) {
    const { name, task, parent, work, duration, changed, done, people, who, inFile, latestEnd } = own;
    const bar = bars.get(task ?? -1);
    rows.push({
      name,
      task,
      parent,
      duration,
      changed,
      people,
      who,
      isCritical: own.isCritical,
      count: task === undefined ? 0 : 1,
      work: task === undefined ? 0 : work,
      done: task === undefined ? 0 : done,
      index,
      depth: (rows[parent ?? -1]?.depth ?? -1) + 1,
      first: bar,
      last: bar,
      inFile: inFile && [scale.place(inFile[0]), scale.place(inFile[1])],
      latestEnd: latestEnd && scale.place(latestEnd),
      deadline: timeline.markers[own.marker ?? -1],
      away: bar
        ? people
            .flatMap((person) => during(bar, timeline.resources[person]?.breaks))
            .sort((a, b) => a[0] - b[0])
        : [],
    });
  }
  for (const { parent = -1, first, last, count, work, done } of rows.toReversed()) {
    const above = rows[parent];
    if (!above) continue;
    if (first && (!above.first || first.start <= above.first.start)) above.first = first;
    if (last && (!above.last || last.end > above.last.end)) above.last = last;
    if (work > 0) above.done = (above.done * above.work + done * work) / (above.work + work);
    above.work += work;
    above.count += count;
  }
  return rows;
}

/** The indices of the summaries that a row is under. */
export function summariesOver(rows: Row[], row: Row | undefined): number[] {
  const above: number[] = [];
  for (let own = rows[row?.parent ?? -1]; own; own = rows[own.parent ?? -1]) above.push(own.index);
  return above;
}

export interface Folding {
  all: Row[];
  folded: Set<number>;
  /** By lane. */
  shown: Row[];
  /** By row: its lane, or that of the folded summary that hides it. */
  laneOf: number[];
}

const isLate = (row: Row): boolean => row.deadline?.style === "missed";

/** A folded summary that is not late itself shows the first missed deadline under it. */
export function fold(all: Row[], folded: Set<number>): Folding {
  const [shown, laneOf]: [Row[], number[]] = [[], []];
  for (const row of all) {
    const { parent = -1 } = row;
    const lane = laneOf[parent];
    const isHidden = lane !== undefined && (folded.has(parent) || shown[lane]?.index !== parent);
    laneOf.push(isHidden ? lane : shown.push(row) - 1);
    const cover = isHidden && shown[lane];
    if (cover && isLate(row) && !isLate(cover))
      shown[lane] = { ...cover, deadline: row.deadline, lateRow: row };
  }
  return { all, folded, shown, laneOf };
}

/** A plan of more rows than `from` opens folded, to the deepest level that shows no more than `to`. */
const OPENS_FOLDED = { from: 300, to: 60 };

function foldedFrom(all: Row[], level: number): number[] {
  return all.filter((row) => isSummary(row) && row.depth >= level).map(({ index }) => index);
}

/** A lone summary at the top stays open, since its one row would say nothing. */
export function foldedAtFirst(all: Row[]): number[] {
  if (all.length <= OPENS_FOLDED.from) return [];
  const shownTo = (level: number) => all.filter(({ depth }) => depth <= level).length;
  let level = 0;
  while ((shownTo(level) === level + 1 && level < OPENS_FOLDED.to) || shownTo(level + 1) <= OPENS_FOLDED.to)
    level++;
  return foldedFrom(all, level);
}

/** The summaries that are folded once the outline shows a level more, or a level less. */
export function foldedByLevel({ all, folded, shown }: Folding, change: 1 | -1): number[] {
  const deepest = shown.reduce((most, { depth }) => Math.max(most, depth), 0);
  const shallowest = shown.reduce(
    (least, row) => (folded.has(row.index) ? Math.min(least, row.depth) : least),
    deepest,
  );
  return foldedFrom(all, change < 0 ? deepest - 1 : shallowest + 1);
}

/** The timeline with a lane for each row that is shown, on an axis that runs to `end`. */
export function byRow(timeline: Timeline, { all, shown, laneOf }: Folding, end: number): Timeline {
  const laneOfTask = new Map(all.map(({ task, index }) => [task, laneOf[index]]));
  return {
    ...timeline,
    axis: { ...timeline.axis, end },
    lanes: shown.map(({ index }) => ({ name: String(index), detail: "", node: undefined })),
    bars: timeline.bars.map((bar) => ({ ...bar, lane: laneOfTask.get(bar.task) ?? NO_LANE })),
    resources: [],
  };
}
