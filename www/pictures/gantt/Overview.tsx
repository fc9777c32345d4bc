// The overview strip of the whole schedule, and the scroll bar of the lanes. Both can be dragged.

import { useMemo } from "preact/hooks";
import type { Schedule } from "../../core/schedule.ts";
import { clamp } from "../../lib/numbers.ts";
import type { Box } from "../frame/geometry.ts";
import { BoxMerger } from "./box-merger.ts";
import { type Layout, lanesOverflow, type Viewport } from "./layout.ts";

/** More lanes than this share rows. */
const MAX_ROWS = 7;
const MIN_HANDLE = 6;

interface OverviewProps {
  layout: Layout;
  schedule: Schedule;
  show: (viewport: Partial<Viewport>) => void;
}

/** Marks the pixels that bars cover, row by row, with a difference array and its prefix sums. O(bars + pixels). */
function overviewPath({ timeline }: Schedule, end: number, width: number, height: number): string {
  const rows = clamp(timeline.lanes.length, 1, MAX_ROWS);
  const columns = Math.ceil(width) + 2;
  const changes = new Int32Array(rows * columns);
  const count = (cell: number, change: number) => {
    changes[cell] = (changes[cell] ?? 0) + change;
  };
  for (const bar of timeline.bars) {
    const row = Math.floor((bar.lane * rows) / timeline.lanes.length) * columns;
    count(row + Math.floor((bar.start / end) * (width - 1)), 1);
    count(row + Math.floor((bar.end / end) * (width - 1)) + 1, -1);
  }
  const merger = new BoxMerger(0.5);
  const rowHeight = (height - 4) / rows;
  let covering = 0;
  changes.forEach((change, cell) => {
    covering += change;
    const [x, row] = [cell % columns, Math.floor(cell / columns)];
    if (covering > 0) merger.add(x, x + 1, 2 + (row + 0.15) * rowHeight, rowHeight * 0.7);
  });
  return merger.paths().dense;
}

/** Calls `onDrag` with the pointer's place in the element, as shares of its width and height. */
export function dragging(onDrag: (x: number, y: number) => void) {
  const report = (event: PointerEvent) => {
    const { left, top, width, height } = (event.currentTarget as Element).getBoundingClientRect();
    onDrag(clamp((event.clientX - left) / width, 0, 1), clamp((event.clientY - top) / height, 0, 1));
  };
  return {
    "data-own-drag": true,
    onClick: (event: MouseEvent) => event.stopPropagation(),
    onPointerDown: (event: PointerEvent) => {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      report(event);
    },
    onPointerMove: (event: PointerEvent) => {
      if ((event.currentTarget as Element).hasPointerCapture(event.pointerId)) report(event);
    },
  };
}

export function Overview({ layout, schedule, show }: OverviewProps) {
  const { overview: box, end, from, span } = layout;
  const bars = useMemo(
    () => overviewPath(schedule, end, box.width, box.height),
    [schedule, end, box.width, box.height],
  );
  const width = Math.max(MIN_HANDLE, (span / end) * box.width);
  const x = box.x + Math.min((from / end) * box.width, box.width - width);
  return (
    <g class="overview">
      <text class="quiet" x="12" y={box.y + box.height / 2}>
        overview
      </text>
      <rect class="gauge" {...box} rx="3" />
      <path class="solid style-quiet" transform={`translate(${box.x} ${box.y})`} d={bars} />
      <rect class={span < end ? "window" : "window is-whole"} {...box} x={x} width={width} rx="3" />
      <rect class="handle" {...box} {...dragging((share) => show({ from: share * end - span / 2 }))} />
      {lanesOverflow(layout) &&
        layout.panels
          .filter(({ height }) => height === layout.panelHeight)
          .map((panel) => <LaneScroll key={panel.marked.side} layout={layout} panel={panel} show={show} />)}
    </g>
  );
}

function LaneScroll({ layout, panel, show }: Omit<OverviewProps, "schedule"> & { panel: Box }) {
  const rows = panel.height / layout.rowHeight;
  const height = Math.max(2 * MIN_HANDLE, (rows / layout.lanes) * panel.height);
  const y = panel.y + (layout.top / (layout.lanes - rows)) * (panel.height - height);
  const scroll = dragging((_, share) => show({ top: share * layout.lanes - rows / 2 }));
  return (
    <g>
      <rect class="solid style-quiet" x={layout.width - 5} y={y} width="4" height={height} rx="2" />
      <rect class="handle" x={layout.width - 14} y={panel.y} width="14" height={panel.height} {...scroll} />
    </g>
  );
}
