// What is drawn over a panel's bars: chains of causes, the selection and faults.

import { NO_LANE, type Run } from "../../core/schedule.ts";
import { clamp, px } from "../../lib/numbers.ts";
import { arrowHead, type Box, type Point } from "../frame/geometry.ts";
import { barBox, plotX } from "./bar-geometry.ts";
import type { Layout, Panel } from "./layout.ts";

/** With more links than this in view, none is drawn, and only the highlights show the chain. */
const MAX_LINKS = 400;
const MAX_FAULTS = 50;

interface MarksProps {
  layout: Layout;
  panel: Panel;
}

export function Marks({ layout, panel }: MarksProps) {
  const { chain, critical, selected } = panel.marked;
  return (
    <g>
      <Links layout={layout} panel={panel} chain={chain} highlight="is-chain" />
      <Links layout={layout} panel={panel} chain={critical} highlight="is-critical" />
      {selected && <Waited layout={layout} panel={panel} run={selected} />}
      {selected && <Ring box={barBox(layout, panel, selected.bar)} />}
      <Faults layout={layout} panel={panel} />
    </g>
  );
}

export function Faults({ layout, panel }: MarksProps) {
  const { schedule, involved } = panel.marked;
  const faults = schedule.faults.filter(({ bar }) => touchesView(layout, bar.start, bar.end));
  return (
    <g>
      {involved.slice(0, MAX_FAULTS).map(({ bar, index }) => (
        <rect key={`with ${index}`} class="involved" {...barBox(layout, panel, bar)} rx="3" />
      ))}
      {faults.slice(0, MAX_FAULTS).map(({ bar, index }) => (
        <Fault key={index} box={barBox(layout, panel, bar)} panel={panel} />
      ))}
    </g>
  );
}

function touchesView({ from, span }: Layout, start: number, end: number): boolean {
  return end >= from && start <= from + span;
}

/** Arrows from each cause to the bar that it held up. Neighbours on a lane need none. */
function Links({ layout, panel, chain, highlight }: MarksProps & { chain: Run[]; highlight: string }) {
  let [lines, heads, count] = ["", "", 0];
  for (const [index, { bar }] of chain.entries()) {
    const cause = chain[index + 1]?.bar;
    if (!cause || bar.lane === NO_LANE || (cause.lane === bar.lane && cause.end >= bar.start)) continue;
    const leaves = Math.min(cause.end, bar.start);
    if (!touchesView(layout, leaves, bar.start)) continue;
    if (++count > MAX_LINKS) return null;
    const [source, target] = [barBox(layout, panel, cause), barBox(layout, panel, bar)];
    const from = { x: plotX(layout, leaves), y: source.y + source.height / 2 };
    const tip = { x: target.x + Math.min(7, target.width / 2), y: target.y + target.height / 2 };
    const bend: Point = { x: Math.min(from.x, tip.x), y: tip.y };
    lines += `M${px(from.x - Math.min(6, source.width / 2))} ${px(from.y)}H${px(bend.x)}V${px(bend.y)}H${px(tip.x - 2)}`;
    if (target.height >= 10) heads += arrowHead({ x: tip.x - 1, y: tip.y }, tip, 6);
  }
  if (count === 0) return null;
  return (
    <g class={highlight}>
      <path class="link" d={lines} />
      <path class="link-head" d={heads} />
    </g>
  );
}

/** A dotted line for the time that a run waited. */
export function Waited({ layout, panel, run: { bar } }: MarksProps & { run: Run }) {
  const { x, y } = barBox(layout, panel, bar);
  const ready = plotX(layout, bar.ready);
  const above = px(y - Math.min(3.5, layout.rowHeight * 0.07));
  return x - ready > 2 ? <path class="wait" d={`M${px(ready)} ${above - 3}v6m0 -3H${px(x)}`} /> : null;
}

/** It shows the selection however thin the bar is. */
function Ring({ box: { x, y, width, height } }: { box: Box }) {
  return width < 12 || height < 8 ? (
    <rect class="ring" x={x - 3} y={y - 3} width={width + 6} height={height + 6} rx="4" />
  ) : null;
}

function Fault({ box, panel }: { box: Box; panel: Panel }) {
  const x = clamp(box.x, panel.x + 6, panel.x + panel.width - 6);
  const y = box.y + Math.min(4, box.height / 2);
  return (
    <g>
      <rect class="fault" {...box} rx="3" />
      <FaultBadge x={x} y={y} />
    </g>
  );
}

export function FaultBadge({ x, y }: Point) {
  return (
    <g transform={`translate(${px(x)} ${px(y)})`}>
      <circle class="fault-badge" r="7" />
      <path class="fault-sign" d="M0 -3.5v3.7M0 3.3v.2" />
    </g>
  );
}
