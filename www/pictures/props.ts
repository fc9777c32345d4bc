// The props that the page gives the pictures. Pictures know views, and no problem.

import type { Curve, PickedStep, Place, Risk, TaskId, Timeline } from "../../pkg/core.js";
import type { CaseViews, ProjectView, Selection, Viewport } from "../core/views.ts";

/** The chart's part in moving a bar of the other side by hand. */
export interface EditingProps {
  isHolding: boolean;
  places?: Place[];
  aim?: Place;
  /** Where the bar would run, and a few words on the result. */
  outline?: { lane: number; start: number; end: number };
  label?: string;
  onPick: (pick: PickedStep) => void;
  onAim: (lane: number, time: number) => void;
  onShift: (lanes: number, places: number) => void;
  onDrop: () => void;
  onCancel: () => void;
}

export interface PictureProps extends CaseViews {
  /** Our timeline, while it is hidden. It only gives the colours and a rough length of the axis, and `ours` is the other side's. */
  hidden?: Timeline;
  /** The timeline that gives the groups their colours and shares, where `ours` is redrawn from it. */
  coloured?: Timeline;
  editing?: EditingProps;
  selection?: Selection;
  onSelect: (selection: Selection | undefined) => void;
  showCritical: boolean;
  /** The index of the group that is highlighted. */
  group?: number;
  onGroup?: (group: number | undefined) => void;
  /** The tasks that the other output's broken rule is about. */
  involved?: TaskId[];
  /** The time cursor, if it is on. */
  time?: number;
  onTime: (time: number | undefined) => void;
  /** The part of the chart to show, unless it is all. The chart tells of each move of its own. */
  zoom?: Viewport;
  onZoom?: (zoom: Viewport | undefined) => void;
  project?: ProjectView;
  onProject?: (changes: ProjectView) => void;
}

export interface CurveProps {
  curve: Curve;
  machines: number;
  onPick: (machines: number) => void;
}

export interface OddsChartProps {
  risk: Risk;
  /** The end of the schedule. */
  planned: number;
}

export interface ProgressPlotProps {
  /** The best value at each moment that it changed. */
  history: readonly { seconds: number; value: number }[];
  /** How far the time axis runs. */
  seconds: number;
  bound?: number;
  /** Such as "makespan". */
  objective: string;
}
