// Turns wheel, drag and pinch into the moves of a camera.

import { pointers, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Camera } from "./camera.ts";
import { scaleOf } from "./geometry.ts";

/** A press that moves less than this many pixels is a click. */
const CLICK_DISTANCE = 4;
const PIXELS_PER_WHEEL_LINE = 16;

export const isSideways = (event: WheelEvent) =>
  event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);

/** One of an event's deltas, in pixels. */
export function wheelDistance({ deltaMode }: WheelEvent, delta: number): number {
  return delta * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
}

/** What would move nothing is left to the page, so that a picture does not trap scrolling. */
function isForCamera(event: Event, camera: Camera): boolean {
  if (event instanceof WheelEvent) {
    return !isSideways(event) && (event.ctrlKey || event.deltaY < 0 || camera.canZoomOut);
  }
  if ((event.target as Element).closest('[data-own-drag], .is-editing [data-side="theirs"]')) return false;
  if (event instanceof MouseEvent) return event.button === 0;
  return camera.canPan || (event as TouchEvent).touches.length > 1;
}

/** d3-zoom only reads the gestures: the camera has its own limits and scales. Returns how to stop. */
export function listenForGestures(element: HTMLElement, camera: () => Camera): () => void {
  let last = zoomIdentity;
  const behaviour = zoom<HTMLElement, unknown>()
    .clickDistance(CLICK_DISTANCE)
    .filter((event: Event) => isForCamera(event, camera()))
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      const before = last;
      last = transform;
      const [[x, y] = [0, 0]] = pointers(sourceEvent, element);
      const [oldX, oldY] = before.apply(transform.invert([x, y]));
      const factor = transform.k / before.k;
      const scale = scaleOf(element);
      camera().move({
        factor,
        around: { x: oldX / scale, y: oldY / scale },
        dx: (x - oldX) / scale,
        dy: (y - oldY) / scale,
      });
    });
  select(element)
    .call(behaviour)
    .on("dblclick.zoom", null)
    .on("wheel.pan", (event: WheelEvent) => {
      if (!isSideways(event)) return;
      event.preventDefault();
      camera().move({ dx: -wheelDistance(event, event.deltaX || event.deltaY) });
    });
  return () => select(element).on(".zoom .pan", null);
}
