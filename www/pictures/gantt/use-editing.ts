// Turns the pointer and the keys into the picking up, aiming and dropping of a bar.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PickedStep } from "../../../pkg/core.js";
import type { Selection } from "../../core/views.ts";
import { clamp } from "../../lib/numbers.ts";
import type { KeyActions } from "../frame/camera.ts";
import { contains, type Point, pointIn } from "../frame/geometry.ts";
import type { EditingProps } from "../props.ts";
import type { Layout } from "./layout.ts";

/** A press that moves this many pixels is a drag. */
const DRAG_DISTANCE = 4;
/** A drop may miss the panel by this many pixels. */
const REACH = 12;

export interface EditingHandlers {
  /** `selection` is what lies under the pointer. */
  onPress: (selection: Selection | undefined) => void;
  /** Whether the click that comes now ends a drop, and so selects nothing. */
  takesClick: () => boolean;
  keys: KeyActions;
}

/** A press of the main button on the chart or in the tray, until it is let go. */
interface Gesture {
  from?: Point;
  /** The bar that was pressed. */
  pick?: PickedStep;
  isInTray?: boolean;
  hasMoved?: boolean;
  takesClick?: boolean;
}

/** A press that moves elsewhere on the chart pans it. */
const isDrag = ({ hasMoved, pick, isInTray }: Gesture): boolean => Boolean(hasMoved && (pick || isInTray));

function pickOf(selection: Selection | undefined): PickedStep | undefined {
  return selection?.bar?.side === "theirs" ? { task: selection.task, bar: selection.bar.index } : undefined;
}

function targetAt(layout: Layout, point: Point): [lane: number, time: number] | undefined {
  const panel = layout.panels.find(({ marked }) => marked.side === "theirs");
  if (
    !panel ||
    !contains({ x: 0, y: panel.y - REACH, width: layout.width, height: panel.height + 2 * REACH }, point)
  )
    return undefined;
  const lane = Math.floor(panel.top + (point.y - panel.y) / layout.rowHeight);
  return [clamp(lane, 0, panel.marked.schedule.lanes.length - 1), Math.max(0, layout.timeAt(point.x))];
}

export function useEditing(
  editing: EditingProps | undefined,
  stage: RefObject<HTMLElement | null>,
  layout: Layout,
  selected: Selection | undefined,
): EditingHandlers {
  const latest = useRef({ editing, layout });
  latest.current = { editing, layout };
  const gesture = useRef<Gesture>({});

  // On the window, since a drag may start in the tray and may leave the chart.
  useLayoutEffect(() => {
    if (!editing) return undefined;
    const begin = (event: PointerEvent) => {
      const [element, target] = [stage.current, event.target as Element];
      const isInTray = target.closest("[data-drags-to-chart]") !== null;
      const counts =
        element && event.button === 0 && event.isPrimary && (isInTray || element.contains(target));
      gesture.current = counts ? { from: pointIn(element, event), isInTray } : {};
    };
    const follow = (event: PointerEvent) => {
      const [{ editing, layout }, now] = [latest.current, gesture.current];
      if (!editing || !stage.current) return undefined;
      const point = pointIn(stage.current, event);
      if (
        now.from &&
        !now.hasMoved &&
        Math.hypot(point.x - now.from.x, point.y - now.from.y) >= DRAG_DISTANCE
      ) {
        now.hasMoved = true;
        if (now.pick) editing.onPick(now.pick);
      }
      const target = isDrag(now) || editing.isHolding ? targetAt(layout, point) : undefined;
      if (target) editing.onAim(...target);
      return target;
    };
    const end = (isOverLanes: boolean) => {
      const [{ editing }, ended] = [latest.current, gesture.current];
      const isTap = ended.from !== undefined && !ended.hasMoved && !ended.isInTray && editing?.isHolding;
      const drops = isOverLanes && (isDrag(ended) || Boolean(isTap));
      gesture.current = { takesClick: drops || isDrag(ended) };
      if (drops) editing?.onDrop();
      else if (isDrag(ended)) editing?.onCancel();
    };
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("pointerdown", begin, options);
    addEventListener("pointermove", follow, options);
    addEventListener("pointerup", (event) => end(follow(event) !== undefined), options);
    addEventListener("pointercancel", () => end(false), options);
    return () => listening.abort();
  }, [editing !== undefined]);

  const pick = pickOf(selected);
  const heldKeys = ({ onShift, onDrop, onCancel }: EditingProps): KeyActions => [
    ["ArrowLeft", () => onShift(0, -1)],
    ["ArrowRight", () => onShift(0, 1)],
    ["ArrowUp", () => onShift(-1, 0)],
    ["ArrowDown", () => onShift(1, 0)],
    ["Enter", onDrop],
    ["Escape", onCancel],
  ];
  return {
    onPress: (selection) => {
      if (gesture.current.from && !editing?.isHolding) gesture.current.pick = pickOf(selection);
    },
    takesClick: () => Boolean(editing && gesture.current.takesClick),
    keys: editing?.isHolding ? heldKeys(editing) : editing && pick ? [["m", () => editing.onPick(pick)]] : [],
  };
}
