// The Gantt chart's geometry: layout, hit testing, merging of bars, and differences.

import { assert, beforeEach, expect, test } from "vitest";
import { Session } from "../../pkg/core.js";
import { loadAt, nameOf, scheduleOf } from "../../www/core/schedule.ts";
import { barBox } from "../../www/pictures/gantt/bar-geometry.ts";
import { BoxMerger } from "../../www/pictures/gantt/box-merger.ts";
import { hitAt } from "../../www/pictures/gantt/hit-test.ts";
import { FITTED, lanesOverflow, layOut, type Viewport } from "../../www/pictures/gantt/layout.ts";
import { sceneOf } from "../../www/pictures/gantt/scene.ts";
import { runsMissingFrom } from "../../www/pictures/model/differences.ts";
import { groupsOf } from "../../www/pictures/model/groups.ts";
import { adjacentEventTime } from "../../www/pictures/time/cursor-times.ts";
import { fakeTextMetrics } from "./fake-browser.ts";

beforeEach(fakeTextMetrics);

/** Task, machine, start and end. */
type Row = [string, number, number, number];

const ROWS: Row[] = [
  ["a", 1, 0, 40],
  ["gate", 1, 40, 40],
  ["b", 1, 40, 100],
  ["c", 2, 10, 30],
];

/** Lays out a schedule of independent tasks, as the core describes it. */
function chartOf(rows: Row[], viewport: Partial<Viewport> = {}) {
  const input = rows.map(([task, , start, end]) => `${task},${end - start}\n`).join("");
  const machines = rows.reduce((most, [, machine]) => Math.max(most, machine), 1);
  const session = new Session("plan", `task,duration\n${input}`, { machines });
  const { graph } = session.graphView(0);
  const schedule = scheduleOf(session.timeline(0, `task,machine,start,end\n${rows.join("\n")}\n`));
  const marks = {
    involved: [],
    groups: groupsOf(schedule.timeline),
    end: schedule.timeline.axis.end,
    differing: new Set<never>(),
    hasTails: false,
    chain: [],
    critical: [],
  };
  const size = { width: 1000, height: 400 };
  const layout = layOut([{ name: "Ours", side: "ours", schedule, ...marks }], size, {
    ...FITTED,
    ...viewport,
  });
  const [panel] = layout.panels;
  assert(panel);
  const hit = (x: number, lane: number) =>
    hitAt(layout, graph, { x, y: panel.y + (lane - layout.top + 0.5) * layout.rowHeight });
  return { graph, schedule, layout, panel, hit };
}

const manyRows = (count: number, machines: number): Row[] =>
  Array.from({ length: count }, (_, index) => {
    const start = Math.floor(index / machines);
    return [`t${index}`, 1 + (index % machines), start, start + 1];
  });

test("a fitted chart spans its plot, and each bar lies at its time in its lane", () => {
  const { layout, panel, schedule } = chartOf(ROWS);
  expect([layout.x(0), layout.x(100)]).toEqual([panel.x, panel.x + panel.width]);
  const bar = schedule.lanes[1]?.runs[0]?.bar;
  assert(bar);
  const { x, y, width, height } = barBox(layout, panel, bar);
  expect(x).toBeCloseTo(panel.x + 0.1 * panel.width);
  expect(width).toBeCloseTo(0.2 * panel.width);
  expect(y + height / 2).toBeCloseTo(panel.y + 1.5 * layout.rowHeight);
});

test("a viewport is brought within the chart", () => {
  expect(chartOf(ROWS, { from: 95, span: 20, top: 9 }).layout).toMatchObject({ from: 80, span: 20, top: 0 });
  expect(chartOf(ROWS, { from: -5, span: 0 }).layout).toMatchObject({ from: 0, span: 2 });
});

test("rows shrink so that all lanes show, but scroll before they are hair-thin, and grow on zooming", () => {
  expect(lanesOverflow(chartOf(manyRows(1000, 25)).layout)).toBe(false);
  const rows = manyRows(10_000, 100);
  expect(chartOf(rows).layout).toMatchObject({ isCrowded: true, rowHeight: 16 });
  const zoomed = chartOf(rows, { span: 5 }).layout;
  expect([zoomed.rowHeight, lanesOverflow(zoomed)]).toEqual([22, true]);
});

test("the pointer hits the bar under it, also after zooming", () => {
  for (const viewport of [{}, { from: 15, span: 50 }]) {
    const { layout, hit } = chartOf(ROWS, viewport);
    expect(hit(layout.x(20), 0)?.tip.title).toBe("a");
    expect(hit(layout.x(20), 1)?.tip.title).toBe("c");
    expect(hit(layout.x(60), 0)?.tip.title).toBe("b");
    expect(hit(layout.x(60), 1)).toBeUndefined();
  }
});

test("a bar of no length wins over its neighbours, and a near miss still hits", () => {
  const { layout, hit } = chartOf(ROWS);
  expect([-3, -1, 1, 3].map((dx) => hit(layout.x(40) + dx, 0)?.tip.title)).toEqual([
    "a",
    "gate",
    "gate",
    "b",
  ]);
  expect([3, 5].map((dx) => hit(layout.x(30) + dx, 1)?.tip.title)).toEqual(["c", undefined]);
});

test("a lane's name tells how busy the lane is", () => {
  expect(chartOf(ROWS).hit(10, 1)?.tip.lines).toContain("1 run, busy 20% of the time");
});

test("many bars are merged into a few paths, and can still be hit", () => {
  const { layout, panel, hit } = chartOf(manyRows(800, 4));
  const { shapes, merged } = sceneOf(layout, panel);
  expect([shapes.length, merged.length]).toEqual([0, 1]);
  expect(hit(layout.x(100.5), 2)?.tip.title).toBe("t402");
  const few = chartOf(ROWS);
  expect(sceneOf(few.layout, few.panel).shapes).toHaveLength(4);
});

test("boxes join where they are close and in one row", () => {
  const merger = new BoxMerger(1);
  merger.add(0, 10, 0, 5);
  merger.add(10.5, 20, 0, 5);
  merger.add(30, 40, 0, 5);
  merger.add(40, 50, 8, 5);
  expect(merger.paths()).toEqual({ dense: "M0 0h20v5H0zM30 0h10v5H30zM40 8h10v5H40z", sparse: "" });
});

test("a bar differs if the other schedule has it at another time or on another lane", () => {
  const ours = chartOf(ROWS);
  const missing = (theirs: Row[]) =>
    runsMissingFrom(chartOf(theirs).schedule, ours.schedule).map(({ bar }) => nameOf(ours.graph, bar.task));
  expect(missing(ROWS)).toEqual([]);
  expect(missing(ROWS.with(3, ["c", 2, 11, 31]))).toEqual(["c"]);
  expect(missing(ROWS.with(2, ["b", 2, 40, 100]))).toEqual(["b"]);
});

test("the time cursor steps from event to event, and counts the running tasks", () => {
  const { schedule } = chartOf(ROWS);
  const step = (time: number, direction: 1 | -1) => adjacentEventTime(schedule.timeline, time, direction);
  expect([step(0, 1), step(10, 1), step(100, 1), step(40, -1), step(0, -1)]).toEqual([10, 30, 100, 30, 0]);
  expect([5, 10, 30, 100].map((time) => loadAt(schedule, time).running)).toEqual([1, 2, 1, 0]);
});
