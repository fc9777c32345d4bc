// Hit testing: finds what lies under the pointer from its coordinates, since merged bars have no element.

import type { Graph } from "../../../pkg/core.js";
import { spokenDay, spokenTime } from "../../core/calendar.ts";
import { type IndexedLane, loadAt, nameOf, type Run, runsBetween } from "../../core/schedule.ts";
import type { Selection } from "../../core/views.ts";
import { formatShare } from "../../lib/numbers.ts";
import { counted, formatted, rounded } from "../../ui/words.ts";
import { contains, type Point } from "../frame/geometry.ts";
import type { Tip } from "../frame/Tooltip.tsx";
import { loadOf, plottedResources } from "../model/resources.ts";
import { selectionOf } from "../model/selection.ts";
import { stepAt } from "../model/states.ts";
import { MIN_WIDTH } from "./bar-geometry.ts";
import { describeTimes } from "./descriptions.ts";
import { utilisation } from "./Lanes.tsx";
import type { Layout, Panel } from "./layout.ts";
import type { MarkedSchedule } from "./marked-schedules.ts";
import { markersBeyond, markersInView } from "./PanelHead.tsx";

/** How many pixels the pointer may miss a thin bar or a marker by. */
const HIT_TOLERANCE = 4;
const LISTED_MARKERS = 6;

export interface Hit {
  tip: Tip;
  selection?: Selection;
  /** What a click does in place of selecting. */
  action?: () => void;
}

export function hitAt(layout: Layout, graph: Graph, point: Point): Hit | undefined {
  for (const panel of layout.panels) {
    const row = { ...panel, x: 0, width: layout.width };
    if (contains(row, point)) return hitLane(layout, panel, graph, point);
    if (contains({ ...row, y: panel.y - layout.headHeight }, point)) return hitMarker(layout, panel, point);
  }
  const schedule = layout.panels[0]?.marked.schedule;
  if (!schedule || point.x < layout.left) return undefined;
  const time = layout.timeAt(point.x);
  if (layout.load && contains(layout.load, point)) {
    const { running, ready } = loadAt(schedule, time);
    const uses = plottedResources(schedule.timeline).map(
      ({ resource }) =>
        `${resource.name}: ${formatted(loadOf(resource, time))} of ${formatted(resource.capacity)}`,
    );
    const moment = schedule.timeline.axis.whole ? Math.floor(time) : Number(time.toPrecision(6));
    // By person, a task may have several bars.
    const counts =
      schedule.timeline.outline && uses.length > 0 ? undefined : `${running} running, ${ready} ready`;
    return {
      tip: {
        title: spokenTime(schedule.timeline, time) ?? `At ${rounded(moment)}`,
        lines: [counts, ...uses],
      },
    };
  }
  const step = point.y < layout.axisHeight && schedule.timeline.steps[stepAt(schedule.timeline, time)];
  return step ? { tip: { title: step.title, lines: [step.note] } } : undefined;
}

function hitMarker(layout: Layout, panel: Panel, { x }: Point): Hit | undefined {
  const later = x > panel.x + panel.width + 2 * HIT_TOLERANCE ? markersBeyond(layout, panel) : [];
  if (later.length > 0) {
    const lines = later
      .sort((a, b) => a.time - b.time)
      .slice(0, LISTED_MARKERS)
      .map(({ label }) => label);
    return { tip: { title: `${counted(later.length, "deadline")} after the end of the axis`, lines } };
  }
  const distance = (time: number) => Math.abs(layout.x(time) - x);
  const [marker, ...others] = markersInView(layout, panel)
    .filter(({ time }) => distance(time) <= 2 * HIT_TOLERANCE)
    .sort((a, b) => distance(a.time) - distance(b.time));
  if (!marker) return undefined;
  const more = others.length > 0 ? `${counted(others.length, "more marker")} nearby` : undefined;
  return {
    tip: {
      title: marker.label,
      lines: [marker.date === undefined ? `At ${rounded(marker.time)}` : spokenDay(marker.date), more],
    },
    selection: { task: marker.task },
  };
}

function hitLane(layout: Layout, panel: Panel, graph: Graph, { x, y }: Point): Hit | undefined {
  const { marked } = panel;
  const indexedLane = marked.schedule.lanes[Math.floor(panel.top + (y - panel.y) / layout.rowHeight)];
  if (!indexedLane) return undefined;
  if (x >= panel.x - HIT_TOLERANCE && x <= panel.x + panel.width + HIT_TOLERANCE) {
    const run = nearestRun(layout, indexedLane, x);
    return run && { tip: runTip(marked, graph, indexedLane, run), selection: selectionOf(marked.side, run) };
  }
  const { name, detail, node } = indexedLane.lane;
  const busy = `${counted(indexedLane.runs.length, marked.schedule.timeline.outline ? "task" : "run")}, busy ${formatShare(utilisation(marked.schedule, indexedLane))} of the time`;
  return {
    tip: { title: name, lines: [detail, layout.load && busy] },
    selection: node === undefined ? undefined : { task: node },
  };
}

/** Of bars that overlap, the shortest wins, so that each can be reached. */
function nearestRun(layout: Layout, indexedLane: IndexedLane, x: number): Run | undefined {
  let best: { run: Run; miss: number; width: number } | undefined;
  for (const run of runsBetween(
    indexedLane,
    layout.timeAt(x - HIT_TOLERANCE),
    layout.timeAt(x + HIT_TOLERANCE),
  )) {
    const [left, right] = [layout.x(run.bar.start), layout.x(run.bar.end)];
    const width = right - left;
    const miss = Math.max(0, Math.abs(x - (left + right) / 2) - Math.max(width, MIN_WIDTH) / 2);
    if (miss <= HIT_TOLERANCE && (!best || (miss - best.miss || width - best.width) < 0))
      best = { run, miss, width };
  }
  return best?.run;
}

function runTip(
  { schedule: { timeline }, differing, side }: MarkedSchedule,
  graph: Graph,
  indexedLane: IndexedLane,
  run: Run,
): Tip {
  const { bar } = run;
  const labelOf = (style: string) => timeline.legend.find((key) => key.style === style)?.label;
  const phases = (bar.phases ?? []).map(({ style, end }, index, all) => {
    const length = end - (all[index - 1]?.end ?? bar.start);
    return `${labelOf(style) ?? "part"} ${rounded(length)}`;
  });
  const name = nameOf(graph, bar.task);
  const times = describeTimes(timeline, bar);
  const tail =
    (bar.tail ?? 0) > bar.end && `${labelOf("trail") ?? "followed"} until ${rounded(bar.tail ?? 0)}`;
  return {
    title: name,
    lines: [
      indexedLane.lane.name === name ? times : `${indexedLane.lane.name}, ${times}`,
      phases.join(", ") || (timeline.legend.length > 1 ? labelOf(bar.style) : undefined),
      bar.group === undefined ? undefined : `Group ${timeline.groups[bar.group]}`,
      bar.detail,
      tail || undefined,
      differing.has(run) ? `Not so in ${side === "ours" ? "the other output" : "ours"}` : undefined,
    ],
    fault: bar.fault,
  };
}
