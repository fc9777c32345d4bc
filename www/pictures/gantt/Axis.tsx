// The time axis with its grid, and the time cursor.

import { scaleLinear } from "d3-scale";
import type { Timeline } from "../../../pkg/core.js";
import { spokenTime } from "../../core/calendar.ts";
import { clamp, px } from "../../lib/numbers.ts";
import { formatted } from "../../ui/words.ts";
import { BOLD_SCALE, FONT_SIZE, fitText, textWidth } from "../frame/text.ts";
import { stepAt } from "../model/states.ts";
import { plotX } from "./bar-geometry.ts";
import { type Layout, plotBottom } from "./layout.ts";

const TICK_PADDING = 44;

const SLANT_DEGREES = 32;
/** The size of slanted commands in gantt.css, against ordinary labels. */
const SLANTED_SCALE = 10 / FONT_SIZE;

interface AxisProps {
  layout: Layout;
  timeline: Timeline;
}

function ticksOf({ from, span, plotWidth }: Layout, whole: boolean): number[] {
  const widest = textWidth(formatted(Math.round(from + span))) + (span < 5 && !whole ? 30 : 0);
  const count = Math.max(1, plotWidth / (widest + TICK_PADDING));
  const ticks = scaleLinear([from, from + span], [0, 1]).ticks(whole ? Math.min(count, span) : count);
  return whole ? ticks.filter(Number.isInteger) : ticks;
}

export function Axis({ layout, timeline }: AxisProps) {
  const { axisHeight, from, span, plotWidth, left, showsCommands } = layout;
  const stepped = timeline.steps.length > 0;

  const ticks = showsCommands
    ? Array.from({ length: Math.ceil(span) + 1 }, (_, index) => Math.floor(from) + index + 1)
    : ticksOf(layout, timeline.axis.whole);
  // Command n covers the times from n - 1 to n, and is labelled in the middle.
  const labelled = ticks.filter((tick) => !stepped || (tick - 0.5 >= from && tick - 0.5 <= from + span));
  const bottom = plotBottom(layout);
  const grid = ticks
    .filter((tick) => tick <= from + span)
    .map((tick) => `M${px(layout.x(tick))} ${axisHeight - 4}V${px(bottom)}`);
  const titleOf = (tick: number) => timeline.steps[tick - 1]?.title ?? "";
  const slanted = showsCommands && labelled.some((tick) => textWidth(titleOf(tick)) > plotWidth / span);
  const slant = (SLANT_DEGREES * Math.PI) / 180;
  return (
    <g class="axis">
      <path class="rule grid" d={grid.join("")} />
      <path class="rule" d={`M${left} ${axisHeight}h${plotWidth}`} />
      <text class="quiet" x="12" y={axisHeight - 12}>
        {fitText(timeline.axis.label, left - 18)}
      </text>
      {labelled.map((tick) => {
        const x = px(layout.x(stepped ? tick - 0.5 : tick));
        const room = Math.min((axisHeight - 12) / Math.sin(slant), (layout.width - x) / Math.cos(slant));
        return slanted ? (
          <text
            key={tick}
            class="step"
            transform={`translate(${x - 3} ${axisHeight - 7}) rotate(${-SLANT_DEGREES})`}
          >
            {fitText(titleOf(tick), room / SLANTED_SCALE)}
          </text>
        ) : (
          <text key={tick} class="quiet tick" x={x} y={axisHeight - 12} text-anchor="middle">
            {showsCommands ? titleOf(tick) : formatted(tick)}
          </text>
        );
      })}
    </g>
  );
}

/** A line with its time, or a band over the current command. */
export function Cursor({ layout, timeline, time }: AxisProps & { time: number }) {
  const { axisHeight, left, plotWidth } = layout;
  const bottom = plotBottom(layout);
  if (timeline.steps.length > 0) {
    const step = stepAt(timeline, time);
    const edge = (time: number) => clamp(layout.x(time), left, left + plotWidth);
    const [x, width] = [edge(step), edge(step + 1) - edge(step)];
    return width > 0 ? (
      <rect class="cursor-band" x={x} y={axisHeight} width={width} height={bottom - axisHeight} rx="2" />
    ) : null;
  }
  if (time < layout.from || time > layout.from + layout.span) return null;
  const x = px(plotX(layout, time));
  const label = spokenTime(timeline, time, time >= timeline.axis.end) ?? formatted(time);
  const width = textWidth(label) * BOLD_SCALE + 12;
  const middle = clamp(x, width / 2, layout.width - width / 2);
  return (
    <g class="cursor">
      <path d={`M${x} ${axisHeight - 4}V${px(bottom)}`} />
      <rect x={middle - width / 2} y={axisHeight - 21} width={width} height="17" rx="8.5" />
      <text x={middle} y={axisHeight - 12.5}>
        {label}
      </text>
    </g>
  );
}
