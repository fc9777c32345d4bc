// The Gantt chart's legend: the view's own entries, then the marks that are in use.

import type { Legend } from "../../../pkg/core.js";
import { NO_LANE } from "../../core/schedule.ts";
import { formatted } from "../../ui/words.ts";
import { boxEntry, type LegendEntry, pathEntry } from "../frame/Legend.tsx";
import { styleOf } from "../model/groups.ts";
import { MAX_PLOTTED_RESOURCES } from "../model/resources.ts";
import { FaultBadge } from "./Marks.tsx";
import type { MarkedSchedule } from "./marked-schedules.ts";
import { stretchesOf } from "./Stretches.tsx";

export function legendOf(schedules: MarkedSchedule[], groupEntries: LegendEntry[]): LegendEntry[] {
  const some = (test: (marked: MarkedSchedule) => unknown) => schedules.some(test);
  const entries = new Map(
    schedules.flatMap(({ schedule }) => schedule.timeline.legend).map((key) => [key.label, key]),
  );
  const { resources = [], outline } = schedules[0]?.schedule.timeline ?? {};
  // Where groups give the colours, only the styles that still show are listed.
  const shows = ({ style }: Legend) =>
    groupEntries.length === 0 ||
    some(({ schedule, groups, hasTails }) =>
      style === "trail"
        ? hasTails
        : schedule.runs.some(({ bar }) => bar.lane !== NO_LANE && styleOf(groups, bar) === style),
    );
  const keys = [...entries.values()]
    .filter(shows)
    .map(({ style, label }) =>
      style === "trail" && some(({ hasTails }) => hasTails)
        ? pathEntry(label, "tail-line style-trail", "M2 3v5h16m0 -3v6")
        : boxEntry(label, `shape style-${style}`),
    );
  keys.unshift(...groupEntries);
  const has = (kind: keyof ReturnType<typeof stretchesOf>) =>
    some(({ schedule }) => stretchesOf(schedule.timeline)[kind]);
  if (has("hasSetups")) keys.push(pathEntry("set-up", "setup", "M1 4h18v6h-18z"));
  if (has("hasBreaks")) keys.push(boxEntry(outline ? "away" : "break", "break"));
  if (has("hasLateWork")) keys.push(pathEntry("past its due date", "late", "M1 8h18v4h-18z"));
  if (resources.length > 0) {
    const which = ` (the busiest ${MAX_PLOTTED_RESOURCES} of ${formatted(resources.length)} resources)`;
    keys.push(pathEntry(`capacity${resources.length > MAX_PLOTTED_RESOURCES ? which : ""}`, "capacity"));
    if (schedules.length > 1) keys.push(pathEntry(`use in “${schedules[1]?.name}”`, "expected-use"));
  }
  const differing = Math.max(...schedules.map((marked) => marked.differing.size));
  if (differing > 0) keys.push(pathEntry(`differs (${formatted(differing)})`, "differs", "M5 2h10v10z"));
  if (some(({ critical }) => critical.length))
    keys.push(boxEntry(outline ? "critical chain" : "critical path", "shape style-waiting is-critical"));
  return [...keys, ...markEntries(schedules)];
}

/** Those for faults and the selection. */
export function markEntries(schedules: MarkedSchedule[]): LegendEntry[] {
  const keys: LegendEntry[] = [];
  if (schedules.some(({ schedule }) => schedule.faults.length))
    keys.push({ label: "breaks a rule", swatch: <FaultBadge x={10} y={7} /> });
  if (schedules.some(({ chain }) => chain.length > 1))
    keys.push(boxEntry("chain of causes", "shape style-waiting is-chain"));
  if (schedules.some(({ selected }) => selected && selected.bar.ready < selected.bar.start))
    keys.push(pathEntry("ready, waiting", "wait"));
  return keys;
}
