// What makes a kind of Gantt chart. All kinds share the frame, the zoom, the selection, the keys and the files.

import { type ComponentChildren, h } from "preact";
import type { Timeline } from "../../../pkg/core.js";
import { counted } from "../../ui/words.ts";
import type { KeyActions } from "../frame/camera.ts";
import { Chart, type ChartProps } from "./Chart.tsx";
import { tableOf } from "./descriptions.ts";
import { hitAt } from "./hit-test.ts";
import { fullHeight, layOut } from "./layout.ts";
import { legendOf } from "./legend.tsx";
import type { MarkedSchedule } from "./marked-schedules.ts";
import type { GanttCamera } from "./use-viewport.ts";

export interface ChartKind {
  title: (ours: Timeline) => string;
  layOut: typeof layOut;
  fileHeight: (schedules: MarkedSchedule[]) => number;
  draw: (props: ChartProps) => ComponentChildren;
  hitAt: typeof hitAt;
  legendOf: typeof legendOf;
  tableOf: typeof tableOf;
  keys?: KeyActions;
  /** It stands after the legend. */
  aside?: ComponentChildren;
  /** It hears the wheel before the zoom does. */
  onWheel?: (event: WheelEvent, camera: GanttCamera) => void;
}

const MAX_FILE_HEIGHT = 2400;

/** Bars on lanes. */
export const LANES: ChartKind = {
  title: ({ bars, lanes }) =>
    `Gantt chart: ${counted(bars.length, "bar")} on ${counted(lanes.length, "lane")}`,
  layOut,
  fileHeight: (schedules) => Math.min(fullHeight(schedules), MAX_FILE_HEIGHT),
  draw: (props) => h(Chart, props),
  hitAt,
  legendOf,
  tableOf,
};
