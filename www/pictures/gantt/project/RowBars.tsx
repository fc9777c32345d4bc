// What a row of a project's chart has on the axis: its bar, diamond or bracket, with float, deadline and people.

import { dateParts } from "../../../core/calendar.ts";
import type { Run } from "../../../core/schedule.ts";
import { px } from "../../../lib/numbers.ts";
import { classes } from "../../../ui/words.ts";
import { type Box, boxPath } from "../../frame/geometry.ts";
import { fitText, QUIET_SCALE, textWidth } from "../../frame/text.ts";
import { barBox, plotX } from "../bar-geometry.ts";
import { type Layout, type Panel, rowTop } from "../layout.ts";
import { HIGHLIGHT_CLASSES, PLAIN } from "../marked-schedules.ts";
import { breaksPath } from "../Stretches.tsx";
import { isMilestone, isSummary, type Row } from "./rows.ts";

/** From a bar's end to its label, which leaves room for an arrow to turn. */
const LABEL = { gap: 12, most: 220 };
const DEADLINE_WIDTH = 5;

export const diamondPath = (x: number, y: number, half: number): string =>
  `M${px(x)} ${px(y - half)}l${half} ${half}l${-half} ${half}l${-half} ${-half}z`;

/** A band with a tooth under each end. */
export function bracketPath({ x, y, width, height }: Box): string {
  const [band, tooth] = [px(height * 0.45), px(Math.min(5, width / 2))];
  return `M${px(x)} ${px(y + 1)}h${px(width)}v${band + 5}l${-tooth} -5H${px(x + tooth)}l${-tooth} 5z`;
}

/** An arrow that points down at a date. */
export const deadlinePath = (x: number, y: number): string =>
  `M${px(x - 1.5)} ${px(y - 7)}h3v7h3.5l-5 6.5l-5 -6.5h3.5z`;

interface RowProps {
  layout: Layout;
  panel: Panel;
  row: Row;
  lane: number;
}

export function TaskBar({ layout, panel, row, run }: Omit<RowProps, "lane"> & { run: Run }) {
  const { side, highlights } = panel.marked;
  const { x, y, width, height } = barBox(layout, panel, run.bar);
  const highlight = HIGHLIGHT_CLASSES[highlights?.[run.index] ?? PLAIN];
  const style =
    side === "theirs" && layout.panels.length > 1 ? "trail" : row.isCritical ? "critical" : "main";
  const done = plotX(layout, run.bar.start + row.done * (run.bar.end - run.bar.start)) - x;
  return (
    <g class={classes("bar", `style-${style}`, highlight)} data-task={row.name}>
      {isMilestone(row) ? (
        <path
          class={classes("shape milestone", highlight, row.done === 1 && "is-done")}
          d={diamondPath(x + width / 2, y + height / 2, px(height / 2 + 1))}
        />
      ) : (
        <rect
          class={classes("shape", highlight)}
          x={px(x)}
          y={px(y)}
          width={px(width)}
          height={px(height)}
          rx="3"
        />
      )}
      {row.done > 0 && !isMilestone(row) && (
        <path class="solid progress" d={boxPath(x, y + height * 0.3, Math.max(0, done), height * 0.4)} />
      )}
    </g>
  );
}

function boxOf({ layout, panel, row: { first, last }, lane }: RowProps): Box | undefined {
  return first && last && barBox(layout, panel, { lane, start: first.start, end: last.end });
}

export function SummaryBar(props: RowProps) {
  const [box, { row, layout }] = [boxOf(props), props];
  if (!box || !row.first || !row.last) return null;
  const done = plotX(layout, row.first.start + row.done * (row.last.end - row.first.start)) - box.x - 2;
  return (
    <g class="summary-bar" data-summary={row.name}>
      <path class="bracket" d={bracketPath(box)} />
      {done > 0 && (
        <path
          class="bracket-done"
          d={boxPath(box.x + 1, box.y + 1 + box.height * 0.15, done, box.height * 0.15)}
        />
      )}
    </g>
  );
}

/** What lies behind a row's bar: the dates of the file, and the float. */
export function Behind({ showsFileDates, ...props }: RowProps & { showsFileDates: boolean }) {
  const [box, { layout, panel, row, lane }] = [boxOf(props), props];
  const own =
    showsFileDates && row.inFile && barBox(layout, panel, { lane, start: row.inFile[0], end: row.inFile[1] });
  const slack = box && row.latestEnd !== undefined ? plotX(layout, row.latestEnd) - box.x - box.width : 0;
  return (
    <>
      {own && (
        <path
          class="in-file"
          d={
            isMilestone(row)
              ? diamondPath(own.x + own.width / 2, own.y + own.height / 2 + 3, px(own.height / 2))
              : boxPath(own.x, own.y + own.height - 2, own.width, 6)
          }
        />
      )}
      {box && slack > 1 && (
        <path class="float" d={`M${px(box.x + box.width)} ${px(box.y + box.height - 0.5)}h${px(slack)}v-4`} />
      )}
    </>
  );
}

/** A row's leave, its deadline and its label. A row whose bar is out of view points to it. */
export function Beside(props: RowProps) {
  const [box, { layout, panel, row, lane }] = [boxOf(props), props];
  if (!box || !row.first || !row.last) return null;
  const middle = px(rowTop(layout, panel, lane) + layout.rowHeight / 2);
  const [left, right, { deadline }] = [panel.x, panel.x + panel.width, row];
  const due = deadline && plotX(layout, deadline.time);
  const reach = isMilestone(row) ? box.height / 2 : 0;
  const [start, end] = [box.x - reach, box.x + box.width + reach];
  const lateUntil = row.lateRow?.last ? plotX(layout, row.lateRow.last.end) : end - reach;
  const side = row.last.end < layout.from ? -1 : row.first.start > layout.from + layout.span ? 1 : 0;

  const isInTheWayOf = (text: string) =>
    due !== undefined &&
    due > end - DEADLINE_WIDTH &&
    due < end + LABEL.gap + textWidth(text) * QUIET_SCALE + DEADLINE_WIDTH;
  const date = isMilestone(row) && row.last.dates && dateParts(row.last.dates.end).slice(1, 3).join(" ");
  // After the sign of a deadline, a date would be taken for that.
  const words = date && !isInTheWayOf(`${date}, ${row.who}`) ? [date, row.who] : [row.who];
  const text = side || isSummary(row) ? "" : fitText(words.filter(Boolean).join(", "), LABEL.most);
  const width = textWidth(text) * QUIET_SCALE;
  const after = (due !== undefined && isInTheWayOf(text) ? due : end) + LABEL.gap;
  const before =
    Math.min(start, due !== undefined && due > start - width - 2 * LABEL.gap ? due : start) - LABEL.gap;
  const isBefore = after + width > right && before - width > left;
  return (
    <>
      {row.away.length > 0 && (
        <path class="break" d={breaksPath(layout, [{ breaks: row.away, top: box.y, height: box.height }])} />
      )}
      {deadline && due !== undefined && (
        <g class={`deadline style-${deadline.style}`} data-deadline={row.name}>
          {deadline.style === "missed" && (
            <path
              class="late"
              d={boxPath(due, box.y + box.height + 1.5, Math.max(0, lateUntil - due), 2.5)}
            />
          )}
          {deadline.time >= layout.from && deadline.time <= layout.from + layout.span && (
            <path class="deadline-sign" d={deadlinePath(due, middle)} />
          )}
        </g>
      )}
      {text && (
        <text
          class="quiet who"
          x={px(isBefore ? before : after)}
          y={middle}
          text-anchor={isBefore ? "end" : undefined}
        >
          {isBefore ? text : fitText(text, (right - after) / QUIET_SCALE)}
        </text>
      )}
      {side !== 0 && (
        <path
          class="chevron"
          d={`M${side > 0 ? right - 6 : left + 6} ${middle - 3}l${3 * side} 3l${-3 * side} 3`}
        />
      )}
    </>
  );
}
