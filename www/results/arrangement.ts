// Decides what the overview has room for. The chart comes first, and a graph must have something to say.

import type { GraphView } from "../../pkg/core.js";
import { memoize } from "../lib/cache.ts";
import { MAX_WHOLE_NODES } from "../pictures/graph/layout/protocol.ts";
import { legibleHeight } from "../pictures/index.ts";
import { controlsOf } from "../state/catalogue.ts";
import { type Drawing, hasComparison, showsAnswer } from "../state/drawing.ts";

export const MIN_GRAPH_HEIGHT = 170;
/** At this width and below, the panes stack, as in split.css. */
const STACKING_WIDTH = 860;
/** More lanes than this get no more room: they are read by zooming. */
const MAX_LEGIBLE_LANES = 24;
/** The chart of a file, or of more bars than `SMALL.bars`, gets this share of the window. */
const CHART_SHARE = 0.41;
/** A chart of no more than this leaves room for a graph under it, beside the findings. */
const SMALL = { bars: 40, lanes: 6, nodes: 20 };
/** Many lanes get this height each, as far as that leaves the panels under the chart `left`. */
const MANY_LANES = { height: 9, rest: 140, left: 270 };
/** A project's chart gets room for this many rows. Its arrows say what a graph would. */
const PROJECT = { rows: 14, row: 24, rest: 130 };
const INSPECTOR_HEIGHT = 46;
const MAX_TELLING_CHAINS = 2;

/** Not if it has no edges, or only many chains side by side, as the jobs of a shop are. */
export const saysSomething = memoize(({ graph, edges }: GraphView): boolean => {
  const [hasNext, hasPrevious] = [new Uint8Array(graph.nodes.length), new Uint8Array(graph.nodes.length)];
  for (let at = 0; at < edges.length; at += 3) {
    const [from, to] = [edges[at] ?? 0, edges[at + 1] ?? 0];
    if (hasNext[from] || hasPrevious[to]) return true;
    hasNext[from] = hasPrevious[to] = 1;
  }
  const chains = graph.nodes.length - edges.length / 3;
  return edges.length > 0 && chains <= MAX_TELLING_CHAINS;
}, new WeakMap<GraphView, boolean>());

export interface Arrangement {
  /** Whether the details stand beside the pictures, and not under the chart. */
  isBeside: boolean;
  hasGraph: boolean;
  /** The least height of the chart with the bar under it, in pixels. */
  chartHeight: number;
  /** The height at which a schedule that is studied has legible bars. */
  studiedHeight: number;
}

/** `area` is the room for the pictures and the details, and `share` the pictures' part of it if they stand beside. */
export function arrange(
  drawn: Drawing,
  isFolded: boolean,
  area: { width: number; height: number },
  share: number,
): Arrangement {
  const { ours, theirs, hidesOurs, graphView, solved } = drawn;
  const isPlan = Boolean(controlsOf(solved.source.problem).planning);
  const isStacked = innerWidth <= STACKING_WIDTH;
  const lanes = (hidesOurs ? 0 : ours.lanes.length) + (theirs?.lanes.length ?? 0);
  const isStudied = Boolean(drawn.editable ?? drawn.ruleSchedule);
  const rows = drawn.editable ? 0 : Math.min(ours.outline?.rows.length ?? 0, PROJECT.rows);
  const studiedHeight = rows
    ? PROJECT.rest + rows * PROJECT.row
    : isStudied
      ? legibleHeight(Math.min(lanes, MAX_LEGIBLE_LANES))
      : 0;
  const isLow = isStudied && !isStacked && area.height < studiedHeight + INSPECTOR_HEIGHT + MIN_GRAPH_HEIGHT;
  // The findings on a plan, and where a file loses, are the first thing to read.
  const isBeside = showsAnswer(drawn) && (isPlan || isLow || (isFolded && hasComparison(drawn)));
  const isReal = !isStacked && (isFolded || ours.bars.length > SMALL.bars);
  const realHeight = isReal
    ? (CHART_SHARE * innerWidth * innerHeight) / (area.width * (isBeside ? share : 1))
    : 0;
  const lanesHeight = Math.min(MANY_LANES.rest + lanes * MANY_LANES.height, area.height - MANY_LANES.left);
  const chartHeight = Math.max(studiedHeight, realHeight, lanesHeight) + INSPECTOR_HEIGHT;
  const isLegible =
    graphView.graph.nodes.length <= SMALL.nodes || graphView.graph.nodes.length > MAX_WHOLE_NODES;
  const isSmall =
    !isReal || (isLegible && lanes <= SMALL.lanes && area.height >= chartHeight + MIN_GRAPH_HEIGHT);
  const hasRoom = !isBeside || (isStacked ? !isFolded : isSmall);
  const hasGraph = !ours.outline && !isLow && hasRoom && (!isPlan || saysSomething(graphView));
  return { isBeside, hasGraph, chartHeight, studiedHeight };
}
