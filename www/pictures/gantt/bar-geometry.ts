// Computes a bar's box in pixels.

import type { Bar } from "../../../pkg/core.js";
import { clamp } from "../../lib/numbers.ts";
import type { Box } from "../frame/geometry.ts";
import { type Layout, type Panel, rowTop } from "./layout.ts";

/** A shape is at least this wide, so that a bar of no length shows. */
export const MIN_WIDTH = 3;
export const MIN_LABELLED_HEIGHT = 10;
/** Bars are cut this far outside the plot, since browsers misdraw huge coordinates. */
const OVERHANG = 8;

/** The position of a time, kept near the plot. */
export function plotX(layout: Layout, time: number): number {
  return clamp(layout.x(time), layout.left - OVERHANG, layout.left + layout.plotWidth + OVERHANG);
}

/** A bar's place within its row. Tails run below it. */
export function barExtent({ rowHeight }: Layout, panel: Panel): { inset: number; height: number } {
  if (panel.extent) return panel.extent;
  const inset = rowHeight * (rowHeight < 30 ? 0.1 : 0.13);
  return {
    inset,
    height: rowHeight - 2 * inset - (panel.marked.hasTails && rowHeight >= 12 ? rowHeight * 0.14 : 0),
  };
}

export function barBox(layout: Layout, panel: Panel, bar: Pick<Bar, "lane" | "start" | "end">): Box {
  const { inset, height } = barExtent(layout, panel);
  const left = plotX(layout, bar.start);
  const length = plotX(layout, bar.end) - left;
  const width = Math.max(length, MIN_WIDTH);
  return { x: left - (width - length) / 2, y: rowTop(layout, panel, bar.lane) + inset, width, height };
}
