// The bars of one panel, with their phases, tails and names.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Graph } from "../../../pkg/core.js";
import { nameOf } from "../../core/schedule.ts";
import { clamp, px } from "../../lib/numbers.ts";
import { boxPath } from "../frame/geometry.ts";
import { FONT_SIZE, fitName, textWidth } from "../frame/text.ts";
import { styleOf } from "../model/groups.ts";
import { MIN_LABELLED_HEIGHT, MIN_WIDTH, plotX } from "./bar-geometry.ts";
import { Callouts } from "./Callouts.tsx";
import type { Layout, Panel } from "./layout.ts";
import type { ClassedPath } from "./merged-bars.ts";
import { type Shape, sceneOf } from "./scene.ts";

const MIN_DEFERRED_BARS = 20_000;
const LABEL_PADDING = 1.5;
/** Bars of this height get larger names. The scale is that of gantt.css. */
const LARGE_LABEL = { height: 28, scale: 14 / FONT_SIZE };
/** Flatter bars than this get smaller names. */
const SMALL_LABEL = { height: 15, scale: 10 / FONT_SIZE };
/** What is left open at either end of a bar, to keep it apart from the next. */
const GAP = 0.75;

const isThin = (shape: Shape) => shape.width <= MIN_WIDTH;
const phasesOf = (shape: Shape) => (isThin(shape) ? undefined : shape.run.bar.phases);

interface BarsProps {
  layout: Layout;
  panel: Panel;
  graph: Graph;
  /** They lie over the bars, and under the names beside them. */
  children: ComponentChildren;
}

/** A large schedule with new marks or a new size is drawn in a task of its own. A zoom is drawn at once. */
export function DeferredBars(props: BarsProps) {
  const { schedule } = props.panel.marked;
  const [drawn, setDrawn] = useState<unknown[]>([]);
  const subject = [props.panel.marked, props.layout.width, props.layout.height];
  const isNew = schedule.runs.length >= MIN_DEFERRED_BARS && subject.some((part, at) => part !== drawn[at]);
  const shown = useRef<JSX.Element | null>(null);
  if (!isNew) shown.current = <Bars {...props} />;
  useLayoutEffect(() => {
    if (!isNew) return undefined;
    const timer = setTimeout(setDrawn, 0, subject);
    return () => clearTimeout(timer);
  }, subject);
  return shown.current;
}

export function Bars({ layout, panel, graph, children }: BarsProps) {
  const { shapes, merged, longest } = sceneOf(layout, panel);
  // The thinnest go on top, where their neighbours cannot hide them.
  shapes.sort((a, b) => Number(isThin(a)) - Number(isThin(b)));
  return (
    <g>
      <Paths paths={partsOf(layout, shapes)} />
      <g>
        {shapes.map((shape) => (
          <BarShape
            key={shape.run.index}
            shape={shape}
            name={nameOf(graph, shape.run.bar.task)}
            style={styleOf(panel.marked.groups, shape.run.bar)}
            differs={panel.marked.differing.has(shape.run)}
          />
        ))}
      </g>
      <Paths paths={merged} />
      {children}
      <Callouts layout={layout} panel={panel} graph={graph} runs={longest} />
    </g>
  );
}

function Paths({ paths }: { paths: ClassedPath[] }) {
  return paths.map(([classes, path]) => <path key={classes} class={classes} d={path} />);
}

interface BarShapeProps {
  shape: Shape;
  name: string;
  style: string;
  differs: boolean;
}

function BarShape({ shape, name, style, differs }: BarShapeProps) {
  const gap = isThin(shape) ? 0 : GAP;
  const [x, y] = [px(shape.x + gap), px(shape.y)];
  const [width, height] = [px(shape.width - 2 * gap), px(shape.height)];
  const phased = phasesOf(shape) !== undefined;
  const outline = `shape ${shape.highlight}${phased ? " is-hollow" : ""}${isThin(shape) ? " is-thin" : ""}`;
  const room = width - 2 * LABEL_PADDING;
  const isSmall = height < SMALL_LABEL.height;
  const label = height < MIN_LABELLED_HEIGHT ? "" : fitName(name, isSmall ? room / SMALL_LABEL.scale : room);
  const isLarge = height >= LARGE_LABEL.height && textWidth(label) * LARGE_LABEL.scale <= room;
  const corner = Math.min(9, width, height);
  return (
    <g class={`bar style-${style} ${shape.highlight}`} data-task={name}>
      <rect
        class={outline}
        x={x}
        y={y}
        width={width}
        height={height}
        rx={Math.min(phased ? 1 : 4, width / 4)}
      />

      {differs && <path class="differs" d={`M${x + width} ${y}v${corner}l${-corner} ${-corner}z`} />}
      {label && (
        <text
          class={isLarge ? "is-large" : isSmall ? "is-small" : undefined}
          x={px(x + width / 2)}
          y={px(y + height / 2)}
        >
          {label}
        </text>
      )}
    </g>
  );
}

/** The phases and tails of all shapes, as a path for each colour. Restyling an element for each is slow. */
function partsOf(layout: Layout, shapes: Shape[]): ClassedPath[] {
  const paths = new Map<string, string>();
  const add = (classes: string, path: string) => paths.set(classes, (paths.get(classes) ?? "") + path);
  for (const shape of shapes) {
    const { x, y, width, height, highlight } = shape;
    const { bar } = shape.run;
    let from = x + GAP;
    for (const { style, end } of phasesOf(shape) ?? []) {
      const to = clamp(plotX(layout, end), from, x + width - GAP);
      if (to > from) add(`phase style-${style} ${highlight}`, boxPath(from, y, to - from, height));
      from = to;
    }
    if (bar.tail !== undefined && bar.tail > bar.end) {
      add(`tail-line style-trail ${highlight}`, tailPath(layout, shape, bar.tail));
    }
  }
  return [...paths];
}

/** A line that leaves the bar's end, runs below the lane's next bars and ends in a tick. */
function tailPath(layout: Layout, { x, y, width, height }: Shape, tail: number): string {
  const drop = px(layout.rowHeight * 0.15);
  return `M${px(x + width - 1)} ${px(y + height)}v${drop}H${px(plotX(layout, tail))}m0 ${-drop / 2}v${drop}`;
}
