// The schedules that the chart shows, each with what is marked on it.

import { useMemo } from "preact/hooks";
import type { TaskId } from "../../../pkg/core.js";
import { runsMissingFrom } from "../model/differences.ts";
import { chainBehind, criticalPath, type Run, type Schedule, scheduleOf } from "../model/schedule.ts";
import { pickedOn, type Side } from "../model/selection.ts";
import type { PictureProps } from "../props.ts";

export interface Sheet {
  side: Side;
  schedule: Schedule;
  /** The runs that the other side lacks. */
  differing: Set<Run>;
  hasTails: boolean;
  task?: TaskId;
  selected?: Run;
  /** Behind the selected run, and last first like `critical`. */
  chain: Run[];
  critical: Run[];
  /** For each bar's index, an index into `LIGHTS`; absent when nothing is lit. */
  lights?: Uint8Array;
}

/** The classes of a bar, by how it is lit. */
export const LIGHTS = ["", "is-dim", "is-critical", "is-chain", "is-chain is-selected"];
export const [PLAIN, DIM, CRITICAL, CHAIN, SELECTED] = [0, 1, 2, 3, 4];

export function useSheets({ ours, theirs, selection, showCritical }: PictureProps): Sheet[] {
  const plain = useMemo(() => {
    const sheet = (side: Side, schedule: Schedule, other?: Schedule) => ({
      side,
      schedule,
      differing: new Set(other && runsMissingFrom(other, schedule)),
      hasTails: schedule.timeline.bars.some((bar) => (bar.tail ?? 0) > bar.end),
    });
    if (!theirs) return [sheet("ours", scheduleOf(ours))];
    return [
      sheet("ours", scheduleOf(ours), scheduleOf(theirs)),
      sheet("theirs", scheduleOf(theirs), scheduleOf(ours)),
    ];
  }, [ours, theirs]);
  return useMemo(
    () =>
      plain.map((sheet) => {
        const selected = pickedOn(sheet.side, { ours, theirs, selection })?.run;
        const chain = selected ? chainBehind(sheet.schedule, selected) : [];
        const critical = showCritical ? criticalPath(sheet.schedule) : [];
        const lights = light(sheet.schedule, chain, critical);
        return { ...sheet, task: selection?.task, selected, chain, critical, lights };
      }),
    [plain, ours, theirs, selection, showCritical],
  );
}

function light({ runs }: Schedule, chain: Run[], critical: Run[]): Uint8Array | undefined {
  if (chain.length + critical.length === 0) return undefined;
  const lights = new Uint8Array(runs.length).fill(DIM);
  for (const run of chain) lights[run.index] = CHAIN;
  for (const run of critical) lights[run.index] = CRITICAL;
  for (const run of runs) if (run.bar.task === chain[0]?.bar.task) lights[run.index] = SELECTED;
  return lights;
}
