// The graph's drawing, the same on the page and in a file.

import type { Graph } from "../../../pkg/core.js";
import { arrowHead, type Point } from "../frame/geometry.ts";
import { px } from "../model/numbers.ts";
import { type Drawing, EDGE, type PlacedLink } from "./layout/protocol.ts";
import type { Looks } from "./looks.ts";
import { NodeShape } from "./Nodes.tsx";

export const EDGE_CLASSES = ["is-needs", "is-follows", "is-fits"];
const HEAD_LENGTH = 7;

interface DiagramProps {
  drawing: Drawing;
  graph: Graph;
  looks: Looks;
}

export function Diagram({ drawing, graph, looks }: DiagramProps) {
  const links = drawing.links.map((link) => {
    const light = `${looks.isChosen(link) ? "is-chosen " : ""}${looks.linkLightOf(link)}`;
    return { link, light };
  });
  // Lit edges go on top.
  links.sort((a, b) => Number(a.light !== "") - Number(b.light !== ""));
  return (
    <g class="diagram">
      {links.map(({ link, light }) => (
        <Edge
          key={`${link.from} ${link.to} ${link.kind}`}
          link={link}
          light={light}
          across={drawing.across}
        />
      ))}
      {drawing.nodes.map((placed) => (
        <NodeShape key={placed.task} placed={placed} graph={graph} looks={looks} />
      ))}
    </g>
  );
}

/** Cubic pieces that leave and reach every point in the layout's direction. */
function curveThrough(points: Point[], across: boolean): string {
  const pieces = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    if (!last) return `M${px(x)} ${px(y)}`;
    const [midX, midY] = [px((last.x + x) / 2), px((last.y + y) / 2)];
    const controls = across
      ? `${midX} ${px(last.y)} ${midX} ${px(y)}`
      : `${px(last.x)} ${midY} ${px(x)} ${midY}`;
    return `C${controls} ${px(x)} ${px(y)}`;
  });
  return pieces.join("");
}

function Edge({ link, light, across }: { link: PlacedLink; light: string; across: boolean }) {
  const tip = link.points.at(-1);
  if (!tip) return null;
  const classes = `edge ${EDGE_CLASSES[link.kind] ?? ""} ${light}`;
  if (link.points.length === 1) {
    return (
      <circle class={`${classes} is-cell`} cx={tip.x} cy={tip.y} r={light.includes("is-chosen") ? 7 : 3} />
    );
  }
  const hasHead = link.kind !== EDGE.fits || light.includes("is-chosen");
  const back = hasHead ? HEAD_LENGTH - 1 : 0;
  const end = across ? { x: tip.x - back, y: tip.y } : { x: tip.x, y: tip.y - back };
  return (
    <g class={classes}>
      <path class="edge-line" d={curveThrough([...link.points.slice(0, -1), end], across)} />
      {hasHead && <path class="edge-head" d={arrowHead(end, tip, HEAD_LENGTH + 1)} />}
    </g>
  );
}
