// Folds a large graph by group. The result is a small graph of its own, whose nodes are called slots here.

import type { Graph, GraphView, Node, TaskId } from "../../../pkg/core.js";
import { counted, formatted } from "../../ui/words.ts";
import type { Groups } from "../model/groups.ts";
import { layerGroups } from "./layer-groups.ts";
import { MAX_WHOLE_NODES } from "./layout/protocol.ts";

/** The groups with the most work get a fold each, and the others share one. */
const MAX_FOLDS = 12;
/** A click on a fold takes this many tasks out of it. */
const TASKS_A_CLICK = 8;
/** In place of a group's index: the fold of all tasks that have none of their own. */
const OTHERS = -1;

export interface Fold {
  group: number;
  /** The tasks that it holds. */
  tasks: TaskId[];
}

export interface Folding {
  graph: Graph;
  slotOf: Uint16Array;
  /** What each slot shows. */
  slots: (TaskId | Fold)[];
}

/** What a graph is folded by: its own groups, or else its layers. Nothing if it is small, or has one layer. */
export function foldingGroups(graphView: GraphView, own: Groups): Groups | undefined {
  if (graphView.graph.nodes.length <= MAX_WHOLE_NODES) return undefined;
  const groups = own.byIndex.length > 1 ? own : layerGroups(graphView);
  return groups.byIndex.length > 1 ? groups : undefined;
}

/**
 * `clicks` has a fold's group for each click on it; where there is no room, the oldest go back in. A fold gives
 * up the `preferred` tasks first, and then its longest. The `selected` task is never folded.
 */
export function fold(
  graph: Graph,
  groups: Groups,
  clicks: number[],
  preferred: TaskId[],
  selected?: TaskId,
): Folding {
  const own = groups.ranked.slice(0, MAX_FOLDS).map(({ index }) => index);
  const folds = new Map([...own, OTHERS].map((group): [number, Fold] => [group, { group, tasks: [] }]));
  graph.nodes.forEach(({ group = OTHERS }, task) => {
    if (task !== selected)
      (folds.get(groups.ofTask.get(task) ?? group) ?? folds.get(OTHERS))?.tasks.push(task);
  });

  const shown = selected === undefined ? [] : [selected];
  const isPreferred = new Set(preferred);
  const weight = (task: TaskId) =>
    isPreferred.has(task) ? Number.MAX_VALUE : (graph.nodes[task]?.duration ?? 0);
  for (const group of new Set(clicks)) folds.get(group)?.tasks.sort((a, b) => weight(b) - weight(a));
  const firstShown = clicks.length - Math.floor((MAX_WHOLE_NODES - folds.size - 1) / TASKS_A_CLICK);
  for (const [click, group] of clicks.entries()) {
    const tasks = folds.get(group)?.tasks ?? [];
    (click < firstShown ? tasks : shown).push(...tasks.splice(0, TASKS_A_CLICK));
  }

  const slots = [
    ...[...folds.values()].flatMap((each): (TaskId | Fold)[] =>
      each.tasks.length > 1 ? [each] : each.tasks,
    ),
    ...shown,
  ];
  const slotOf = new Uint16Array(graph.nodes.length);
  for (const [index, slot] of slots.entries())
    for (const task of typeof slot === "number" ? [slot] : slot.tasks) slotOf[task] = index;
  const nodeOf = (slot: TaskId | Fold): Node[] => {
    if (typeof slot === "number") return graph.nodes.slice(slot, slot + 1);
    const [group, count] = [groups.byIndex[slot.group], slot.tasks.length];
    const detail = clicks.includes(slot.group) ? `${formatted(count)} more` : counted(count, "task");
    return [
      {
        name: group?.name ?? "other groups",
        group: group?.index,
        detail,
        kind: "task",
        line: 0,
        duration: undefined,
      },
    ];
  };
  return { graph: { ...graph, nodes: slots.flatMap(nodeOf) }, slotOf, slots };
}
