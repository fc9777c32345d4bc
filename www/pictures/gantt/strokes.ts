// Collects many small boxes into a few paths, and joins those that touch.

import { boxPath } from "../frame/geometry.ts";

interface Stroke {
  path: string;
  /** The box that can still grow. */
  left: number;
  right: number;
  y: number;
  height: number;
}

/** One path for each name. Boxes must come row by row, from left to right. */
export class Strokes {
  readonly #strokes = new Map<string, Stroke>();
  readonly #grain: number;

  /** Boxes that are less than `grain` pixels apart become one. */
  constructor(grain: number) {
    this.#grain = grain;
  }

  /** No box is thinner than a pixel, so none vanishes. */
  add(name: string, left: number, end: number, y: number, height: number): void {
    const right = Math.max(end, left + 1);
    const open = this.#strokes.get(name);
    if (!open) this.#strokes.set(name, { path: "", left, right, y, height });
    else if (open.y === y && left - open.right < this.#grain) open.right = Math.max(open.right, right);
    else Object.assign(open, { path: closed(open), left, right, y, height });
  }

  paths(): [name: string, path: string][] {
    return [...this.#strokes].map(([name, stroke]) => [name, closed(stroke)]);
  }
}

function closed({ path, left, right, y, height }: Stroke): string {
  return path + boxPath(left, y, right - left, height);
}
