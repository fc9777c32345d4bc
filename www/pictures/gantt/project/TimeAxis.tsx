// The axis of a project's chart: a calendar in two tiers with its time off shaded, or else plain numbers.

import type { Timeline } from "../../../../pkg/core.js";
import { clamp, countLeading, px } from "../../../lib/numbers.ts";
import { boxPath } from "../../frame/geometry.ts";
import { BOLD_SCALE, QUIET_SCALE, textWidth } from "../../frame/text.ts";
import { Axis } from "../Axis.tsx";
import { type Layout, plotBottom } from "../layout.ts";
import type { Scale } from "./scale.ts";
import { type Cell, tiersOf } from "./tiers.ts";

/** Time off is shaded where it is this many pixels wide. Nights and lunch need more, or they would be a pattern. */
const MIN_SHADED = { days: 6, hours: 24 };
const PADDING = 6;

/** `calendar` is on the scale. A night that is too narrow to shade is cut from the days off beside it. */
function timeOff({ calendar }: Timeline, { from, span, plotWidth }: Layout): [number, number][] {
  const [edges, dayWidth] = [calendar?.times ?? [], plotWidth / span];
  const stretches: [number, number][] = [];
  const showsHours = dayWidth >= 4 * MIN_SHADED.hours;
  for (
    let at = Math.max(0, countLeading(edges, (edge) => edge < from) - 2) | 1;
    at + 1 < edges.length;
    at += 2
  ) {
    const [start = 0, end = 0] = [edges[at], edges[at + 1]];
    if (start > from + span) break;
    const [first, last] = showsHours ? [start, end] : [Math.ceil(start), Math.floor(end)];
    if ((last - first) * dayWidth >= (showsHours && last - first < 1 ? MIN_SHADED.hours : MIN_SHADED.days))
      stretches.push([first, last]);
  }
  return stretches;
}

export function TimeAxis({ layout, timeline, scale }: { layout: Layout; timeline: Timeline; scale: Scale }) {
  const { axisHeight, from, span, left, plotWidth } = layout;
  const middle = axisHeight / 2;
  if (!scale.calendar) {
    return (
      <g>
        <text class="strong" x={left} y={middle / 2 + 1}>
          {timeline.axis.label}
        </text>
        <Axis layout={layout} timeline={{ ...timeline, axis: { ...timeline.axis, label: "" } }} />
      </g>
    );
  }
  const { lower, upper } = tiersOf(scale, from, from + span, plotWidth / span);
  const [bottom, x] = [plotBottom(layout), (place: number) => clamp(layout.x(place), left, left + plotWidth)];
  const lines = (cells: Cell[], top: number, end = bottom) =>
    cells.map((cell) => (cell.from >= from ? `M${px(x(cell.from))} ${top}V${px(end)}` : "")).join("");
  const shaded = timeOff(timeline, layout).map(([start, end]) =>
    boxPath(x(start), axisHeight, x(end) - x(start), bottom - axisHeight),
  );
  const fitting = ({ names }: Cell, room: number, size: number) =>
    names.find((name) => textWidth(name) * size <= room);
  // The cells of a tier have one form of name, that which fits them all.
  const width = Math.max(...lower.map((cell) => cell.to - cell.from)) * (plotWidth / span);
  const form = Math.max(
    0,
    ...lower.map((cell) =>
      cell.names.indexOf(fitting(cell, width - PADDING, QUIET_SCALE) ?? cell.names.at(-1) ?? ""),
    ),
  );
  return (
    <g class="axis">
      <path class="time-off" d={shaded.join("")} />
      <path class="rule fine-grid" d={lines(lower, middle)} />
      <path
        class="rule"
        d={`${lines(upper, 3, middle)}${lines(upper, axisHeight)}M${left} ${axisHeight}h${plotWidth}M${left} ${middle}h${plotWidth}`}
      />
      {upper.map((cell) => (
        <text key={cell.from} class="strong period" x={px(x(cell.from) + PADDING)} y={middle / 2 + 1}>
          {fitting(cell, x(cell.to) - x(cell.from) - PADDING, BOLD_SCALE)}
        </text>
      ))}
      {lower.map((cell) => {
        const [name = "", start, end] = [cell.names[form], x(cell.from), x(cell.to)];
        // A day is named in its middle. A week or an hour is named by its start, and so there.
        const isCentred = !cell.isNamedByStart;
        return (
          textWidth(name) * QUIET_SCALE <= end - start - 2 &&
          (isCentred || cell.from >= from) && (
            <text
              key={cell.from}
              class="quiet tick"
              x={px(isCentred ? (start + end) / 2 : start + 3)}
              y={1.5 * middle}
              text-anchor={isCentred ? "middle" : undefined}
            >
              {name}
            </text>
          )
        );
      })}
    </g>
  );
}
