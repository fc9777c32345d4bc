// The names of a panel's longest bars, where those are too flat or too short to hold them.

import type { Graph } from "../../../pkg/core.js";
import { nameOf, type Run } from "../../core/schedule.ts";
import { clamp, px } from "../../lib/numbers.ts";
import type { Box } from "../frame/geometry.ts";
import { fitName, QUIET_SCALE, textWidth } from "../frame/text.ts";
import { barBox, MIN_LABELLED_HEIGHT } from "./bar-geometry.ts";
import type { Layout, Panel } from "./layout.ts";

const LABEL = { height: 16, padding: 5, maxWidth: 190, gap: 3 };
/** A bar that holds this much of its name needs no more. */
const TELLING_WIDTH = 56;

function overlaps(a: Box, b: Box): boolean {
  const { gap } = LABEL;
  return (
    a.x < b.x + b.width + gap &&
    b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap &&
    b.y < a.y + a.height + gap
  );
}

/** On the bar if it is long enough, and else after it or before it. */
function placesFor(bar: Box, width: number, panel: Panel): Box[] {
  const { height, gap } = LABEL;
  const y = clamp(bar.y + (bar.height - height) / 2, panel.y, panel.y + panel.height - height);
  const starts =
    bar.width > 1.5 * width
      ? [0.5, 0.05, 0.95].map((share) => bar.x + share * (bar.width - width))
      : [bar.x + bar.width + gap, bar.x - gap - width];
  return starts
    .filter((x) => x >= panel.x && x + width <= panel.x + panel.width)
    .map((x) => ({ x, y, width, height }));
}

interface CalloutsProps {
  layout: Layout;
  panel: Panel;
  graph: Graph;
  /** Longest first. */
  runs: Run[];
}

export function Callouts({ layout, panel, graph, runs }: CalloutsProps) {
  const taken: Box[] = [];
  return runs.map(({ bar, index }) => {
    const [box, name] = [barBox(layout, panel, bar), nameOf(graph, bar.task)];
    const text = fitName(name, Math.min(LABEL.maxWidth, panel.width / 2));
    if (box.height >= MIN_LABELLED_HEIGHT && box.width > Math.min(TELLING_WIDTH, textWidth(text) + 5))
      return null;
    const label = placesFor(box, textWidth(text) * QUIET_SCALE + 2 * LABEL.padding, panel).find(
      (place) => !taken.some((other) => overlaps(place, other)),
    );
    if (!label || taken.some((other) => other.height === LABEL.height && overlaps(box, other))) return null;
    taken.push(label, box);
    return (
      <g key={index} class="callout">
        <rect class="callout-ring" {...box} rx="1.5" />
        <rect {...label} rx="4" />
        <text x={px(label.x + label.width / 2)} y={px(label.y + label.height / 2)}>
          {text}
        </text>
      </g>
    );
  });
}
