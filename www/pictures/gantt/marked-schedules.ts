// The one or two schedules of the chart, each with its differences, its selection and its highlights.

import { useMemo } from "preact/hooks";
import type { TaskId } from "../../../pkg/core.js";
import { chainBehind, criticalPath, type Run, type Schedule, scheduleOf } from "../../core/schedule.ts";
import { runsMissingFrom } from "../model/differences.ts";
import { type Groups, groupsOf } from "../model/groups.ts";
import { type Side, selectedRunOn, sideName } from "../model/selection.ts";
import type { PictureProps } from "../props.ts";

export interface MarkedSchedule {
  side: Side;
  name: string;
  schedule: Schedule;
  /** How far the axis must run for it. */
  end: number;
  groups: Groups;
  /** The runs that the other side lacks, where they are few enough to tell anything. */
  differing: Set<Run>;
  /** The runs that a broken rule is about, beside the one that breaks it. */
  involved: Run[];
  hasTails: boolean;
  task?: TaskId;
  selected?: Run;
  /** Behind the selected run, and last first like `critical`. */
  chain: Run[];
  critical: Run[];
  /** For each bar's index, an index into `HIGHLIGHT_CLASSES`; absent when nothing is highlighted. */
  highlights?: Uint8Array;
}

/** The classes of a bar, by its highlight. */
export const HIGHLIGHT_CLASSES = ["", "is-dim", "is-critical", "is-chain", "is-chain is-selected"];
export const [PLAIN, DIM, CRITICAL, CHAIN, SELECTED] = [0, 1, 2, 3, 4];

/** While a schedule is edited, the axis leaves room after its last bar. */
const EDITING_ROOM = 1.1;
/** Of more bars than `few`, differences are marked only if they are no more than this share. */
const MARKED_DIFFERENCES = { few: 12, share: 0.2 };

/** None where a rule is broken: that is then what matters. */
function differencesOf(schedule: Schedule, other: Schedule): Run[] {
  if (schedule.faults.length + other.faults.length > 0) return [];
  const missing = runsMissingFrom(other, schedule);
  const { few, share } = MARKED_DIFFERENCES;
  return schedule.runs.length <= few || missing.length <= share * schedule.runs.length ? missing : [];
}

export function useMarkedSchedules(props: PictureProps): MarkedSchedule[] {
  const {
    ours,
    hidden,
    coloured = hidden ?? ours,
    theirs,
    whose,
    involved,
    selection,
    showCritical,
    group,
  } = props;
  const isEditing = props.editing !== undefined;
  const plain = useMemo(() => {
    const withDifferences = (side: Side, schedule: Schedule, other?: Schedule) => ({
      side,
      name: sideName(side, whose),
      schedule,
      end:
        Math.max(schedule.timeline.axis.end, hidden ? 2 ** Math.floor(Math.log2(hidden.axis.end)) : 0) *
        (isEditing ? EDITING_ROOM : 1),
      groups: groupsOf(coloured),
      differing: new Set(
        other && (whose === "expected" || whose === "yours") && !isEditing
          ? differencesOf(schedule, other)
          : [],
      ),
      involved: (side === "theirs" && involved?.flatMap((task) => schedule.firstRun.get(task) ?? [])) || [],
      hasTails: schedule.timeline.bars.some((bar) => (bar.tail ?? 0) > bar.end),
    });
    if (!theirs) return [withDifferences("ours", scheduleOf(ours))];
    if (hidden) return [withDifferences("theirs", scheduleOf(theirs))];
    return [
      withDifferences("ours", scheduleOf(ours), scheduleOf(theirs)),
      withDifferences("theirs", scheduleOf(theirs), scheduleOf(ours)),
    ];
  }, [ours, hidden, theirs, whose, involved, isEditing]);
  return useMemo(
    () =>
      plain.map((marked) => {
        const selected = selectedRunOn(marked.side, { ours, theirs, selection })?.run;
        const chain = selected ? chainBehind(marked.schedule, selected) : [];
        const critical = showCritical ? criticalPath(marked.schedule) : [];
        const highlights = highlightsOf(marked.schedule, chain, critical, group);
        // Someone who edits a schedule needs all of it in sight.
        const undimmed =
          isEditing && group === undefined && highlights?.map((own) => (own === DIM ? PLAIN : own));
        return {
          ...marked,
          task: selection?.task,
          selected,
          chain,
          critical,
          highlights: undimmed || highlights,
        };
      }),
    [plain, ours, theirs, selection, showCritical, group],
  );
}

function highlightsOf(
  { runs }: Schedule,
  chain: Run[],
  critical: Run[],
  group?: number,
): Uint8Array | undefined {
  if (chain.length + critical.length === 0 && group === undefined) return undefined;
  const highlights = new Uint8Array(runs.length).fill(DIM);
  for (const run of group === undefined ? [] : runs)
    if (run.bar.group === group) highlights[run.index] = PLAIN;
  for (const run of chain) highlights[run.index] = CHAIN;
  for (const run of critical) highlights[run.index] = CRITICAL;
  for (const run of runs) if (run.bar.task === chain[0]?.bar.task) highlights[run.index] = SELECTED;
  return highlights;
}
