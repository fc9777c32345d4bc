// The arrows between the rows of a project's chart: its links, and the chains of causes over them.

import { NO_LANE } from "../../../core/schedule.ts";
import { clamp, px } from "../../../lib/numbers.ts";
import { arrowHead, type Point } from "../../frame/geometry.ts";
import { barExtent } from "../bar-geometry.ts";
import { type Layout, type Panel, rowTop } from "../layout.ts";
import type { Link, Steps } from "./chains.ts";
import type { Sheet } from "./row-layout.ts";
import { isMilestone, type Row } from "./rows.ts";

/** How far an arrow runs out of a bar before it turns, and the length of its head. */
const [STUB, HEAD] = [6, 5];
/** Far enough outside the plot that no turn shows. */
const OVERHANG = 60;
/** With more links than this at the rows in view, only those of the selected task are drawn. */
const MAX_ARROWS = 1500;

/** One end of an arrow: the tied end of a bar, and half the bar's height. */
interface Anchor extends Point {
  isEnd: boolean;
  half: number;
  /** How far its shape reaches beyond `x`, as a diamond does. */
  reach: number;
}

/** The corners of an arrow. One to a start that follows at once comes down on the bar, as planners draw it. */
function route(from: Anchor, to: Anchor, rowHeight: number): Point[] {
  const [leaving, entering, down] = [from.isEnd ? 1 : -1, to.isEnd ? 1 : -1, Math.sign(to.y - from.y)];
  const [first, last] = [
    { x: from.x + leaving * from.reach, y: from.y },
    { x: to.x + entering * to.reach, y: to.y },
  ];
  const [out, back] = [first.x + leaving * STUB, last.x + entering * (STUB + HEAD)];
  const through = (x: number) => [first, { x, y: from.y }, { x, y: to.y }, last];
  if (leaving === entering) return through(leaving > 0 ? Math.max(out, back) : Math.min(out, back));
  if ((back - out) * leaving >= 0) return through(out);
  if (leaving > 0 && to.x >= from.x - 1) {
    const x = to.reach > 0 ? to.x : to.x + STUB - 2;
    const tip = { x, y: to.y - down * to.half };
    return x > first.x ? [first, { x, y: from.y }, tip] : [{ x, y: from.y + down * from.half }, tip];
  }
  const between = to.y - (down * rowHeight) / 2;
  return [
    first,
    { x: out, y: from.y },
    { x: out, y: between },
    { x: back, y: between },
    { x: back, y: to.y },
    last,
  ];
}

interface ArrowsProps {
  layout: Layout;
  panel: Panel;
  sheet: Sheet;
  isFile?: boolean;
}

export function Arrows({ layout, panel, sheet, isFile }: ArrowsProps) {
  const { all, shown, laneOf, links } = sheet;
  const { inset, height } = barExtent(layout, panel);
  const [first, last] = [Math.floor(panel.top), panel.top + panel.height / layout.rowHeight];
  const isInView = (row: number) => (laneOf[row] ?? NO_LANE) >= first && (laneOf[row] ?? 0) < last;
  const isShown = (row: number) => shown[laneOf[row] ?? NO_LANE]?.index === row;
  const isDrawn = ([from, to]: Link) => (isInView(from) || isInView(to)) && isShown(from) && isShown(to);
  const anchorOf = (row: Row | undefined, isEnd: boolean): Anchor | undefined => {
    const place = isEnd ? row?.last?.end : row?.first?.start;
    if (!row || place === undefined) return undefined;
    const y = rowTop(layout, panel, laneOf[row.index] ?? 0) + inset + height / 2;
    const reach = isMilestone(row) ? height / 2 + 1 : 0;
    return {
      x: clamp(layout.x(place), panel.x - OVERHANG, panel.x + panel.width + OVERHANG),
      y: clamp(y, panel.y - OVERHANG, panel.y + panel.height + OVERHANG),
      isEnd,
      half: reach || height / 2,
      reach,
    };
  };
  const draw = (classes: string, own: Link[]) => {
    let [lines, heads] = ["", ""];
    for (const [from, to, isFromEnd, isToEnd] of own) {
      const [source, target] = [anchorOf(all[from], isFromEnd), anchorOf(all[to], isToEnd)];
      const points = source && target ? route(source, target, layout.rowHeight) : [];
      const [before, tip] = points.slice(-2);
      if (!before || !tip) continue;
      lines += points.map(({ x, y }, at) => `${at > 0 ? "L" : "M"}${px(x)} ${px(y)}`).join("");
      heads += arrowHead(before, tip, HEAD + 1);
    }
    return (
      lines && (
        <g class={`arrows ${classes}`}>
          <path class="link" d={lines} />
          <path class="link-head" d={heads} />
        </g>
      )
    );
  };
  const drawChain = (classes: string, { linked, waits }: Steps) => [
    draw(classes, linked.filter(isDrawn)),
    draw(`${classes} is-wait`, waits.filter(isDrawn)),
  ];
  const { task } = panel.marked;
  const inView = links.filter(isDrawn);
  const isSelected = ([from, to]: Link) =>
    task !== undefined && (all[from]?.task === task || all[to]?.task === task);
  return (
    <g>
      {(isFile || inView.length <= MAX_ARROWS) && draw("is-plain", inView)}
      {drawChain("is-critical", sheet.critical)}
      {draw("is-chain is-tied", inView.filter(isSelected))}
      {drawChain("is-chain", sheet.chainOf(panel.marked))}
    </g>
  );
}
