// Groups for a graph that has none: its layers.

import type { GraphView, TaskId } from "../../../pkg/core.js";
import { layersOf } from "../../core/layers.ts";
import { memoize } from "../../lib/cache.ts";
import type { Groups } from "../model/groups.ts";

/** Neighbouring layers share a group, so that there are at most this many. */
const MAX_GROUPS = 10;

export const layerGroups = memoize((graphView: GraphView): Groups => {
  const layers = layersOf(graphView);
  const depth = layers.reduce((deepest, layer) => Math.max(deepest, layer), 0) + 1;
  const size = Math.ceil(depth / MAX_GROUPS);
  const byIndex = Array.from({ length: Math.ceil(depth / size) }, (_, index) => {
    const [first, last] = [index * size + 1, Math.min(depth, (index + 1) * size)];
    const name = first === last ? `layer ${first}` : `layers ${first}–${last}`;
    return { index, name, share: 0, style: "main" };
  });
  const ofTask = new Map<TaskId, number>();
  for (const [task, layer] of layers.entries()) ofTask.set(task, Math.floor(layer / size));
  return { byIndex, ranked: byIndex, ofTask };
}, new WeakMap<GraphView, Groups>());
