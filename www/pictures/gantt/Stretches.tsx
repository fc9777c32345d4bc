// The stretches of a lane that are no bar: its breaks, its set-ups, and the work that is past its due date.
// Each kind is one path, in which stretches less than a pixel apart join.

import type { Timeline } from "../../../pkg/core.js";
import { runsBetween } from "../../core/schedule.ts";
import { memoize } from "../../lib/cache.ts";
import { countLeading, px } from "../../lib/numbers.ts";
import { barBox, barExtent, plotX } from "./bar-geometry.ts";
import { BoxMerger } from "./box-merger.ts";
import { type Layout, lanesInView, type Panel, rowTop } from "./layout.ts";

/** A set-up's share of the height of a bar, and that of the line under late work. */
const SETUP_HEIGHT = 0.5;
const LATE_HEIGHT = { share: 0.2, most: 5 };

interface StretchesProps {
  layout: Layout;
  panel: Panel;
}

/** Which kinds a timeline has. */
export const stretchesOf = memoize(
  ({ bars, lanes, resources }: Timeline) => ({
    hasBreaks: [...lanes, ...resources].some(({ breaks }) => breaks),
    hasSetups: bars.some(({ setup }) => setup),
    hasLateWork: bars.some(({ end, due = end }) => end > due),
  }),
  new WeakMap<Timeline, Record<"hasBreaks" | "hasSetups" | "hasLateWork", boolean>>(),
);

function pathOf(boxes: BoxMerger): string {
  const { dense, sparse } = boxes.paths();
  return dense + sparse;
}

interface Row {
  breaks?: [number, number][];
  top: number;
  height: number;
}

export function breaksPath(layout: Layout, rows: Row[]): string {
  const boxes = new BoxMerger(1);
  for (const { breaks = [], top, height } of rows) {
    const first = countLeading(breaks, ([, end]) => end < layout.from);
    const last = countLeading(breaks, ([start]) => start <= layout.from + layout.span);
    for (const [start, end] of breaks.slice(first, last))
      boxes.add(plotX(layout, start), plotX(layout, Math.min(end, layout.end)), top, height);
  }
  return pathOf(boxes);
}

/** They go over the bars, so that a pause shows. */
export function Stretches({ layout, panel }: StretchesProps) {
  const { timeline, lanes } = panel.marked.schedule;
  const { hasBreaks, hasSetups, hasLateWork } = stretchesOf(timeline);
  const { inset, height } = barExtent(layout, panel);
  const thickness = Math.min(LATE_HEIGHT.most, Math.max(1, height * LATE_HEIGHT.share));
  const [setups, late, until] = [new BoxMerger(1), new BoxMerger(1), layout.from + layout.span];
  const inView = lanesInView(layout, panel);
  for (const index of hasSetups || hasLateWork ? inView : []) {
    const [lane, top] = [lanes[index], rowTop(layout, panel, index) + inset];
    if (!lane) continue;
    // The set-up of the first bar beyond the view may reach into it.
    const next = lane.runs[countLeading(lane.runs, ({ bar }) => bar.start <= until)] ?? [];
    for (const { bar } of runsBetween(lane, layout.from, until).concat(next)) {
      const { start, end, setup, due = end } = bar;
      const y = top + (height * (1 - SETUP_HEIGHT)) / 2;
      if (setup) setups.add(plotX(layout, start - setup), plotX(layout, start), y, height * SETUP_HEIGHT);
      if (end > due)
        late.add(
          plotX(layout, Math.max(start, due)),
          plotX(layout, end),
          top + height - thickness,
          thickness,
        );
    }
  }
  const rows = inView.map((lane) => ({
    breaks: timeline.lanes[lane]?.breaks,
    top: rowTop(layout, panel, lane),
    height: layout.rowHeight,
  }));
  return (
    <g class="stretches">
      {hasBreaks && <path class="break" d={breaksPath(layout, rows)} />}
      {hasSetups && <path class="setup" d={pathOf(setups)} />}
      {hasLateWork && <path class="late" d={pathOf(late)} />}
      <DueLine layout={layout} panel={panel} />
    </g>
  );
}

/** From the end of the selected bar to its due date. */
function DueLine({ layout, panel }: StretchesProps) {
  const bar = panel.marked.selected?.bar;
  if (bar?.due === undefined) return null;
  const { y, height } = barBox(layout, panel, bar);
  const path = `M${px(plotX(layout, bar.end))} ${px(y + height + 1)}H${px(plotX(layout, bar.due))}m0 -4v7`;
  return <path class={`tail-line style-${bar.end > bar.due ? "missed" : "good"}`} d={path} />;
}
