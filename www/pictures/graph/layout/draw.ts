// Decides how much of a graph can be read at once, and lays that much out.

import type { TaskId } from "../../../../pkg/core.js";
import { inGrid } from "./grid.ts";
import { layered, type Piece } from "./layered.ts";
import { neighbourhood } from "./neighbourhood.ts";
import { EDGE, type Link, NODE_HEIGHT, type Query, type Reply, type Widths } from "./protocol.ts";
import type { Structure } from "./structure.ts";

interface Limit {
  nodes: number;
  edges: number;
}

/** A graph is drawn whole up to this size, if it has few edges in all or few for its nodes. */
const READABLE = { nodes: 110, edges: 70, edgesPerNode: 1.6 };
/** With more nodes than this, a whole graph leaves the details to its tooltips. */
const MOST_DETAILED = 30;
/** Up to here it is drawn whole on request. */
const DRAWABLE: Limit = { nodes: 250, edges: 700 };
/** Tasks and resources are joined by lines up to the first limit, and stand in a grid up to the second. */
const FITS_AS_LINES: Limit = { nodes: 14, edges: 24 };
const FITS_AS_GRID: Limit = { nodes: 150, edges: 1500 };
const FORMS: (keyof Widths)[] = ["full", "brief"];
const LAYER_GAP = { whole: 44, fits: 90, withHandles: 96 };

export function draw(structure: Structure, widths: Widths, query: Query): Omit<Reply, "id"> {
  const within = ({ nodes, edges }: Limit) => structure.nodes <= nodes && structure.edges <= edges;
  const order = (task: TaskId) => structure.layerOf[task] ?? 0;
  const piece = (tasks: TaskId[], links: Link[], form: keyof Widths, gap: number): Piece => ({
    widths: new Map(tasks.map((task) => [task, widths[form][task] ?? 0])),
    height: NODE_HEIGHT[form],
    links,
    gap,
  });
  const whole = (form: keyof Widths, gap: number) => {
    const links = Array.from({ length: structure.edges }, (_, edge) => structure.link(edge));
    return piece([...structure.layerOf.keys()], links, form, gap);
  };

  const areFits = structure.edges > 0 && structure.link(0).kind === EDGE.fits;
  if (areFits && !within(FITS_AS_LINES) && within(FITS_AS_GRID)) {
    // A resource that nothing fits has no edge, while every task has one.
    const isResource = (task: TaskId) => structure.edgesOf(task, "after").length === 0;
    return { drawings: [inGrid(whole("brief", 0), isResource)], canChoose: false };
  }
  const edges = Math.max(READABLE.edges, READABLE.edgesPerNode * structure.nodes);
  const isReadable = within({ nodes: READABLE.nodes, edges });
  const canChoose = !isReadable && within(DRAWABLE);
  if (isReadable || (canChoose && query.insistOnWhole)) {
    const gap = areFits ? LAYER_GAP.fits : LAYER_GAP.whole;
    const forms = structure.nodes > MOST_DETAILED ? FORMS.slice(1) : FORMS;
    const drawings = forms.flatMap((form) =>
      [true, false].map((across) => layered(whole(form, gap), across, order)),
    );
    return { drawings, canChoose };
  }
  const { hidden, links } = neighbourhood(structure, query);
  const drawings = FORMS.map((form) => {
    const drawing = layered(piece([...hidden.keys()], links, form, LAYER_GAP.withHandles), true, order);
    for (const node of drawing.nodes) node.hidden = hidden.get(node.task);
    return drawing;
  });
  return { drawings, layers: structure.layers(), canChoose };
}
