// The layers of a graph: a task's layer is the number of edges on the longest path to it.

import type { GraphView } from "../../pkg/core.js";
import { memoize } from "../lib/cache.ts";

/** The edges of node n are `edges[offsets[n]]` up to `edges[offsets[n + 1]]`: compressed sparse row (CSR) form. */
export interface Adjacency {
  offsets: Uint32Array;
  edges: Uint32Array;
}

export const at = (numbers: Uint32Array, index: number): number => numbers[index] ?? 0;

/** A counting sort of the edges by one of their ends. `triples` is as in `GraphView`. */
export function groupByEnd(end: 0 | 1, triples: Uint32Array, nodes: number): Adjacency {
  const offsets = new Uint32Array(nodes + 1);
  const edges = new Uint32Array(triples.length / 3);
  for (let edge = 0; edge < edges.length; edge++) {
    const node = at(triples, 3 * edge + end);
    offsets[node] = at(offsets, node) + 1;
  }
  for (let node = 1; node <= nodes; node++) offsets[node] = at(offsets, node) + at(offsets, node - 1);
  for (let edge = edges.length - 1; edge >= 0; edge--) {
    const node = at(triples, 3 * edge + end);
    offsets[node] = at(offsets, node) - 1;
    edges[at(offsets, node)] = edge;
  }
  return { offsets, edges };
}

/**
 * Longest-path layering, in the topological order of Kahn (1962), in O(nodes + edges). A task on a cycle keeps the
 * layer that it had got to.
 */
export function findLayers(triples: Uint32Array, { offsets, edges }: Adjacency): Uint32Array {
  const layers = new Uint32Array(offsets.length - 1);
  const inDegree = new Uint32Array(layers.length);
  const heads = edges.map((edge) => at(triples, 3 * edge + 1));
  heads.forEach((head) => {
    inDegree[head] = at(inDegree, head) + 1;
  });
  const order = [...inDegree.keys()].filter((task) => inDegree[task] === 0);
  for (const task of order) {
    for (let place = at(offsets, task); place < at(offsets, task + 1); place++) {
      const next = at(heads, place);
      layers[next] = Math.max(at(layers, next), at(layers, task) + 1);
      inDegree[next] = at(inDegree, next) - 1;
      if (inDegree[next] === 0) order.push(next);
    }
  }
  return layers;
}

export const layersOf = memoize(
  ({ graph, edges }: GraphView) => findLayers(edges, groupByEnd(0, edges, graph.nodes.length)),
  new WeakMap<GraphView, Uint32Array>(),
);
