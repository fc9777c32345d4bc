// Zooming and panning the Gantt chart.

import { useRef, useState } from "preact/hooks";
import type { Bar } from "../../../pkg/core.js";
import { clamp } from "../../lib/numbers.ts";
import type { Camera, Move } from "../frame/camera.ts";
import type { Size } from "../frame/geometry.ts";
import type { PictureProps } from "../props.ts";
import { FITTED, type Layout, lanesOverflow, type layOut, ROW, type Viewport } from "./layout.ts";
import type { MarkedSchedule } from "./marked-schedules.ts";

/** A bar that is narrower than this, or in a flatter row, is zoomed to when it is revealed. */
const REVEALED = { width: 6, row: 8 };
/** With no more lanes than this, flat rows are no reason to zoom: the whole says more. */
const FEW_LANES = 12;
/** How many times its own length is shown around a bar that is zoomed to. */
const CONTEXT = 12;

export interface GanttCamera extends Camera {
  layout: Layout;
  show: (viewport: Partial<Viewport>) => void;
  /** Whether this render shows a zoom that came from outside, as in a link. */
  isRestored: boolean;
  showsAllLanes: boolean;
  showAllLanes: (showsAll: boolean) => void;
  /** Brings a bar into view, and moves no more than that takes. Without a `way`, it zooms only if the bar is too small to see. */
  reveal: (bar: Pick<Bar, "lane" | "start" | "end">, way?: "zoom" | "only pan") => void;
}

/** The viewport is `zoom` whenever that or the graph changes, and follows the user's moves in between. */
export function useViewport(
  schedules: MarkedSchedule[],
  size: Size,
  props: PictureProps,
  arrange: typeof layOut,
): GanttCamera {
  const {
    zoom,
    onZoom,
    graphView: { graph },
  } = props;
  // A ref, since several moves can come between two frames and each builds on the last.
  const state = useRef<{ graph?: unknown; zoom?: Viewport; viewport: Viewport }>({ viewport: FITTED });
  const [, redraw] = useState(FITTED);
  const [showsAllLanes, showAllLanes] = useState(false);
  const isGiven = state.current.graph !== graph || state.current.zoom !== zoom;
  if (isGiven) state.current = { graph, zoom, viewport: zoom ?? FITTED };
  const now = (change?: Partial<Viewport>) =>
    arrange(schedules, size, { ...state.current.viewport, ...change }, showsAllLanes);

  const show = (change: Partial<Viewport>) => {
    const next = now(change);
    const { from, span, top, end } = next;
    const isWhole = span >= end * (1 - 1e-9);
    const isFitted = change === FITTED || (isWhole && !lanesOverflow(next));
    const viewport = isFitted ? FITTED : { from, span: isWhole ? FITTED.span : span, top };
    state.current.viewport = viewport;
    if (onZoom) {
      // What is told is stored as JSON, which has no infinity.
      state.current.zoom = isFitted
        ? undefined
        : { from, span: Math.min(viewport.span, Number.MAX_SAFE_INTEGER), top };
      onZoom(state.current.zoom);
    }
    redraw(viewport);
  };

  const move = ({ factor = 1, around, dx = 0, dy = 0 }: Move) => {
    const old = now();
    const { span, rowHeight } = now({ span: old.span / factor });
    const share = around ? clamp((around.x - old.left) / old.plotWidth, 0, 1) : 0.5;
    const panel = around && old.panels.findLast(({ y }) => y <= around.y);
    const depth = panel ? Math.min(around.y - panel.y, panel.height) : 0;
    show({
      span,
      from: old.from + share * old.span - (share + dx / old.plotWidth) * span,
      top: old.top + depth / old.rowHeight - (depth + dy) / rowHeight,
    });
  };

  const reveal: GanttCamera["reveal"] = (bar, way) => {
    const old = now();
    const length = bar.end - bar.start;
    const tooThin = length > 0 && (length / old.span) * old.plotWidth < REVEALED.width;
    const readable = (old.span * old.rowHeight) / ROW.readable;
    const isFlat = old.rowHeight < REVEALED.row && old.lanes > FEW_LANES;
    let span = old.span;
    if (way === "zoom") span = Math.min(length * 3 || span / CONTEXT, readable);
    else if (!way) span = Math.min(tooThin ? length * CONTEXT * 2 : span, isFlat ? readable : span);
    const next = now({ span });
    const inTime = span === old.span && bar.end >= old.from && bar.start <= old.from + span;
    const rows = next.panelHeight / next.rowHeight;
    const inLanes = bar.lane >= next.top && bar.lane + 1 <= next.top + rows;
    show({
      span,
      from: inTime ? old.from : bar.start - Math.max(next.span - length, next.span / CONTEXT) / 2,
      top: inLanes ? next.top : bar.lane + 0.5 - rows / 2,
    });
  };

  const layout = now();
  const canZoomOut = layout.span < layout.end;
  const fit = () => show(FITTED);
  const [canPan, isRestored] = [canZoomOut || lanesOverflow(layout), isGiven && zoom !== undefined];
  return { layout, show, reveal, move, fit, canZoomOut, canPan, isRestored, showsAllLanes, showAllLanes };
}
