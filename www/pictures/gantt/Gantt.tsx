// The Gantt chart on the page: its state, and what pointer and keys do to it.

import type { FigureRef } from "../export/figure.ts";
import { useFigure } from "../export/figure.ts";
import "./gantt.css";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { scheduleOf } from "../../core/schedule.ts";
import type { Selection } from "../../core/views.ts";
import { clamp } from "../../lib/numbers.ts";
import { classes, counted } from "../../ui/words.ts";
import { Frame } from "../frame/Frame.tsx";
import { type Point, pointOf } from "../frame/geometry.ts";
import { groupEntries } from "../frame/group-legend.tsx";
import { Stage } from "../frame/Stage.tsx";
import { Tooltip } from "../frame/Tooltip.tsx";
import { useSize } from "../frame/use-size.ts";
import { selectedRun, selectedRunOn, selectionOf } from "../model/selection.ts";
import type { PictureProps } from "../props.ts";
import { roundTime } from "../time/cursor-times.ts";
import { type ChartKind, LANES } from "./kind.ts";
import { Meters, meterEntries } from "./Meters.tsx";
import { useMarkedSchedules } from "./marked-schedules.ts";
import { dragging, Overview } from "./Overview.tsx";
import { Places } from "./Places.tsx";
import { useEditing } from "./use-editing.ts";
import { useViewport } from "./use-viewport.ts";

const FILE_WIDTH = 1200;

export interface GanttProps extends PictureProps {
  figure: FigureRef;
  kind?: ChartKind;
  /** They lie over the chart. */
  children?: ComponentChildren;
}

export function Gantt(props: GanttProps) {
  const { graphView, ours, theirs, selection, time, editing, kind = LANES } = props;
  const { hitAt } = kind;
  const { graph } = graphView;
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const schedules = useMarkedSchedules(props);
  const camera = useViewport(schedules, size, props, kind.layOut);
  const { layout } = camera;
  const [pointer, setPointer] = useState<Point>();
  const hit = pointer && !editing?.isHolding ? hitAt(layout, graph, pointer) : undefined;
  const current = selectedRun(props);
  const onTheirSide = editing && selectedRunOn("theirs", props);
  const handlers = useEditing(editing, stage, layout, onTheirSide && selectionOf("theirs", onTheirSide.run));

  const latest = useRef(props);
  latest.current = props;
  const clicked = useRef<Selection | undefined>(undefined);
  // Only a new selection moves the chart; a better answer leaves the user's zoom alone.
  useLayoutEffect(() => {
    const wasClicked = selection?.bar && selection.bar.index === clicked.current?.bar?.index;
    clicked.current = undefined;
    if (current && !wasClicked && !camera.isRestored)
      camera.reveal(current.run.bar, editing ? "only pan" : undefined);
  }, [selection?.task, selection?.bar?.index, selection?.bar?.side]);
  useLayoutEffect(() => {
    const aim = editing?.aim;
    if (aim) camera.reveal({ lane: aim.lane, start: aim.time, end: aim.time }, "only pan");
  }, [editing?.aim]);
  useLayoutEffect(() => {
    if (time !== undefined && (time < layout.from || time > layout.from + layout.span)) {
      camera.show({ from: time - layout.span / 10 });
    }
  }, [time]);

  /** Goes along the selected bar's lane and on into the next, and from one schedule into the other. */
  const selectNext = (direction: number) => {
    const order = (editing ? schedules.toReversed() : schedules).flatMap(({ side, schedule }) =>
      schedule.lanes.flatMap(({ runs }) => runs.map((run) => ({ side, run }))),
    );
    const at = order.findIndex(({ side, run }) => side === current?.side && run === current.run);
    const next = order[clamp(at + direction, 0, order.length - 1)];
    if (next) props.onSelect(selectionOf(next.side, next.run));
  };

  const legend = useMemo(() => kind.legendOf(schedules, groupEntries(props)), [schedules, kind]);
  const table = useMemo(
    () => kind.tableOf(schedules, graph, (next) => latest.current.onSelect(next)),
    [schedules, graph, kind],
  );
  const meters = useMemo(
    () => <Meters ours={ours} theirs={theirs === ours ? undefined : theirs} />,
    [ours, theirs],
  );
  const chart = useMemo(
    () => kind.draw({ layout, graph, ours, time }),
    [kind, schedules, size, layout.from, layout.span, layout.top, layout.rowHeight, graph, time],
  );
  const title = kind.title(ours);
  useFigure(props.figure, () => {
    const whole = kind.layOut(
      schedules,
      { width: FILE_WIDTH, height: kind.fileHeight(schedules) },
      layout,
      true,
    );
    return {
      title,
      width: whole.width,
      height: whole.overview.y,
      legend: [...legend.filter(({ isOff }) => !isOff), ...meterEntries(props)],
      drawing: kind.draw({ layout: whole, graph, ours, time, isFile: true }),
    };
  });

  const aside = (
    <>
      {meters}
      {kind.aside}
      {layout.isCrowded && (
        <button type="button" class="pic-link" onClick={() => camera.showAllLanes(!camera.showsAllLanes)}>
          {camera.showsAllLanes ? "Make the lanes legible" : `Show all ${counted(layout.lanes, "lane")}`}
        </button>
      )}
    </>
  );

  return (
    <Frame picture="timeline" noun="chart" legend={legend} aside={aside} camera={camera} table={table}>
      <Stage
        element={stage}
        label={title}
        camera={camera}
        keys={[
          ...handlers.keys,
          ...(kind.keys ?? []),
          [".", () => selectNext(1)],
          [",", () => selectNext(-1)],
          ["Enter", () => selectNext(0)],
          ["f", () => current && camera.reveal(current.run.bar, "zoom")],
          ["Escape", () => props.onSelect(undefined)],
        ]}
      >
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the stage around it takes the keys. */}
        <svg
          class={classes(
            "pic-canvas",
            (hit?.selection ?? hit?.action) && "is-pointing",
            editing && "is-editing",
          )}
          {...size}
          role="img"
          aria-label={title}
          onPointerMove={(event) => setPointer(event.buttons === 0 ? pointOf(event) : undefined)}
          onPointerLeave={() => setPointer(undefined)}
          onPointerDown={(event) =>
            handlers.onPress(editing && hitAt(layout, graph, pointOf(event))?.selection)
          }
          onWheel={kind.onWheel && ((event) => kind.onWheel?.(event, camera))}
          onClick={(event) => {
            if (handlers.takesClick()) return;
            const { selection, action } = hitAt(layout, graph, pointOf(event)) ?? {};
            clicked.current = selection;
            if (action) action();
            else props.onSelect(selection);
          }}
        >
          {chart}
          {editing && <Places layout={layout} editing={editing} />}
          <Overview layout={layout} schedule={scheduleOf(ours)} show={camera.show} />
          <rect
            class="handle is-scrubber"
            x={layout.left}
            width={layout.plotWidth}
            height={layout.axisHeight}
            {...dragging((share) => props.onTime(roundTime(ours, layout.from + share * layout.span)))}
          />
        </svg>
        {pointer && hit && <Tooltip tip={hit.tip} at={pointer} />}
      </Stage>
      {props.children}
    </Frame>
  );
}
