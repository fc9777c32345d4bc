// The views and the comparison that the results show.

import type { Comparison, Editable, Question, RuleSchedule, Timeline } from "../../pkg/core.js";
import type { CaseViews, Selection } from "../core/views.ts";
import { about } from "./catalogue.ts";
import { type Solved, solution } from "./solution.ts";
import { Store, useStore } from "./store.ts";
import type { NamedSelection } from "./view.ts";
import { UNLIMITED } from "./work.ts";

/** What a drawing is made from. */
export interface DrawingRequest {
  solved: Solved;
  caseIndex: number;
  expected: string;
  isYours: boolean;
  strict: boolean;
  rule?: string;
  isEditing: boolean;
  questionIndex?: number;
  /** Whether our answer is kept from a visitor who has a challenge. */
  hidesOurs: boolean;
}

/** Everything that the results show. It is replaced whole, so that its parts always agree. */
export interface Drawing extends DrawingRequest, CaseViews {
  comparison?: Comparison;
  /** Whether a long recorded run is still to be fetched. */
  isPartial?: boolean;
  /** Above an earlier run, the recorded one is drawn in the place of `ours`. */
  thisRun?: Timeline;
  editable?: Editable;
  ruleSchedule?: RuleSchedule;
  /** While there is one, `ours` is the run up to it. */
  question?: Question;
  /** Where there are several cases: the line of our output that each starts on. */
  ourCaseLines?: Uint32Array;
}

export const drawing = new Store<Drawing | undefined>(undefined);
/** Whether the drawing lags behind the solution. */
export const isDrawing = new Store(false);

/** Nothing while the pictures are those of an earlier input. */
export function useCurrentDrawing(): Drawing | undefined {
  const drawn = useStore(drawing);
  const summary = useStore(solution, (now) => (now.status === "solved" ? now.summary : undefined));
  return drawn?.solved.summary === summary ? drawn : undefined;
}

const MIN_LARGE_NODES = 2000;

/** Whether showing it must be split into several tasks, to keep the page responsive. */
export function isLarge({ graphView }: Drawing): boolean {
  return graphView.graph.nodes.length >= MIN_LARGE_NODES;
}

/** Not while the visitor is working it out. */
export function showsAnswer({ hidesOurs, questionIndex }: Drawing): boolean {
  return !hidesOurs && questionIndex === undefined;
}

/** How many tasks the schedule that is being edited must still get. */
export function unplacedTasks({ editable }: Drawing): number {
  return editable && !editable.allowsCopies ? editable.ready.length + editable.waiting.length : 0;
}

/** Whether the schedule that is being edited is still too incomplete to be judged. */
export function isUnfinished(drawn: Drawing): boolean {
  return unplacedTasks(drawn) > 0 || drawn.editable?.timeline.bars.length === 0;
}

/** Whether the other output is a schedule that breaks a rule, or has another value than ours. */
export function hasComparison(drawn: Drawing): boolean {
  const grade = drawn.comparison?.cases[drawn.caseIndex]?.grade;
  const differs = grade === "worse" || grade === "invalid" || grade === "better";
  return differs && about(drawn.solved.source.problem).drawsOutputs && !isUnfinished(drawn);
}

/** Finds a selection's task, and its bar, in a drawing. */
export function resolveSelection(drawn: Drawing, picked: NamedSelection | undefined): Selection | undefined {
  if (!picked) return undefined;
  const { nodes } = drawn.graphView.graph;
  const { name, task: hint = -1, bar } = picked;
  const task =
    nodes[hint]?.name === name ? hint : nodes.findIndex((node) => [node.name, node.id].includes(name));
  if (task < 0) return undefined;
  const bars = (bar && drawn[bar.side]?.bars) ?? [];
  const index =
    bar && bars[bar.index]?.task === task ? bar.index : bars.findIndex((other) => other.task === task);
  return bar && index >= 0 ? { task, bar: { side: bar.side, index } } : { task };
}

/** The number of identical machines, where it can be changed. A project has none until it is given some. */
export function machineCount({ solved, caseIndex, ours }: Drawing): number | undefined {
  const count = solved.summary.cases[caseIndex]?.machines;
  return count === UNLIMITED && ours.outline ? undefined : count;
}
