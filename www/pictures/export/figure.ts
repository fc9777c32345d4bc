// The ref through which a picture hands over a drawing of itself, to be saved as a file.

import type { ComponentChildren, RefObject } from "preact";
import { useImperativeHandle } from "preact/hooks";
import type { Size } from "../frame/geometry.ts";
import type { LegendEntry } from "../frame/Legend.tsx";

/** A picture at the size that suits a file. */
export interface Figure extends Size {
  title: string;
  note?: string;
  legend: LegendEntry[];
  drawing: ComponentChildren;
}

/** A mounted picture puts here the function that draws it for a file. That gives nothing until it is ready. */
export type FigureRef = RefObject<(() => Figure | undefined) | null>;

export function useFigure(ref: FigureRef, figure: () => Figure | undefined): void {
  useImperativeHandle(ref, () => figure);
}
