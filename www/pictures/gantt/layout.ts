// Computes where the parts of the Gantt chart go, for a size and a viewport.

import type { Bar } from "../../../pkg/core.js";
import type { Schedule } from "../../core/schedule.ts";
import type { Viewport } from "../../core/views.ts";
import { memoize } from "../../lib/cache.ts";
import { clamp } from "../../lib/numbers.ts";
import type { Box, Size } from "../frame/geometry.ts";
import { QUIET_SCALE, textWidth } from "../frame/text.ts";
import { plottedResources } from "../model/resources.ts";
import type { MarkedSchedule } from "./marked-schedules.ts";

export type { Viewport };

/** A `top` below 0 is left to the layout. */
export const FITTED: Viewport = { from: 0, span: Number.POSITIVE_INFINITY, top: -1 };

/** One schedule's lanes. Two panels share the axis and scroll together. */
export interface Panel extends Box {
  marked: MarkedSchedule;
  /** The lane at its top. A panel of fewer lanes stops scrolling sooner. */
  top: number;
  /** Where its bars lie in their rows, if they do not fill them. */
  extent?: { inset: number; height: number };
}

export interface Layout extends Size, Viewport {
  /** The plot's left edge and width, between the lanes' names and their utilisation. */
  left: number;
  plotWidth: number;
  /** Whether the axis spells out commands. */
  showsCommands: boolean;
  axisHeight: number;
  /** The strip above each panel, for its name and markers. */
  headHeight: number;
  /** Of the panel with the most lanes. */
  panelHeight: number;
  panels: Panel[];
  /** The plot of the resources, or else of running against ready, where time is continuous. */
  load?: Box;
  overview: Box;
  end: number;
  shortestSpan: number;
  lanes: number;
  rowHeight: number;
  /** Whether the lanes are too many to be told apart, if all show. */
  isCrowded: boolean;
  x: (time: number) => number;
  timeAt: (x: number) => number;
}

/** Rows shrink so that all lanes show, and grow back to a readable height as the chart is zoomed. */
export const ROW = { min: 1.25, readable: 22, max: 84 };
/** Rather than be flatter than `below`, rows have this `height` and scroll, unless all are asked for. Each of the
 * `people` needs room for a name. */
const CROWDED = { below: 6, people: 13, height: 16 };
/** The heights of the strips around the lanes. They are tight where the lanes need the room. */
const STRIPS = {
  tight: { axis: 22, commands: 62, head: 15, load: 24, resource: 19, overview: 11, gap: 4 },
  roomy: { axis: 24, commands: 80, head: 22, load: 36, resource: 32, overview: 18, gap: 7 },
};
type Strips = typeof STRIPS.tight;
/** The strips are roomy if that leaves each lane this height, or if the chart is this tall. */
const ROOMY_FROM = { row: 34, height: 420 };
/** The plot of running against ready grows this much into the room that the lanes leave. */
const MAX_LOAD_GROWTH = 28;
/** Commands are spelled out, at a slant, where each has this many pixels. */
const MIN_COMMAND_WIDTH = 18;
/** The rows of many resources shrink to this height. */
const MIN_RESOURCE_ROW = 13;
const LEGIBLE = { row: 18, rest: 140 };
const NARROW = 520;
/** The names of this many lanes, at either end, decide the width of their column. */
const MEASURED_LANES = 100;
const MIN_ZOOM_RANGE = 32;
/** In a shorter span, the ticks would differ in decimals that are not shown. */
const MIN_FRACTIONAL_SPAN = 1e-4;
/** The shortest span of a calendar. */
const MIN_DAYS = 0.25;
/** A project's axis has two tiers, and its names leave room for the switch above them. */
export const SWITCHED = { axis: 40, names: 132 };

const hasTiers = ([first]: MarkedSchedule[]) =>
  first?.schedule.timeline.outline ?? first?.schedule.timeline.calendar;

const resourceNames = ([first]: MarkedSchedule[]): string[] =>
  first ? plottedResources(first.schedule.timeline).map(({ resource }) => resource.name) : [];

function namesWidth(schedules: MarkedSchedule[], width: number): number {
  const lanes = schedules.flatMap(({ schedule: { timeline } }) => [
    ...timeline.lanes.slice(0, MEASURED_LANES),
    ...timeline.lanes.slice(-MEASURED_LANES),
  ]);
  const widest = Math.max(
    ...lanes.flatMap((lane) => [textWidth(lane.name), textWidth(lane.detail) * QUIET_SCALE]),
    ...resourceNames(schedules).map((name) => textWidth(name) * QUIET_SCALE),
  );
  return Math.ceil(
    clamp(widest + 22, schedules[0]?.schedule.timeline.outline ? SWITCHED.names : 82, width * 0.26),
  );
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const laneOfLongest = memoize(({ timeline: { bars } }: Schedule): number => {
  const longest = bars.reduce<Bar | undefined>(
    (best, bar) => (best && best.end - best.start >= bar.end - bar.start ? best : bar),
    undefined,
  );
  return longest?.lane ?? 0;
}, new WeakMap<Schedule, number>());

const isStepped = (schedules: MarkedSchedule[]) =>
  schedules.some(({ schedule }) => schedule.timeline.steps.length > 0);

/** The heights of all that is not lanes. */
function stripHeights(schedules: MarkedSchedule[], strips: Strips, showsCommands: boolean) {
  const hasHeads =
    schedules.length > 1 || schedules.some(({ schedule }) => schedule.timeline.markers.length > 0);
  const axisHeight = showsCommands ? strips.commands : hasTiers(schedules) ? SWITCHED.axis : strips.axis;
  const headHeight = hasHeads ? strips.head : 0;
  const rows = resourceNames(schedules).length;
  const plotHeight = Math.max(
    strips.load,
    Math.min(rows * strips.resource, Math.max(rows * MIN_RESOURCE_ROW, 5 * strips.resource)),
  );
  const loadHeight = isStepped(schedules) ? 0 : plotHeight + strips.gap;
  const total = axisHeight + schedules.length * headHeight + loadHeight + strips.overview + 2 * strips.gap;
  return { axisHeight, headHeight, loadHeight, total };
}

const laneCount = (schedules: MarkedSchedule[]) =>
  Math.max(1, ...schedules.map(({ schedule }) => schedule.lanes.length));

/** The height at which every lane is readable, for a file. */
export function fullHeight(schedules: MarkedSchedule[]): number {
  const lanes = laneCount(schedules);
  const rows = Math.max(lanes * ROW.readable, Math.min(lanes * ROW.max, 12 * ROW.readable));
  return stripHeights(schedules, STRIPS.roomy, isStepped(schedules)).total + schedules.length * rows;
}

/** The height of a chart, with its legend, at which the bars of this many lanes in all can have names. */
export function legibleHeight(lanes: number): number {
  return LEGIBLE.rest + lanes * LEGIBLE.row;
}

type TimeWindow = Pick<Layout, "end" | "shortestSpan" | "span" | "from">;

/** The part of the axis that a viewport may show. */
export function timeWindow(schedules: MarkedSchedule[], viewport: Viewport): TimeWindow {
  const axes = schedules.map(({ schedule }) => schedule.timeline.axis);
  const end = Math.max(...schedules.map((marked) => marked.end)) || 1;
  // Beyond a trillionth of the whole, doubles no longer place a bar to the pixel.
  const finest = axes.every((axis) => axis.whole)
    ? Math.max(2, end * 1e-12)
    : Math.max(schedules[0]?.schedule.timeline.calendar ? MIN_DAYS : MIN_FRACTIONAL_SPAN, end * 1e-7);
  const shortestSpan = Math.min(finest, end / MIN_ZOOM_RANGE);
  const span = clamp(viewport.span, shortestSpan, end);
  const from = clamp(viewport.from, 0, end - span);
  return { end, shortestSpan, span, from };
}

export function xScale(
  { from, span }: TimeWindow,
  left: number,
  plotWidth: number,
): Pick<Layout, "left" | "plotWidth" | "x" | "timeAt"> {
  return {
    left,
    plotWidth,
    x: (time) => left + ((time - from) / span) * plotWidth,
    timeAt: (x) => from + ((x - left) / plotWidth) * span,
  };
}

/** The viewport is brought within the chart's limits. */
export function layOut(
  schedules: MarkedSchedule[],
  { width, height }: Size,
  viewport: Viewport,
  showsAllLanes = false,
): Layout {
  const stepped = isStepped(schedules);
  const window = timeWindow(schedules, viewport);
  const { end, span } = window;
  const left = namesWidth(schedules, width);
  const plotWidth = Math.max(1, width - left - (stepped || width < NARROW ? 44 : 76));
  const showsCommands =
    stepped && height > 2.5 * STRIPS.tight.commands && plotWidth / span >= MIN_COMMAND_WIDTH;
  const lanes = laneCount(schedules);
  const wanted =
    stripHeights(schedules, STRIPS.roomy, showsCommands).total + schedules.length * lanes * ROOMY_FROM.row;
  const strips = height >= Math.min(wanted, ROOMY_FROM.height) ? STRIPS.roomy : STRIPS.tight;
  const { axisHeight, headHeight, loadHeight, total } = stripHeights(schedules, strips, showsCommands);
  const room = Math.max(schedules.length * ROW.readable, height - total);
  const counts = schedules.map(({ schedule }) => Math.max(1, schedule.lanes.length));
  const even = room / sum(counts);
  const isCrowded = even < (schedules[0]?.schedule.timeline.outline ? CROWDED.people : CROWDED.below);
  const fitted = isCrowded && !showsAllLanes ? CROWDED.height : clamp(even, ROW.min, ROW.max);
  const rowHeight = Math.max(fitted, Math.min(ROW.readable, (fitted * end) / span));
  // A panel has its equal part of the room, and what the other does not need.
  const needs = counts.map((count) => count * rowHeight);
  const heights = needs.map((need) =>
    Math.min(need, Math.max(room / needs.length, room - sum(needs) + need)),
  );
  const panelHeight = Math.max(...heights);
  const rows = panelHeight / rowHeight;
  // Lanes that scroll open at the longest bar.
  const wantedLane =
    viewport.top === FITTED.top && isCrowded && schedules[0] ? laneOfLongest(schedules[0].schedule) : 0;
  const top = clamp(
    wantedLane + 1 > rows ? Math.round(wantedLane - rows / 2) : viewport.top,
    0,
    lanes - rows,
  );
  const strip = (y: number, height: number): Box => ({ x: left, y, width: plotWidth, height });
  const bottom = axisHeight + schedules.length * headHeight + sum(heights) + strips.gap;
  const spare = stepped ? 0 : clamp(room - sum(heights), 0, MAX_LOAD_GROWTH);
  return {
    width,
    height,
    ...window,
    ...xScale(window, left, plotWidth),
    top,
    showsCommands,
    axisHeight,
    headHeight,
    panelHeight,
    panels: schedules.map((marked, index) => {
      const own = heights[index] ?? 0;
      const y = axisHeight + (index + 1) * headHeight + sum(heights.slice(0, index));
      return { marked, top: clamp(top, 0, (counts[index] ?? 0) - own / rowHeight), ...strip(y, own) };
    }),
    load: stepped ? undefined : strip(bottom, loadHeight - strips.gap + spare),
    overview: strip(bottom + loadHeight + spare, strips.overview),
    lanes,
    rowHeight,
    isCrowded,
  };
}

export function rowTop(layout: Layout, panel: Panel, lane: number): number {
  return panel.y + (lane - panel.top) * layout.rowHeight;
}

/** The indices of the panel's lanes that are at least partly in view. */
export function lanesInView({ rowHeight }: Layout, panel: Panel): number[] {
  const { top } = panel;
  const first = Math.floor(top);
  const last = Math.min(panel.marked.schedule.lanes.length, Math.ceil(top + panel.height / rowHeight));
  return Array.from({ length: Math.max(0, last - first) }, (_, index) => first + index);
}

export function lanesOverflow(layout: Layout): boolean {
  return layout.lanes * layout.rowHeight > layout.panelHeight + 0.5;
}

/** Where the grid and the cursor end. */
export function plotBottom({ load, panels, axisHeight }: Layout): number {
  const last = load ?? panels.at(-1);
  return last ? last.y + last.height : axisHeight;
}
