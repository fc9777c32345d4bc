// The graph layout: no overlaps and no backward edges, and few nodes for a graph of any size.

import { assert, expect, test } from "vitest";
import type { GraphView } from "../../pkg/core.js";
import { layerGroups } from "../../www/pictures/graph/layer-groups.ts";
import { CompactGraph } from "../../www/pictures/graph/layout/compact-graph.ts";
import { draw } from "../../www/pictures/graph/layout/draw.ts";
import type { GraphDrawing, PlacedNode, Query } from "../../www/pictures/graph/layout/protocol.ts";

/** `edge(index)` gives an edge's source and target. */
function layOut(nodes: number, edges: number, edge: (index: number) => number[], query: Partial<Query> = {}) {
  const triples = new Uint32Array(3 * edges);
  for (let index = 0; index < edges; index++) triples.set(edge(index), 3 * index);
  const widths = new Uint16Array(nodes).map((_, node) => 40 + (node % 7) * 10);
  const asked = { focus: nodes >> 1, preferred: [], expansions: [], forceWhole: false, ...query };
  return draw(new CompactGraph(nodes, triples), { full: widths, brief: widths }, asked);
}

function expectNoOverlapsOrBackwardEdges({
  nodes,
  links,
  horizontal,
  isWrapped,
  width,
  height,
}: GraphDrawing) {
  const apart = (a: PlacedNode, b: PlacedNode) => a.x + a.width <= b.x || a.y + a.height <= b.y;
  const clashes = nodes.filter((a) => nodes.some((b) => a !== b && !apart(a, b) && !apart(b, a)));
  expect(clashes).toEqual([]);
  const along = horizontal ? "x" : "y";
  expect(
    links.filter(
      ({ points }) => !isWrapped && !(Number(points[0]?.[along]) < Number(points.at(-1)?.[along])),
    ),
  ).toEqual([]);
  expect(Number.isFinite(width + height)).toBe(true);
}

test("random graphs of every drawable size have no overlaps and no backward edges", () => {
  let state = 1;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  for (const [nodes, edges] of [
    [1, 0],
    [2, 1],
    [9, 14],
    [40, 0],
    [40, 10],
    [60, 90],
    [100, 200],
    [250, 700],
  ] as const) {
    const edge = () => {
      const from = below(nodes - 1);
      return [from, from + 1 + below(nodes - from - 1), below(2)];
    };
    const { drawings } = layOut(nodes, edges, edge, { forceWhole: true, showsImplied: true });
    expect(drawings.length).toBeGreaterThan(1);
    for (const drawing of drawings)
      expect([drawing.nodes.length, drawing.links.length]).toEqual([nodes, edges]);
    drawings.forEach(expectNoOverlapsOrBackwardEdges);
  }
});

test("a chain 100,000 deep gets a few bands and a few nodes", () => {
  const { layers, drawings } = layOut(100_000, 99_999, (index) => [index, index + 1]);
  expect(layers?.bands.length).toBeLessThanOrEqual(48);
  expect(layers?.bands.at(-1)?.lastLayer).toBe(99_999);
  expect(layers?.bands.reduce((sum, { tasks }) => sum + tasks, 0)).toBe(100_000);
  expect(drawings[0]?.nodes.map(({ task }) => task - 50_000).sort((a, b) => a - b)).toEqual([
    -3, -2, -1, 0, 1, 2, 3,
  ]);
});

test("among a million edges, the preferred neighbour is shown and the rest are counted", () => {
  const [side, focus] = [1000, 1500];
  const edge = (index: number) => [index % side, side + Math.floor(index / side)];
  const [drawing] = layOut(2 * side, side * side, edge, { focus, preferred: [900] }).drawings;
  assert(drawing);
  expect(drawing.nodes.map(({ task }) => task)).toContain(900);
  expect(drawing.nodes.length).toBeLessThan(20);
  const shown = drawing.links.filter(({ to }) => to === focus).length;
  expect(drawing.nodes.find(({ task }) => task === focus)?.hidden).toEqual({
    before: side - shown,
    after: 0,
  });
  expectNoOverlapsOrBackwardEdges(drawing);
});

test("an edge is hidden only if a path of plain dependencies implies it", () => {
  const edges = [
    [0, 1, 0],
    [1, 2, 0],
    [0, 2, 0],
    [2, 3, 1],
    [1, 3, 0],
  ];
  const { drawings, implied } = layOut(4, edges.length, (index) => edges[index] ?? []);
  expect([implied, drawings[0]?.links.map(({ from, to }) => `${from}${to}`)]).toEqual([
    1,
    ["01", "12", "23", "13"],
  ]);
});

test("of two folds that need each other, the weaker edge is left out and counted", () => {
  const edges = [
    [0, 1],
    [2, 3],
    [1, 4],
  ];
  const widths = new Uint16Array([50, 50]);
  const folding = { slotOf: new Uint16Array([0, 1, 0, 1, 0]), widths: { full: widths, brief: widths } };
  const { drawings, backward } = layOut(5, edges.length, (index) => edges[index] ?? [], { folding });
  expect([backward, drawings[0]?.links.map(({ from, to }) => [from, to])]).toEqual([1, [[0, 1]]]);
});

test("a graph without groups is grouped by layer, and deep ones share", () => {
  const chain = (count: number) => {
    const edges = Uint32Array.from(
      { length: 3 * (count - 1) },
      (_, at) => [at / 3, (at + 2) / 3, 0][at % 3] ?? 0,
    );
    return layerGroups({ graph: { nodes: Array.from({ length: count }) }, edges } as GraphView);
  };
  expect(chain(3).byIndex.map(({ name }) => name)).toEqual(["layer 1", "layer 2", "layer 3"]);
  const { byIndex, ofTask } = chain(25);
  expect([byIndex.length, byIndex[1]?.name, byIndex[8]?.name]).toEqual([9, "layers 4–6", "layer 25"]);
  expect([2, 3, 24].map((task) => ofTask.get(task))).toEqual([0, 1, 8]);
});
