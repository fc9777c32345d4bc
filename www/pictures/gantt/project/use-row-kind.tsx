// The chart with a row for each task: its folds, and what it puts in the place of the lanes.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Timeline } from "../../../../pkg/core.js";
import { scheduleOf } from "../../../core/schedule.ts";
import { memoize } from "../../../lib/cache.ts";
import { counted } from "../../../ui/words.ts";
import { pointOf } from "../../frame/geometry.ts";
import { isSideways, wheelDistance } from "../../frame/gestures.ts";
import type { PictureProps } from "../../props.ts";
import type { ChartKind } from "../kind.ts";
import { lanesOverflow } from "../layout.ts";
import type { MarkedSchedule } from "../marked-schedules.ts";
import { type Steps, stepFinder } from "./chains.ts";
import { RowChart } from "./RowChart.tsx";
import { hitRow, legendOfRows, tableOfRows } from "./row-descriptions.ts";
import { columnsOf, heightOfRows, layOutRows, namesWidthOf, type Sheet } from "./row-layout.ts";
import {
  byRow,
  fold,
  foldedAtFirst,
  foldedByLevel,
  isSummary,
  type Row,
  rowsOf,
  summariesOver,
} from "./rows.ts";
import type { Scale } from "./scale.ts";
import { TimeAxis } from "./TimeAxis.tsx";

/** The axis runs this share past the last bar, for its label, and takes in deadlines up to this share past it. */
const ROOM = { label: 0.08, deadline: 0.35 };

const NONE: number[] = [];

function axisEnd(rows: Row[], timelines: Timeline[], showsFileDates: boolean): number {
  const last = Math.max(...timelines.map(({ axis }) => axis.end));
  return rows.reduce(
    (end, { deadline, inFile }) =>
      Math.max(
        end,
        deadline && deadline.time < last * (1 + ROOM.deadline) ? deadline.time * 1.02 : 0,
        showsFileDates && inFile ? inFile[1] * 1.02 : 0,
      ),
    last * (1 + ROOM.label),
  );
}

/** `timelines` are on the scale, ours first. It gives them by row, or nothing if the first has no outline. */
export function useRowKind(
  props: PictureProps,
  timelines: Timeline[],
  scale: Scale,
): { kind: ChartKind; timelines: Timeline[] } | undefined {
  const { project = {}, selection } = props;
  const latest = useRef(props);
  latest.current = props;
  const [ours] = timelines;
  const whole = useMemo(() => {
    if (!ours?.outline) return undefined;
    const all = rowsOf(ours, ours.outline, scale);
    const { links } = ours.outline;
    return {
      all,
      links,
      foldedAtFirst: foldedAtFirst(all),
      stepsTo: stepFinder(all, links),
      namesWidth: namesWidthOf(all),
      columns: columnsOf(all),
    };
  }, [ours, scale]);

  const { folded = whole?.foldedAtFirst ?? NONE, showsFileDates = false } = project;
  // The summaries over a selected task open, and stay open.
  const selected =
    selection && folded.length > 0 ? whole?.all.find(({ task }) => task === selection.task) : undefined;
  const opened = summariesOver(whole?.all ?? [], selected).filter((index) => folded.includes(index));
  const kept = opened.length > 0 ? folded.filter((index) => !opened.includes(index)) : folded;
  useLayoutEffect(() => {
    if (kept !== folded) props.onProject?.({ folded: kept });
  });

  return useMemo(() => {
    if (!whole || !ours) return undefined;
    const { all, stepsTo } = whole;
    const [folding, end] = [fold(all, new Set(kept)), axisEnd(all, timelines, showsFileDates)];
    const drawn = timelines.map((timeline) => byRow(timeline, folding, end));
    const schedule = scheduleOf(drawn[0] ?? ours);
    const critical = all.flatMap(
      ({ isCritical, task = -1 }) => (isCritical && schedule.firstRun.get(task)) || [],
    );
    const sheet: Sheet = {
      ...whole,
      ...folding,
      showsFileDates,
      critical: stepsTo(schedule, critical),
      chainOf: memoize(
        (marked: MarkedSchedule) => stepsTo(marked.schedule, marked.chain),
        new WeakMap<MarkedSchedule, Steps>(),
      ),
    };
    const setFolded = (next: number[]) => {
      const { selection, onSelect, onProject } = latest.current;
      const row = selection && all.find(({ task }) => task === selection.task);
      if (summariesOver(all, row).some((index) => next.includes(index))) onSelect(undefined);
      onProject?.({ folded: next });
    };
    const toggle = ({ index }: Row) =>
      setFolded(sheet.folded.has(index) ? kept.filter((other) => other !== index) : [...kept, index]);
    const [summaries, isFolded] = [all.filter(isSummary), sheet.shown.length < all.length];
    const kind: ChartKind = {
      title: ({ calendar, facts: [finish] }) =>
        `Gantt chart: ${counted(all.length - summaries.length, "task")}${calendar && finish ? `, until ${finish.value}` : ""}`,
      layOut: (schedules, size, viewport) => layOutRows(sheet, schedules, size, viewport),
      fileHeight: () => heightOfRows(sheet.shown.length),
      draw: (chart) => (
        <RowChart
          {...chart}
          sheet={sheet}
          axis={<TimeAxis layout={chart.layout} timeline={chart.ours} scale={scale} />}
        />
      ),
      hitAt: (layout, _, point) => hitRow(sheet, scale, layout, point, toggle),
      legendOf: (schedules) =>
        legendOfRows(sheet, schedules, () => latest.current.onProject?.({ showsFileDates: !showsFileDates })),
      tableOf: (schedules, _, onSelect) => tableOfRows(all, schedules, onSelect),
      keys: [
        ["[", () => setFolded(foldedByLevel(sheet, -1))],
        ["]", () => setFolded(foldedByLevel(sheet, 1))],
      ],
      aside: summaries.length > 0 && (
        <button
          type="button"
          class="pic-link"
          title="The keys [ and ] fold and unfold one level"
          onClick={() => setFolded(isFolded ? [] : summaries.map(({ index }) => index))}
        >
          {isFolded ? "Unfold all" : "Fold all"}
        </button>
      ),
      onWheel: (event, { layout, move }) => {
        if (
          isSideways(event) ||
          event.ctrlKey ||
          !lanesOverflow(layout) ||
          pointOf(event).y < layout.axisHeight
        )
          return;
        event.preventDefault();
        event.stopPropagation();
        move({ dy: -wheelDistance(event, event.deltaY) });
      },
    };
    return { kind, timelines: drawn };
  }, [whole, timelines, kept.join(), showsFileDates]);
}
