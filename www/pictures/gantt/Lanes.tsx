// A panel's lanes: their stripes, their names on the left and their utilisation on the right.

import type { IndexedLane, Schedule } from "../../core/schedule.ts";
import { formatShare, px } from "../../lib/numbers.ts";
import { boxPath } from "../frame/geometry.ts";
import { fitText, QUIET_SCALE } from "../frame/text.ts";
import { type Layout, lanesInView, type Panel, rowTop } from "./layout.ts";

const LINE_HEIGHT = 13;
const MIN_STRIPED_ROW = 6;
const TWO_LINE_ROW = 30;
const GAUGE_WIDTH = 24;

/** The share of the schedule's length in which the lane is busy. */
export function utilisation(schedule: Schedule, indexedLane: IndexedLane): number {
  return indexedLane.lane.share ?? (schedule.finish > 0 ? indexedLane.busy / schedule.finish : 0);
}

export function Lanes({ layout, panel }: { layout: Layout; panel: Panel }) {
  const { rowHeight, left, plotWidth, width } = layout;
  const { schedule } = panel.marked;
  const rows = lanesInView(layout, panel).flatMap((lane) => {
    const indexedLane = schedule.lanes[lane];
    return indexedLane
      ? { lane, indexedLane, top: rowTop(layout, panel, lane), share: utilisation(schedule, indexedLane) }
      : [];
  });
  // Where rows are too flat for a name each, every few get one.
  const every = Math.ceil(LINE_HEIGHT / rowHeight);
  const named = rows.filter(({ lane, top }) => {
    const middle = top + rowHeight / 2;
    return lane % every === every >> 1 && middle > panel.y + 4 && middle < panel.y + panel.height - 4;
  });
  const stripes = rows.filter(({ lane }) => lane % 2 === 0 && rowHeight >= MIN_STRIPED_ROW);
  const gaugeLeft = left + plotWidth + 8;
  const roomy = width - gaugeLeft > 2 * GAUGE_WIDTH;
  const gaugeHeight = Math.min(5, rowHeight * 0.8);
  const gauges = (length: (share: number) => number) =>
    rows
      .map(({ top, share }) =>
        boxPath(gaugeLeft, top + (rowHeight - gaugeHeight) / 2, length(share) * GAUGE_WIDTH, gaugeHeight),
      )
      .join("");
  return (
    <g>
      <path class="stripe" d={stripes.map(({ top }) => boxPath(0, top, width, rowHeight)).join("")} />
      {layout.load && (roomy || every > 1) && (
        <g>
          <path class="gauge" d={gauges(() => 1)} />
          <path class="solid style-main" d={gauges((share) => share)} />
        </g>
      )}
      {named.map(({ lane, indexedLane, top, share }) => {
        const middle = px(top + rowHeight / 2);
        const detail = rowHeight >= TWO_LINE_ROW && indexedLane.lane.detail;
        return (
          <g key={lane} class="lane">
            <text x="12" y={detail ? middle - 7 : middle}>
              {fitText(indexedLane.lane.name, left - 16)}
            </text>
            {detail && (
              <text class="quiet" x="12" y={middle + 7}>
                {fitText(detail, (left - 16) / QUIET_SCALE)}
              </text>
            )}
            {layout.load && (roomy || every === 1) && (
              <text class="quiet busy" x={width - 8} y={middle} text-anchor="end">
                {formatShare(share)}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}
