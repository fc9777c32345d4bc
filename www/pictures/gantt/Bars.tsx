// The bars of one panel, with their phases, tails and names.

import type { Graph } from "../../../pkg/core.js";
import { FONT_SIZE, fitName, textWidth } from "../frame/text.ts";
import { px } from "../model/numbers.ts";
import { nameOf } from "../model/schedule.ts";
import type { Layout, Panel } from "./layout.ts";
import { LEAST_WIDTH, plotX } from "./places.ts";
import { type Shape, sceneOf } from "./scene.ts";

const LEAST_LABELLED_HEIGHT = 10;
const LABEL_PADDING = 1.5;
/** Bars of this height have names that the back of a room can read. The scale is that of gantt.css. */
const LARGE_LABEL = { height: 28, scale: 14 / FONT_SIZE };
/** More phases than this are not told apart, which bounds a bar's elements. */
const MOST_PHASES = 4;

interface BarsProps {
  layout: Layout;
  panel: Panel;
  graph: Graph;
}

export function Bars({ layout, panel, graph }: BarsProps) {
  const { shapes, merged } = sceneOf(layout, panel);
  // The thinnest go on top, where their neighbours cannot hide them.
  const thin = (shape: Shape) => Number(shape.width <= LEAST_WIDTH);
  shapes.sort((a, b) => thin(a) - thin(b));
  return (
    <g>
      <g>
        {shapes.map((shape) => (
          <BarShape
            key={shape.run.index}
            layout={layout}
            shape={shape}
            name={nameOf(graph, shape.run.bar.task)}
            differs={panel.sheet.differing.has(shape.run)}
          />
        ))}
      </g>
      {merged.map(([classes, path]) => (
        <path key={classes} class={classes} d={path} />
      ))}
    </g>
  );
}

interface BarShapeProps {
  layout: Layout;
  shape: Shape;
  name: string;
  differs: boolean;
}

function BarShape({ layout, shape, name, differs }: BarShapeProps) {
  const { bar } = shape.run;
  const isThin = shape.width <= LEAST_WIDTH;
  const gap = isThin ? 0 : 0.75;
  const [x, y] = [px(shape.x + gap), px(shape.y)];
  const [width, height] = [px(shape.width - 2 * gap), px(shape.height)];
  const phased = bar.phases.length > 0 && bar.phases.length <= MOST_PHASES && !isThin;
  const outline = `shape style-${bar.style} ${shape.light}${phased ? " is-hollow" : ""}${isThin ? " is-thin" : ""}`;
  const room = width - 2 * LABEL_PADDING;
  const label = height < LEAST_LABELLED_HEIGHT ? "" : fitName(name, room);
  const isLarge = height >= LARGE_LABEL.height && textWidth(label) * LARGE_LABEL.scale <= room;
  const corner = Math.min(9, width, height);
  return (
    <g class={`bar ${shape.light}`} data-task={name}>
      {phased && <Phases layout={layout} shape={{ ...shape, x, y, width, height }} />}
      <rect
        class={outline}
        x={x}
        y={y}
        width={width}
        height={height}
        rx={Math.min(phased ? 1 : 4, width / 4)}
      />
      {bar.tail !== undefined && bar.tail > bar.end && (
        <path class="tail-line style-trail" d={tailPath(layout, shape, bar.tail)} />
      )}
      {differs && <path class="differs" d={`M${x + width} ${y}v${corner}l${-corner} ${-corner}z`} />}
      {label && (
        <text class={isLarge ? "is-large" : undefined} x={px(x + width / 2)} y={px(y + height / 2)}>
          {label}
        </text>
      )}
    </g>
  );
}

function Phases({ layout, shape }: { layout: Layout; shape: Shape }) {
  const { x, y, width, height, run } = shape;
  let from = x;
  return (
    <>
      {run.bar.phases.map(({ style, end }, index) => {
        const left = from;
        from = Math.max(left, Math.min(plotX(layout, end), x + width));
        return (
          from > left && (
            <rect
              key={index}
              class={`phase style-${style}`}
              x={left}
              y={y}
              width={from - left}
              height={height}
            />
          )
        );
      })}
    </>
  );
}

/** A line that leaves the bar's end, runs below the lane's next bars and ends in a tick. */
function tailPath(layout: Layout, { x, y, width, height }: Shape, tail: number): string {
  const drop = px(layout.rowHeight * 0.15);
  return `M${px(x + width - 1)} ${px(y + height)}v${drop}H${px(plotX(layout, tail))}m0 ${-drop / 2}v${drop}`;
}
