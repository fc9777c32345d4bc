// Points, boxes and bits of path data.

import { px } from "../../lib/numbers.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

/** A frame writes tens of thousands of coordinates, and looking one up is much faster than writing a fraction. */
const TENTHS: (string | undefined)[] = new Array(50_000);

function written(value: number): string {
  const tenths = Math.round(value * 10);
  if (!(tenths >= 0 && tenths < TENTHS.length)) return String(px(value));
  TENTHS[tenths] ??= String(px(value));
  return TENTHS[tenths];
}

export function boxPath(x: number, y: number, width: number, height: number): string {
  const left = written(x);
  return `M${left} ${written(y)}h${written(width)}v${written(height)}H${left}z`;
}

/** An arrow's head, with its tip at `tip`, for a line that comes from `from`. */
export function arrowHead(from: Point, tip: Point, length = 7): string {
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const corner = (turn: number) =>
    `L${px(tip.x - length * Math.cos(angle + turn))} ${px(tip.y - length * Math.sin(angle + turn))}`;
  return `M${px(tip.x)} ${px(tip.y)}${corner(0.45)}${corner(-0.45)}z`;
}

/** How much larger than its own pixels an element is shown, as in the presentation view. */
export function scaleOf(element: Element): number {
  return Math.round((10 * element.getBoundingClientRect().width) / element.clientWidth) / 10 || 1;
}

export function pointIn(element: Element, { clientX, clientY }: MouseEvent): Point {
  const [{ left, top }, scale] = [element.getBoundingClientRect(), scaleOf(element)];
  return { x: (clientX - left) / scale, y: (clientY - top) / scale };
}

/** Where a mouse event is, within the element that listens for it. */
export function pointOf(event: MouseEvent): Point {
  return pointIn(event.currentTarget as Element, event);
}
