// Decides how each bar in view is drawn: as a shape of its own, or merged into a path.

import type { Box } from "../frame/geometry.ts";
import { type Run, runsBetween } from "../model/schedule.ts";
import { type ClassedPath, Crowd } from "./crowd.ts";
import { type Layout, lanesInView, type Panel } from "./layout.ts";
import { band, barBox, LEAST_LABELLED_HEIGHT } from "./places.ts";
import { LIGHTS, PLAIN } from "./sheets.ts";

/** The most bars in a panel that get elements of their own. Each takes up to four. */
const MOST_SHAPES = 250;
/** With more bars than that in view, only those with room for a name get elements, and fewer of them. */
const NAMED = { width: 22, most: 160 };
/** A flatter bar has no room for an outline. */
const LEAST_HEIGHT = 6;

export interface Shape extends Box {
  run: Run;
  light: string;
}

export interface Scene {
  shapes: Shape[];
  merged: ClassedPath[];
}

/** The length that a bar must exceed to be among the longest few that get shapes. */
function shapeThreshold(layout: Layout, runs: Run[][], count: number, height: number): number {
  if (height < (count > MOST_SHAPES ? LEAST_LABELLED_HEIGHT : LEAST_HEIGHT)) return Number.POSITIVE_INFINITY;
  if (count <= MOST_SHAPES) return -1;
  const least = (NAMED.width * layout.span) / layout.plotWidth;
  const lengths: number[] = [];
  for (const lane of runs) {
    for (const { bar } of lane) {
      if (bar.end >= layout.from && bar.end - bar.start > least) lengths.push(bar.end - bar.start);
    }
  }
  return new Float64Array(lengths).sort().at(-NAMED.most - 1) ?? least;
}

/** O(bars in view), and a bounded number of elements. */
export function sceneOf(layout: Layout, panel: Panel): Scene {
  const { schedule, lights } = panel.sheet;
  const runs = lanesInView(layout, panel).map((lane) => {
    const track = schedule.tracks[lane];
    return track ? runsBetween(track, layout.from, layout.from + layout.span) : [];
  });
  let count = 0;
  for (const lane of runs) for (const { bar } of lane) if (bar.end >= layout.from) count += 1;
  const threshold = shapeThreshold(layout, runs, count, band(layout, panel).height);
  const crowd = new Crowd(layout, panel, runs.length, count);
  const shapes: Shape[] = [];
  for (const lane of runs) {
    for (const run of lane) {
      const { bar } = run;
      const light = lights?.[run.index] ?? PLAIN;
      if (bar.end < layout.from || bar.end - bar.start <= threshold) crowd.add(run, light);
      else shapes.push({ run, light: LIGHTS[light] ?? "", ...barBox(layout, panel, bar) });
    }
  }
  return { shapes, merged: crowd.paths() };
}
