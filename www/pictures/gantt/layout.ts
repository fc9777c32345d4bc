// Where the parts of the Gantt chart go, for a size and a viewport.

import type { Box, Size } from "../frame/geometry.ts";
import { QUIET_SCALE, textWidth } from "../frame/text.ts";
import { clamp } from "../model/numbers.ts";
import type { Sheet } from "./sheets.ts";

/** The part of the chart that is in view. It is kept in time and lanes, so it outlasts an answer. */
export interface Viewport {
  from: number;
  /** Infinite while the chart is fitted, whatever its length. */
  span: number;
  /** The lane at the top, with its fraction. */
  top: number;
}

export const FITTED: Viewport = { from: 0, span: Number.POSITIVE_INFINITY, top: 0 };

/** One schedule's lanes. Two panels share the axis and scroll together. */
export interface Panel extends Box {
  sheet: Sheet;
}

export interface Layout extends Size, Viewport {
  /** The plot's left edge and width, between the lanes' names and their utilisation. */
  left: number;
  plotWidth: number;
  /** Whether the axis spells out commands. */
  titled: boolean;
  axisHeight: number;
  /** The strip above each panel, for its name and markers. */
  headHeight: number;
  panelHeight: number;
  panels: Panel[];
  /** The plot of running against ready, where time is continuous. */
  load?: Box;
  overview: Box;
  end: number;
  shortestSpan: number;
  lanes: number;
  rowHeight: number;
  x: (time: number) => number;
  timeAt: (x: number) => number;
}

/** Rows shrink so that all lanes show, and grow back to a readable height as the chart is zoomed. */
export const ROW = { least: 1.25, readable: 22, most: 60 };
/** The heights of the strips around the lanes. They are tight where the lanes need the room. */
const STRIPS = {
  tight: { axis: 22, commands: 62, head: 15, load: 24, overview: 11, gap: 4 },
  roomy: { axis: 24, commands: 80, head: 22, load: 36, overview: 18, gap: 7 },
};
type Strips = typeof STRIPS.tight;
/** The strips are roomy if that leaves each lane this height, or if the chart is this tall. */
const ROOMY_FROM = { row: 34, height: 420 };
/** The plot of running against ready grows this much into the room that the lanes leave. */
const MOST_LOAD_GROWTH = 48;
/** Commands are spelled out, at a slant, where each has this many pixels. */
const LEAST_TITLED_STEP = 18;
const NARROW = 520;
/** The names of this many lanes, at either end, decide the width of their column. */
const MEASURED_LANES = 100;
const LEAST_ZOOM_RANGE = 32;
/** In a shorter span, the ticks would differ in decimals that are not shown. */
const FINEST_FRACTION = 1e-4;

function namesWidth(sheets: Sheet[], width: number): number {
  const lanes = sheets.flatMap(({ schedule: { timeline } }) => [
    ...timeline.lanes.slice(0, MEASURED_LANES),
    ...timeline.lanes.slice(-MEASURED_LANES),
  ]);
  const widest = Math.max(
    ...lanes.flatMap((lane) => [textWidth(lane.name), textWidth(lane.detail) * QUIET_SCALE]),
  );
  return Math.ceil(clamp(widest + 22, 82, width * 0.26));
}

const isStepped = (sheets: Sheet[]) => sheets.some(({ schedule }) => schedule.timeline.steps.length > 0);

/** The heights of all that is not lanes. */
function furniture(sheets: Sheet[], strips: Strips, titled: boolean) {
  const headed = sheets.length > 1 || sheets.some(({ schedule }) => schedule.timeline.markers.length > 0);
  const axisHeight = titled ? strips.commands : strips.axis;
  const headHeight = headed ? strips.head : 0;
  const loadHeight = isStepped(sheets) ? 0 : strips.load + strips.gap;
  const total = axisHeight + sheets.length * headHeight + loadHeight + strips.overview + 2 * strips.gap;
  return { axisHeight, headHeight, loadHeight, total };
}

const laneCount = (sheets: Sheet[]) => Math.max(1, ...sheets.map(({ schedule }) => schedule.tracks.length));

/** The height at which every lane is readable, for a file. */
export function fullHeight(sheets: Sheet[]): number {
  const lanes = laneCount(sheets);
  const rows = Math.max(lanes * ROW.readable, Math.min(lanes * ROW.most, 12 * ROW.readable));
  return furniture(sheets, STRIPS.roomy, isStepped(sheets)).total + sheets.length * rows;
}

/** The viewport is brought within the chart's limits. */
export function layOut(sheets: Sheet[], { width, height }: Size, viewport: Viewport): Layout {
  const stepped = isStepped(sheets);
  const axes = sheets.map(({ schedule }) => schedule.timeline.axis);
  const end = Math.max(...axes.map((axis) => axis.end)) || 1;
  // Beyond a trillionth of the whole, doubles no longer place a bar to the pixel.
  const finest = axes.every((axis) => axis.whole)
    ? Math.max(2, end * 1e-12)
    : Math.max(FINEST_FRACTION, end * 1e-7);
  const shortestSpan = Math.min(finest, end / LEAST_ZOOM_RANGE);
  const span = clamp(viewport.span, shortestSpan, end);
  const from = clamp(viewport.from, 0, end - span);

  const left = namesWidth(sheets, width);
  const plotWidth = Math.max(1, width - left - (stepped || width < NARROW ? 44 : 76));
  const titled = stepped && height > 2.5 * STRIPS.tight.commands && plotWidth / span >= LEAST_TITLED_STEP;
  const lanes = laneCount(sheets);
  const wanted = furniture(sheets, STRIPS.roomy, titled).total + sheets.length * lanes * ROOMY_FROM.row;
  const strips = height >= Math.min(wanted, ROOMY_FROM.height) ? STRIPS.roomy : STRIPS.tight;
  const { axisHeight, headHeight, loadHeight, total } = furniture(sheets, strips, titled);
  const room = Math.max(ROW.readable, (height - total) / sheets.length);
  const fitted = clamp(room / lanes, ROW.least, ROW.most);
  const rowHeight = Math.max(fitted, Math.min(ROW.readable, (fitted * end) / span));
  const panelHeight = Math.min(room, lanes * rowHeight);
  const strip = (y: number, height: number): Box => ({ x: left, y, width: plotWidth, height });
  const bottom = axisHeight + sheets.length * (headHeight + panelHeight) + strips.gap;
  const spare = stepped ? 0 : clamp(sheets.length * (room - panelHeight), 0, MOST_LOAD_GROWTH);
  return {
    width,
    height,
    from,
    span,
    top: clamp(viewport.top, 0, lanes - panelHeight / rowHeight),
    left,
    plotWidth,
    titled,
    axisHeight,
    headHeight,
    panelHeight,
    panels: sheets.map((sheet, index) => ({
      sheet,
      ...strip(axisHeight + headHeight + index * (headHeight + panelHeight), panelHeight),
    })),
    load: stepped ? undefined : strip(bottom, strips.load + spare),
    overview: strip(bottom + loadHeight + spare, strips.overview),
    end,
    shortestSpan,
    lanes,
    rowHeight,
    x: (time) => left + ((time - from) / span) * plotWidth,
    timeAt: (x) => from + ((x - left) / plotWidth) * span,
  };
}

export function rowTop(layout: Layout, panel: Panel, lane: number): number {
  return panel.y + (lane - layout.top) * layout.rowHeight;
}

/** The indices of the panel's lanes that are at least partly in view. */
export function lanesInView({ top, rowHeight }: Layout, panel: Panel): number[] {
  const first = Math.floor(top);
  const last = Math.min(panel.sheet.schedule.tracks.length, Math.ceil(top + panel.height / rowHeight));
  return Array.from({ length: Math.max(0, last - first) }, (_, index) => first + index);
}

export function lanesOverflow(layout: Layout): boolean {
  return layout.lanes * layout.rowHeight > layout.panelHeight + 0.5;
}

/** Where the bottom of the last panel is. */
export function panelsBottom({ axisHeight, panels, headHeight, panelHeight }: Layout): number {
  return axisHeight + panels.length * (headHeight + panelHeight);
}
