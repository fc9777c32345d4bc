// Redraws timelines and the marks of an edit with places on the axis for their times. Bars keep their indices.

import type { Bar, Place, Timeline } from "../../../../pkg/core.js";
import type { EditingProps } from "../../props.ts";
import type { Scale } from "./scale.ts";

type Breaks = [number, number][] | undefined;

function placedBar(bar: Bar, scale: Scale): Bar {
  const { dates, ready, setup, due } = bar;
  const [start, end] = dates
    ? [scale.place(dates.start), scale.place(dates.end)]
    : [scale.start(bar.start), scale.end(bar.end)];
  const isLate = due !== undefined && bar.end > due;
  return {
    ...bar,
    start,
    end: Math.max(start, end),
    ready: ready < bar.start ? Math.min(start, scale.start(ready)) : start,
    setup: setup && start - scale.start(bar.start - setup),
    due: due === undefined ? undefined : isLate ? scale.end(due) : Math.max(end, scale.end(due)),
  };
}

export function onScale(timeline: Timeline, scale: Scale): Timeline {
  const { calendar } = scale;
  if (!calendar) return timeline;
  const placed = (breaks: Breaks): Breaks => breaks?.map(([from, to]) => [scale.start(from), scale.end(to)]);
  const bars = timeline.bars.map((bar) => placedBar(bar, scale));
  return {
    ...timeline,
    axis: { ...timeline.axis, whole: false, end: bars.reduce((last, { end }) => Math.max(last, end), 0) },
    calendar: { ...calendar, times: calendar.dates.map(scale.place) },
    bars,
    lanes: timeline.lanes.map((lane) => ({ ...lane, breaks: placed(lane.breaks) })),
    markers: timeline.markers.map((marker) => ({ ...marker, time: scale.place(marker.date ?? 0) })),
    resources: timeline.resources.map((resource) => ({
      ...resource,
      times: resource.times.map((time, step) => (resource.loads[step] ? scale.start(time) : scale.end(time))),
      breaks: placed(resource.breaks),
    })),
  };
}

export function placeOnScale(place: Place, scale: Scale): Place {
  return { ...place, time: scale.start(place.time) };
}

/** `aim` is on the scale already, since the chart follows it by its identity. */
export function editingOnScale(editing: EditingProps, aim: Place | undefined, scale: Scale): EditingProps {
  const { places, outline, onAim } = editing;
  return {
    ...editing,
    aim,
    places: places?.map((place) => placeOnScale(place, scale)),
    outline: outline && { ...outline, start: scale.start(outline.start), end: scale.end(outline.end) },
    onAim: (lane, place) => onAim(lane, scale.timeAt(place)),
  };
}
