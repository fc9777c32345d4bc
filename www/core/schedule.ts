// Indexes a timeline, so that pictures find its bars by lane, time and task with binary searches.

import type { Bar, Graph, Lane, TaskId, Timeline } from "../../pkg/core.js";
import { memoize } from "../lib/cache.ts";
import { countLeading } from "../lib/numbers.ts";

/** The lane of a bar that a chart leaves out. */
export const NO_LANE = -1;

export interface Run {
  bar: Bar;
  /** The bar's index in the timeline. */
  index: number;
  /** The latest end or tail up to this run in its lane. It never falls, so it can be searched. */
  maxEnd: number;
}

export interface IndexedLane {
  lane: Lane;
  /** By start. */
  runs: Run[];
  /** The time in which some bar holds the lane and does not pause. With dates, it is in working days. */
  busy: number;
}

export interface Schedule {
  timeline: Timeline;
  /** By the bar's index. */
  runs: Run[];
  lanes: IndexedLane[];
  /** For each task, its run that ends first. */
  firstRun: Map<TaskId, Run>;
  faults: Run[];
  /** When the last bar ends, in the unit of `busy`. */
  finish: number;
}

/** O(n log n) the first time, then shared by all pictures. */
export const scheduleOf = memoize(index, new WeakMap<Timeline, Schedule>());

function index(timeline: Timeline): Schedule {
  const runs = timeline.bars.map((bar, index) => ({ bar, index, maxEnd: 0 }));
  const lanes = timeline.lanes.map((lane): IndexedLane => ({ lane, runs: [], busy: 0 }));
  const firstRun = new Map<TaskId, Run>();
  for (const run of runs) {
    lanes[run.bar.lane]?.runs.push(run);
    const known = firstRun.get(run.bar.task);
    if (!known || run.bar.end < known.bar.end) firstRun.set(run.bar.task, run);
  }
  lanes.forEach(sortAndMeasure);
  return {
    timeline,
    runs,
    lanes,
    firstRun,
    faults: runs.filter((run) => run.bar.fault),
    finish: timeline.bars.reduce((last, bar) => Math.max(last, bar.dates?.days[1] ?? bar.end), 0),
  };
}

/** Every bar's times, each sorted on its own. */
export const timesOf = memoize(({ bars }: Timeline): Record<"readies" | "starts" | "ends", Float64Array> => {
  const sorted = (time: (bar: Bar) => number) => new Float64Array(bars.map(time)).sort();
  return {
    readies: sorted((bar) => Math.min(bar.ready, bar.start)),
    starts: sorted((bar) => bar.start),
    ends: sorted((bar) => bar.end),
  };
}, new WeakMap());

function sortAndMeasure(indexedLane: IndexedLane): void {
  indexedLane.runs.sort((a, b) => compareBars(a.bar, b.bar));
  let [maxEnd, free] = [0, 0];
  for (const run of indexedLane.runs) {
    const { bar } = run;
    const [start, end] = [bar.dates?.days[0] ?? bar.start, bar.dates?.days[1] ?? bar.end];
    maxEnd = Math.max(maxEnd, bar.end, bar.tail ?? 0);
    run.maxEnd = maxEnd;
    const { paused = 0 } = bar.dates ?? bar;
    indexedLane.busy += Math.max(0, end - Math.max(start, free) - paused);
    free = Math.max(free, end);
  }
}

export function compareBars(a: Bar, b: Bar): number {
  return a.start - b.start || a.end - b.end || a.task - b.task;
}

/** From where to where a lane has every run whose bar or tail touches the times given. */
export function rangeBetween({ runs }: IndexedLane, from: number, to: number): [number, number] {
  return [countLeading(runs, (run) => run.maxEnd < from), countLeading(runs, (run) => run.bar.start <= to)];
}

export function runsBetween(lane: IndexedLane, from: number, to: number): Run[] {
  return lane.runs.slice(...rangeBetween(lane, from, to));
}

/** A run and the causes behind it, last first. */
export function chainBehind({ runs }: Schedule, last: Run): Run[] {
  const chain: Run[] = [];
  for (let run: Run | undefined = last; run && chain.length < runs.length; run = runs[run.bar.cause ?? -1]) {
    chain.push(run);
  }
  return chain;
}

/** Last first. */
export function criticalPath({ runs, timeline }: Schedule): Run[] {
  return timeline.critical.flatMap((index) => runs[index] ?? []);
}

/** How many bars run at a moment, and how many could and do not. */
export function loadAt(schedule: Schedule, time: number): { running: number; ready: number } {
  const passed = (times: Float64Array) => countLeading(times, (other) => other <= time);
  const { readies, starts, ends } = timesOf(schedule.timeline);
  const started = passed(starts);
  return { running: started - passed(ends), ready: passed(readies) - started };
}

export function nameOf(graph: Graph, task: TaskId): string {
  return graph.nodes[task]?.name ?? "?";
}
