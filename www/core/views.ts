// The page's own types for what gets drawn, beside those that are generated from Rust.

import type { GraphView, TaskId, Timeline } from "../../pkg/core.js";

export type Whose = "expected" | "yours" | "recorded" | "earlier" | { title: string };

/** What the pictures of one case show. */
export interface CaseViews {
  graphView: GraphView;
  ours: Timeline;
  /** The expected output's schedule, where it describes one; or else the run that the input records. */
  theirs?: Timeline;
  /** Whose that is. By default it is the expected one. */
  whose?: Whose;
}

export interface Selection {
  task: TaskId;
  /** Which of the task's bars was picked, if one was. */
  bar?: { side: "ours" | "theirs"; index: number };
}

/** The part of the chart that is in view. It is kept in time and lanes, so it outlasts an answer. */
export interface Viewport {
  from: number;
  /** Infinite while the chart is fitted, whatever its length. */
  span: number;
  /** The lane at the top, with its fraction. */
  top: number;
}

export type RowsBy = "tasks" | "people" | "machines";

/** How the chart of a project is shown. */
export interface ProjectView {
  /** By default it has a row for each task. */
  rows?: RowsBy;
  /** The indices of the summaries that are folded, among the outline's rows. By default only a large plan has any. */
  folded?: number[];
  showsFileDates?: boolean;
}
