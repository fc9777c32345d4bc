// Computes where the parts of a project's chart go: the columns on the left, and rows of one height that scroll.

import { dateParts } from "../../../core/calendar.ts";
import { clamp } from "../../../lib/numbers.ts";
import type { Size } from "../../frame/geometry.ts";
import { BOLD_SCALE, textWidth } from "../../frame/text.ts";
import { type Layout, SWITCHED, timeWindow, type Viewport, xScale } from "../layout.ts";
import type { MarkedSchedule } from "../marked-schedules.ts";
import type { Link, Steps } from "./chains.ts";
import { type Folding, isSummary, type Row } from "./rows.ts";

export const ROW_HEIGHT = { least: 24, most: 32 };
/** Where the names start, how far each level is indented, and for how many levels. */
export const INDENT = { first: 24, step: 14, levels: 8 };
/** Between the columns and the plot, where arrows turn and diamonds reach. */
export const GUTTER = 12;
const NAMES = { most: 320, share: 0.42 };
/** The columns after the names show if they leave the plot this width. */
const MIN_PLOT_WIDTH = 480;
const OVERVIEW = { height: 14, gap: 6 };
const RIGHT_MARGIN = 16;

export interface Column {
  title: string;
  width: number;
  cell: (row: Row) => string;
}

/** All that the chart of the tasks is drawn from, beside its layout. */
export interface Sheet extends Folding {
  links: Link[];
  /** The steps between the critical tasks, and those of the chain behind the selected one. */
  critical: Steps;
  chainOf: (marked: MarkedSchedule) => Steps;
  /** What the longest name needs. */
  namesWidth: number;
  columns: Column[];
  showsFileDates: boolean;
}

export const indentOf = ({ depth }: Row): number =>
  INDENT.first + Math.min(depth, INDENT.levels) * INDENT.step;

export function namesWidthOf(rows: Row[]): number {
  const needs = (row: Row) =>
    indentOf(row) + textWidth(row.name, NAMES.most) * (isSummary(row) ? BOLD_SCALE : 1);
  return Math.ceil(rows.reduce((most, row) => Math.max(most, needs(row)), 0) + 8);
}

/** Dates have their year where the plan has several. */
export function columnsOf(rows: Row[]): Column[] {
  const dates = rows.flatMap(({ first, last }) =>
    first?.dates && last?.dates ? [first.dates.start, last.dates.end] : [],
  );
  if (dates.length === 0) return [{ title: "Duration", width: 62, cell: ({ duration }) => duration }];
  const hasYears = new Set(dates.map((date) => new Date(date).getUTCFullYear())).size > 1;
  const width = hasYears ? 68 : 52;
  const short = (date?: number) => {
    const [, day, month, year = ""] = date === undefined ? [] : dateParts(date);
    return day ? `${day} ${month}${hasYears ? ` ${year.slice(-2)}` : ""}` : "";
  };
  return [
    { title: "Start", width, cell: ({ first }) => short(first?.dates?.start) },
    { title: "Finish", width, cell: ({ last }) => short(last?.dates?.end) },
  ];
}

/** The width of the names in a chart of some width, and the columns that have room after them. */
export function columnsIn(sheet: Sheet, width: number): { names: number; columns: Column[]; right: number } {
  const names = clamp(
    sheet.namesWidth,
    SWITCHED.names,
    Math.min(NAMES.most, Math.round(width * NAMES.share)),
  );
  const right = sheet.columns.reduce((sum, column) => sum + column.width, names + 8);
  return width - right >= MIN_PLOT_WIDTH
    ? { names, columns: sheet.columns, right }
    : { names, columns: [], right: names };
}

/** The height at which all rows show. */
export function heightOfRows(count: number): number {
  return SWITCHED.axis + count * ROW_HEIGHT.least + OVERVIEW.height + 2 * OVERVIEW.gap;
}

/** Two schedules share each row: ours has its upper part, and the other its lower. */
export function layOutRows(
  sheet: Sheet,
  schedules: MarkedSchedule[],
  size: Size,
  viewport: Viewport,
): Layout {
  const window = timeWindow(schedules, viewport);
  const left = columnsIn(sheet, size.width).right + GUTTER;
  const plotWidth = Math.max(1, size.width - left - RIGHT_MARGIN);
  const [lanes, room] = [sheet.shown.length, Math.max(ROW_HEIGHT.least, size.height - heightOfRows(0))];
  const rowHeight = clamp(2 * Math.floor(room / lanes / 2), ROW_HEIGHT.least, ROW_HEIGHT.most);
  const top = clamp(viewport.top, 0, lanes - room / rowHeight);
  const bar = schedules.length > 1 ? rowHeight / 3 : rowHeight / 2 + 1;
  const inset = (rowHeight - bar * schedules.length - 2 * (schedules.length - 1)) / 2;
  const box = { x: left, y: SWITCHED.axis, width: plotWidth, height: room };
  return {
    ...size,
    ...window,
    ...xScale(window, left, plotWidth),
    top,
    showsCommands: false,
    axisHeight: SWITCHED.axis,
    headHeight: 0,
    panelHeight: room,
    panels: schedules.map((marked, at) => ({
      ...box,
      marked,
      top,
      extent: { inset: inset + at * (bar + 2), height: bar },
    })),
    overview: { ...box, y: box.y + room + OVERVIEW.gap, height: OVERVIEW.height },
    lanes,
    rowHeight,
    isCrowded: false,
  };
}
