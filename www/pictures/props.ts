// What the page gives the pictures. They know views, and no problem.

import type { Curve, Graph, TaskId, Timeline } from "../../pkg/core.js";

/** One case's graph. `edges` holds three numbers an edge: from, to and kind. */
export interface Network {
  graph: Graph;
  edges: Uint32Array;
}

export interface Selection {
  task: TaskId;
  /** Which of the task's bars was picked, if one was. */
  bar?: { side: "ours" | "theirs"; index: number };
}

export interface PictureProps {
  network: Network;
  ours: Timeline;
  /** The expected output's schedule, where it describes one. */
  theirs?: Timeline;
  selection?: Selection;
  onSelect: (selection: Selection | undefined) => void;
  showCritical: boolean;
  /** The time cursor, if it is on. */
  time?: number;
  onTime: (time: number | undefined) => void;
}

export interface CurveProps {
  curve: Curve;
  machines: number;
  onPick: (machines: number) => void;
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

/** A picture as a file that stands alone on any background. */
export type PictureFile = (picture: "timeline" | "graph", format: "svg" | "png") => Promise<Blob>;
