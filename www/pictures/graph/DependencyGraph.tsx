// The dependency graph on the page: its state, and what pointer and keys do to it.

import type { FigureRef } from "../export/figure.ts";
import { useFigure } from "../export/figure.ts";
import "./graph.css";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { TaskId } from "../../../pkg/core.js";
import { nameOf } from "../../core/schedule.ts";
import { clamp } from "../../lib/numbers.ts";
import { counted } from "../../ui/words.ts";
import { asButton } from "../frame/camera.ts";
import { Frame } from "../frame/Frame.tsx";
import { contains, type Point, pointOf } from "../frame/geometry.ts";
import { groupEntries } from "../frame/group-legend.tsx";
import { Stage } from "../frame/Stage.tsx";
import { Tooltip } from "../frame/Tooltip.tsx";
import { fitName } from "../frame/text.ts";
import { useSize } from "../frame/use-size.ts";
import type { PictureProps } from "../props.ts";
import { Diagram } from "./Diagram.tsx";
import { legendOf, tableOf, tipOf } from "./descriptions.tsx";
import { GraphNote } from "./GraphNote.tsx";
import { LayerOverview, OVERVIEW_HEIGHT } from "./LayerOverview.tsx";
import type { GraphDrawing } from "./layout/protocol.ts";
import { Handle } from "./Nodes.tsx";
import { foldedStyles, useGraphStyles } from "./styles.ts";
import { bestDrawing, marginOf, useGraphCamera } from "./use-camera.ts";
import { useDrawing } from "./use-drawing.ts";

const EMPTY: GraphDrawing = { horizontal: true, detailed: false, width: 1, height: 1, nodes: [], links: [] };
const MIN_FILE_WIDTH = 640;
const NAME_ROOM = 130;

function inReadingOrder({ nodes, horizontal, isWrapped }: GraphDrawing) {
  return nodes.toSorted((a, b) =>
    horizontal && !isWrapped ? a.x - b.x || a.y - b.y : a.y - b.y || a.x - b.x,
  );
}

interface GraphProps extends PictureProps {
  figure: FigureRef;
  /** Whether the legend lists the groups, which it need not beside the chart. */
  listsGroups?: boolean;
}

export function DependencyGraph(props: GraphProps) {
  const { selection } = props;
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const state = useDrawing(props);
  const { laidOut, failure, choices, choose, expand } = state;
  const { graph: wholeGraph, edges } = laidOut?.graphView ?? props.graphView;
  // In a folded graph, the nodes that are drawn are its slots.
  const folding = laidOut?.folding;
  const graph = folding?.graph ?? wholeGraph;
  const selected = selection && (folding ? folding.slotOf[selection.task] : selection.task);
  const drawing = bestDrawing(laidOut?.drawings ?? [], size) ?? EMPTY;
  const placed = (task: TaskId | undefined) => drawing.nodes.find((node) => node.task === task);
  const order = useMemo(() => inReadingOrder(drawing), [drawing]);
  const camera = useGraphCamera(drawing, size, laidOut?.layers && placed(laidOut.focus));
  const { transform } = camera;

  // Until a new graph is laid out, the old one stays as it looked.
  const freshStyles = useGraphStyles(props);
  const kept = useRef(freshStyles);
  if (wholeGraph === props.graphView.graph) kept.current = freshStyles;
  const styles = useMemo(
    () => (folding ? foldedStyles(kept.current, folding) : kept.current),
    [kept.current, folding],
  );

  const latest = useRef({ props, choices, choose });
  latest.current = { props, choices, choose };
  /** Selects a task, or unfolds a fold. */
  const select = (node: TaskId | undefined) => {
    const { props, choices, choose } = latest.current;
    const slot = node === undefined || !folding ? node : folding.slots[node];
    if (wholeGraph !== props.graphView.graph) return;
    if (typeof slot === "object") choose({ unfolded: [...choices.unfolded, slot.group] });
    else props.onSelect(slot === undefined ? slot : { task: slot });
  };
  useLayoutEffect(() => {
    const node = placed(selected);
    if (node) camera.reveal(node);
  }, [selection?.task]);
  const selectNext = (direction: number) => {
    const tasks = order.filter(({ task }) => !styles.isFold(task));
    const at = tasks.findIndex(({ task }) => task === selected);
    select(tasks[clamp(at + direction, 0, tasks.length - 1)]?.task);
  };

  const [pointer, setPointer] = useState<Point>();
  const taskAt = ({ x, y }: Point) =>
    drawing.nodes.find((node) =>
      contains(node, { x: (x - transform.x) / transform.scale, y: (y - transform.y) / transform.scale }),
    )?.task;
  const hovered = pointer && taskAt(pointer);

  const keys = useMemo(() => legendOf(drawing, graph, styles), [drawing, graph, styles]);
  const withGroups = () => (styles.stateLabels.length > 0 ? keys : [...groupEntries(props), ...keys]);
  const table = useMemo(() => tableOf(drawing, graph, styles, select), [drawing, graph, styles]);
  const diagram = useMemo(
    () => <Diagram drawing={drawing} graph={graph} styles={styles} />,
    [drawing, graph, styles],
  );
  const handles = drawing.nodes.flatMap((node) =>
    (node.hidden ? (["before", "after"] as const) : []).map((direction) => (
      <Handle
        key={`${node.task} ${direction}`}
        placed={node}
        name={nameOf(graph, node.task)}
        direction={direction}
        onExpand={expand}
      />
    )),
  );
  const foldButtons = drawing.nodes
    .filter(({ task }) => styles.isFold(task))
    .map(({ task, x, y, width, height }) => (
      <rect
        key={nameOf(graph, task)}
        class="handle on-demand"
        {...{ x, y, width, height }}
        {...asButton(`Unfold ${nameOf(graph, task)}: ${graph.nodes[task]?.detail}`, () => select(task))}
      />
    ));
  const overview = (width: number) =>
    laidOut?.layers && (
      <LayerOverview
        layers={laidOut.layers}
        styles={styles}
        focus={laidOut.focus}
        width={width}
        onPick={select}
      />
    );
  const counts = `${counted(wholeGraph.nodes.length, "node")}, ${counted(edges.length / 3, "edge")}`;
  const title = `Dependency graph: ${counts}`;
  const backward = laidOut?.backward ? `, less ${counted(laidOut.backward, "back edge")}` : "";
  const part = folding
    ? `Folded by ${state.foldsBy}${backward}.`
    : laidOut?.layers && `The neighbourhood of ${fitName(nameOf(graph, laidOut.focus), NAME_ROOM)}.`;

  useFigure(props.figure, () => {
    if (!laidOut) return undefined;
    const margin = marginOf(drawing);
    const top = margin.height + (laidOut.layers ? OVERVIEW_HEIGHT : 0);
    const width = Math.max(MIN_FILE_WIDTH, drawing.width + 2 * margin.width);
    const whole = (
      <g>
        {overview(width)}
        <g transform={`translate(${(width - drawing.width) / 2} ${top})`}>
          {diagram}
          {handles}
        </g>
      </g>
    );
    const height = top + drawing.height + margin.height;
    return { title: part ? `${title}. ${part}` : title, width, height, legend: withGroups(), drawing: whole };
  });

  return (
    <Frame
      picture="graph"
      noun="graph"
      legend={props.listsGroups ? withGroups() : keys}
      aside={
        <GraphNote state={state} text={part && `${counted(wholeGraph.nodes.length, "node")}. ${part}`} />
      }
      camera={camera}
      table={table}
    >
      {laidOut?.layers && (
        <svg
          class={laidOut.canChoose ? "graph-overview is-optional" : "graph-overview"}
          width={size.width}
          height={OVERVIEW_HEIGHT}
          role="toolbar"
          aria-label="Tasks by layer"
        >
          {overview(size.width)}
        </svg>
      )}
      <Stage
        element={stage}
        label={title}
        camera={camera}
        keys={[
          [".", () => selectNext(1)],
          [",", () => selectNext(-1)],
          ["Enter", () => selectNext(0)],
          ["Escape", () => select(undefined)],
        ]}
      >
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the stage around it takes the keys. */}
        <svg
          class={hovered === undefined ? "pic-canvas" : "pic-canvas is-pointing"}
          {...size}
          role={part ? "group" : "img"}
          aria-label={title}
          onPointerMove={(event) => setPointer(event.buttons === 0 ? pointOf(event) : undefined)}
          onPointerLeave={() => setPointer(undefined)}
          onClick={(event) => select(taskAt(pointOf(event)))}
        >
          <g transform={`translate(${transform.x} ${transform.y}) scale(${transform.scale})`}>
            {diagram}
            {handles}
            {foldButtons}
          </g>
        </svg>
        {(failure || drawing.nodes.length === 0) && (
          <p class="graph-status" role="status">
            {failure
              ? `The graph could not be laid out: ${failure}`
              : laidOut
                ? "There are no tasks."
                : `Laying out ${counts}…`}
          </p>
        )}
        {pointer && hovered !== undefined && <Tooltip tip={tipOf(graph, styles, hovered)} at={pointer} />}
      </Stage>
    </Frame>
  );
}
