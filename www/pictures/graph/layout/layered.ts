// Layered layout: by dagre where that is sure to be quick, and by barycentres otherwise.

import { Graph, layout } from "@dagrejs/dagre";
import type { TaskId } from "../../../../pkg/core.js";
import type { Point } from "../../frame/geometry.ts";
import { type Drawing, EDGE, type Link, type PlacedNode } from "./protocol.ts";
import { connect } from "./routes.ts";

/** dagre puts a dummy node on every layer that an edge crosses, and its time grows steeply with them all. */
const DAGRE_MOST = { nodes: 150, links: 320, span: 900 };
const NODE_GAP = 9;
/** In the plain layout, a layer with more nodes than this is folded. */
const LEAST_FOLD = 10;

export interface Piece {
  widths: Map<TaskId, number>;
  height: number;
  links: Link[];
  /** The room between two layers. */
  gap: number;
}

/** Longest paths within the piece. `order` must put every edge's source first. */
function layersOf({ widths, links }: Piece, order: (task: TaskId) => number): Map<TaskId, number> {
  const layers = new Map([...widths.keys()].map((task) => [task, 0]));
  for (const { from, to } of links.toSorted((a, b) => order(a.from) - order(b.from))) {
    layers.set(to, Math.max(layers.get(to) ?? 0, (layers.get(from) ?? 0) + 1));
  }
  return layers;
}

export function layered(piece: Piece, across: boolean, order: (task: TaskId) => number): Drawing {
  const { widths, links } = piece;
  const layers = layersOf(piece, order);
  const span = links.reduce((sum, { from, to }) => sum + (layers.get(to) ?? 0) - (layers.get(from) ?? 0), 0);
  const loose = widths.size - new Set(links.flatMap(({ from, to }) => [from, to])).size;
  const isQuick =
    widths.size <= DAGRE_MOST.nodes && links.length <= DAGRE_MOST.links && span <= DAGRE_MOST.span;
  // dagre would stand all nodes without edges in one long row, and shuffle numbered tasks and resources.
  const isSuited = loose <= LEAST_FOLD && links.some(({ kind }) => kind !== EDGE.fits);
  if (!isQuick || !isSuited) return inColumns(piece, layers, across);
  try {
    return byDagre(piece, across);
  } catch {
    // dagre gives up on some parallel edges.
    return inColumns(piece, layers, across);
  }
}

function byDagre({ widths, height, links, gap }: Piece, across: boolean): Drawing {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({
    rankdir: across ? "LR" : "TB",
    nodesep: NODE_GAP,
    edgesep: 6,
    ranksep: across ? gap : gap * 0.7,
  });
  for (const [task, width] of widths) graph.setNode(`${task}`, { width, height });
  for (const { from, to, kind } of links) graph.setEdge(`${from}`, `${to}`, {}, `${kind}`);
  layout(graph);
  const nodes = [...widths].map(([task, width]) => {
    const { x, y } = graph.node(`${task}`);
    return { task, x: x - width / 2, y: y - height / 2, width, height };
  });
  /** An edge runs straight for the whole depth of a layer that it crosses, so that it cuts no corner. */
  const alongside = (bend: Point): Point[] => {
    const [axis, extent] = across ? (["x", "width"] as const) : (["y", "height"] as const);
    const layer = nodes.filter((node) => Math.abs(node[axis] + node[extent] / 2 - bend[axis]) < 1);
    const reach = Math.max(0, ...layer.map((node) => node[extent] / 2));
    return [-reach, reach].map((shift) => ({ ...bend, [axis]: bend[axis] + shift }));
  };
  // dagre's points alternate between gaps and layers. The first and last are replaced by ports.
  return connect(nodes, links, across, ({ from, to, kind }) => {
    const bends: Point[] = graph.edge(`${from}`, `${to}`, `${kind}`).points.slice(1, -1);
    return bends.filter((_, index) => index % 2 === 1).flatMap(alongside);
  });
}

/** Each layer is sorted by the mean place of its nodes' sources, and edges go straight. O(n · e). */
function inColumns(
  { widths, height, links, gap }: Piece,
  layers: Map<TaskId, number>,
  across: boolean,
): Drawing {
  const fold = Math.max(links.length > 0 ? LEAST_FOLD : 1, Math.ceil(Math.sqrt(widths.size)));
  const placed = new Map<TaskId, PlacedNode>();
  const pull = (task: TaskId) => {
    const sources = links.flatMap(({ from, to }) => (to === task && placed.get(from)) || []);
    return sources.reduce((sum, { x, y }) => sum + (across ? y : x), 0) / (sources.length || 1);
  };
  let along = 0;
  for (const layer of [...new Set(layers.values())].sort((a, b) => a - b)) {
    const tasks = [...widths.keys()].filter((task) => layers.get(task) === layer);
    const pulls = new Map(tasks.map((task) => [task, pull(task)]));
    if (!links.some(({ kind }) => kind === EDGE.fits)) {
      tasks.sort((a, b) => (pulls.get(a) ?? 0) - (pulls.get(b) ?? 0));
    }
    const width = Math.max(...tasks.map((task) => widths.get(task) ?? 0));
    const [depth, pitch] = across ? [width, height + NODE_GAP] : [height, width + NODE_GAP];
    for (let first = 0; first < tasks.length; first += fold) {
      const column = tasks.slice(first, first + fold);
      for (const [index, task] of column.entries()) {
        const aside = (index - (tasks.length > fold ? fold : column.length) / 2) * pitch;
        const [x, y] = across ? [along, aside] : [aside, along];
        placed.set(task, { task, x, y, width, height });
      }
      along += depth + NODE_GAP;
    }
    along += gap - NODE_GAP;
  }
  return connect([...placed.values()], links, across, () => []);
}
