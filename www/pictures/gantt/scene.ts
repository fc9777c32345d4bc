// Decides how each bar in view is drawn: as a shape of its own, or merged into a path.

import type { Bar, Style } from "../../../pkg/core.js";
import type { Box } from "../frame/geometry.ts";
import { clamp } from "../model/numbers.ts";
import { type Run, runsBetween } from "../model/schedule.ts";
import { type Layout, lanesInView, type Panel, rowTop } from "./layout.ts";
import { LIGHTS } from "./sheets.ts";
import { Strokes } from "./strokes.ts";

/** The most bars in a panel that get elements of their own. Each takes up to eight. */
const MOST_SHAPES = 300;
/** With more bars than this in view, gaps of a few pixels are closed too, to keep the paths short. */
const MOST_BOXES = 12_000;
/** A shape is at least this wide, so that a bar of no length shows. */
export const LEAST_WIDTH = 3;
/** A flatter bar has no room for an outline. */
const LEAST_HEIGHT = 6;
/** Bars are cut this far outside the plot, since browsers misdraw huge coordinates. */
const OVERHANG = 8;

export interface Shape extends Box {
  run: Run;
  light: string;
}

export interface Scene {
  shapes: Shape[];
  /** Classes and path data. */
  merged: [string, string][];
}

/** The position of a time, kept near the plot. */
export function plotX(layout: Layout, time: number): number {
  return clamp(layout.x(time), layout.left - OVERHANG, layout.left + layout.plotWidth + OVERHANG);
}

/** A bar's place within its row. Tails run below it. */
function band({ rowHeight }: Layout, panel: Panel): { inset: number; height: number } {
  const inset = rowHeight * (rowHeight < 12 ? 0.1 : 0.14);
  return { inset, height: rowHeight - 2 * inset - (panel.sheet.hasTails ? rowHeight * 0.14 : 0) };
}

export function barBox(layout: Layout, panel: Panel, bar: Bar): Box {
  const { inset, height } = band(layout, panel);
  const left = plotX(layout, bar.start);
  const length = plotX(layout, bar.end) - left;
  const width = Math.max(length, LEAST_WIDTH);
  return { x: left - (width - length) / 2, y: rowTop(layout, panel, bar.lane) + inset, width, height };
}

/** The length that a bar must exceed to be among the longest few that get shapes. */
function shapeThreshold(layout: Layout, runs: Run[][], count: number): number {
  if (count <= MOST_SHAPES) return -1;
  const least = (2 * LEAST_WIDTH * layout.span) / layout.plotWidth;
  const lengths: number[] = [];
  for (const lane of runs) {
    for (const { bar } of lane) {
      if (bar.end >= layout.from && bar.end - bar.start > least) lengths.push(bar.end - bar.start);
    }
  }
  return new Float64Array(lengths).sort().at(-MOST_SHAPES - 1) ?? least;
}

/** A bar too thin for its phases takes the style of the longest. */
function prevailingStyle(bar: Bar): Style {
  let { style, start } = bar;
  let longest = 0;
  for (const phase of bar.phases) {
    if (phase.end - start > longest) [style, longest] = [phase.style, phase.end - start];
    start = phase.end;
  }
  return style;
}

/** O(bars in view), and a bounded number of elements. */
export function sceneOf(layout: Layout, panel: Panel): Scene {
  const { schedule, lights, differing } = panel.sheet;
  const runs = lanesInView(layout, panel).map((lane) => {
    const track = schedule.tracks[lane];
    return track ? runsBetween(track, layout.from, layout.from + layout.span) : [];
  });
  let count = 0;
  for (const lane of runs) for (const { bar } of lane) if (bar.end >= layout.from) count += 1;
  const { inset, height } = band(layout, panel);
  const threshold = height < LEAST_HEIGHT ? Number.POSITIVE_INFINITY : shapeThreshold(layout, runs, count);
  const crowded = count > MOST_BOXES;
  const grain = crowded ? Math.max(1, (runs.length * layout.plotWidth) / (2 * MOST_BOXES)) : 0.5;
  const [tails, bars, marks] = [new Strokes(grain), new Strokes(grain), new Strokes(grain)];
  const shapes: Shape[] = [];

  for (const lane of runs) {
    for (const run of lane) {
      const { bar } = run;
      const light = LIGHTS[lights?.[run.index] ?? -1] ?? "";
      const inView = bar.end >= layout.from;
      if (inView && bar.end - bar.start > threshold) {
        shapes.push({ run, light, ...barBox(layout, panel, bar) });
        continue;
      }
      const y = rowTop(layout, panel, bar.lane) + inset;
      const [left, right] = [plotX(layout, bar.start), plotX(layout, bar.end)];
      if (bar.tail !== undefined && bar.tail > Math.max(bar.end, layout.from)) {
        const classes = lights ? "tail style-trail is-dim" : "tail style-trail";
        tails.add(classes, right, plotX(layout, bar.tail), y + height + inset / 2, Math.min(3, inset * 1.5));
      }
      if (!inView) continue;
      // A gap after a wide bar keeps it apart from the next.
      const gap = !crowded && right - left >= LEAST_WIDTH ? 0.8 : 0;
      const isLit = light !== "" && light !== LIGHTS[0];
      if (isLit || bar.phases.length === 0 || right - left < 2 * LEAST_WIDTH) {
        (isLit ? marks : bars).add(
          `merged style-${prevailingStyle(bar)} ${light}`,
          left,
          right - gap,
          y,
          height,
        );
      } else {
        let from = left;
        for (const phase of bar.phases) {
          const to = Math.min(plotX(layout, phase.end), right - gap);
          if (to - from > 0.5) bars.add(`merged style-${phase.style} ${light}`, from, to, y, height);
          from = to;
        }
      }
      if (differing.has(run)) marks.add("differs", left, right - gap, y, Math.min(3, height / 3));
    }
  }
  return { shapes, merged: [...tails.paths(), ...bars.paths(), ...marks.paths()] };
}
