// The Gantt chart's SVG, which is the same on the page and in a file.

import type { ComponentChildren } from "preact";
import type { Graph, Timeline } from "../../../pkg/core.js";
import type { Box } from "../frame/geometry.ts";
import { Axis, Cursor } from "./Axis.tsx";
import { Bars, DeferredBars } from "./Bars.tsx";
import { Lanes } from "./Lanes.tsx";
import { LoadPlot } from "./LoadPlot.tsx";
import type { Layout } from "./layout.ts";
import { Marks } from "./Marks.tsx";
import { PanelHead } from "./PanelHead.tsx";
import { ResourcePlot } from "./ResourcePlot.tsx";
import { Stretches } from "./Stretches.tsx";

/** Outlines and bars of no length reach this far past the ends of the axis. */
const CLIP_MARGIN = 2;

export interface ChartProps {
  layout: Layout;
  graph: Graph;
  ours: Timeline;
  time?: number;
  /** A file is drawn in one go. */
  isFile?: boolean;
  /** In place of the plain one. */
  axis?: ComponentChildren;
}

/** A nested SVG cuts off what overflows it, with no id that could clash. */
export function clippedTo({ x, y, width, height }: Box) {
  return { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}`, overflow: "hidden" };
}

export function Chart({ layout, graph, ours, time, isFile, axis }: ChartProps) {
  const AllBars = isFile ? Bars : DeferredBars;
  const [first] = layout.panels;
  return (
    <g class="gantt">
      {layout.panels.map((panel) => (
        <svg
          key={panel.marked.side}
          role="presentation"
          {...clippedTo({ ...panel, x: 0, width: layout.width })}
        >
          <Lanes layout={layout} panel={panel} />
        </svg>
      ))}
      {axis ?? <Axis layout={layout} timeline={ours} />}
      {layout.load && (
        <text class="quiet" x={layout.width - 8} y={layout.axisHeight - 12} text-anchor="end">
          {layout.width - layout.left - layout.plotWidth > 60 && "busy"}
        </text>
      )}
      {layout.panels.map((panel) => (
        <g key={panel.marked.side} data-side={panel.marked.side}>
          <svg
            role="presentation"
            {...clippedTo({ ...panel, x: panel.x - CLIP_MARGIN, width: panel.width + 2 * CLIP_MARGIN })}
          >
            <AllBars layout={layout} panel={panel} graph={graph}>
              <Stretches layout={layout} panel={panel} />
            </AllBars>
            <Marks layout={layout} panel={panel} />
            {panel.marked.schedule.runs.length === 0 && (
              <text
                class="quiet"
                x={panel.x + panel.width / 2}
                y={panel.y + panel.height / 2}
                text-anchor="middle"
              >
                Nothing is scheduled
              </text>
            )}
          </svg>
          <PanelHead layout={layout} panel={panel} graph={graph} />
        </g>
      ))}
      {layout.load && ours.resources.length > 0 && <ResourcePlot layout={layout} box={layout.load} />}
      {layout.load && ours.resources.length === 0 && first && (
        <LoadPlot layout={layout} box={layout.load} schedule={first.marked.schedule} />
      )}
      {time !== undefined && <Cursor layout={layout} timeline={ours} time={time} />}
    </g>
  );
}
