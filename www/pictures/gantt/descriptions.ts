// The Gantt chart as text: a bar's times, and the table of all bars.

import type { Bar, Graph, Timeline } from "../../../pkg/core.js";
import { nameOf } from "../../core/schedule.ts";
import type { Selection } from "../../core/views.ts";
import { formatShare } from "../../lib/numbers.ts";
import { formatted, rounded } from "../../ui/words.ts";
import type { Rows } from "../frame/DataTable.tsx";
import { selectionOf } from "../model/selection.ts";
import { utilisation } from "./Lanes.tsx";
import type { MarkedSchedule } from "./marked-schedules.ts";

export function describeTimes({ steps, axis }: Timeline, { start, end, paused = 0, dates }: Bar): string {
  if (dates) return `${dates.from} to ${dates.until}`;
  if (steps.length > 0) return `${axis.label} ${formatted(start + 1)} to ${formatted(end)}`;
  return `${rounded(start)} to ${rounded(end)} (takes ${rounded(end - start - paused)})`;
}

export function tableOf(
  schedules: MarkedSchedule[],
  graph: Graph,
  onSelect: (selection: Selection) => void,
): Rows {
  const compared = schedules.length > 1;
  const find = (row: number) => {
    let index = row;
    for (const marked of schedules) {
      const run = marked.schedule.runs[index];
      if (run) return { marked, run };
      index -= marked.schedule.runs.length;
    }
    return undefined;
  };
  return {
    caption: "The schedule",
    columns: ["Task", ...(compared ? ["Schedule"] : []), "Lane", "Start", "End", "Notes"],
    count: schedules.reduce((count, { schedule }) => count + schedule.runs.length, 0),
    cells: (row) => {
      const found = find(row);
      if (!found) return [];
      const { marked, run } = found;
      const { bar } = run;
      const { timeline, lanes } = marked.schedule;
      const indexedLane = lanes[bar.lane];
      const stepped = timeline.steps.length > 0;
      const busy =
        indexedLane && !stepped ? ` (${formatShare(utilisation(marked.schedule, indexedLane))} busy)` : "";
      const notes = [
        bar.fault && `breaks a rule: ${bar.fault}`,
        timeline.legend.find(({ style }) => style === bar.style)?.label,
        bar.group !== undefined && `group ${timeline.groups[bar.group]}`,
        bar.detail,
        marked.differing.has(run) && "differs",
        marked.critical.includes(run) && "critical",
      ];
      return [
        nameOf(graph, bar.task),
        ...(compared ? [marked.name] : []),
        `${indexedLane?.lane.name ?? ""}${busy}`,
        bar.dates?.from ?? formatted(stepped ? bar.start + 1 : bar.start),
        bar.dates?.until ?? formatted(bar.end),
        notes.filter(Boolean).join("; "),
      ];
    },
    onPick: (row) => {
      const found = find(row);
      if (found) onSelect(selectionOf(found.marked.side, found.run));
    },
  };
}
