// The chains of causes in a project's chart, as steps from row to row.

import { NO_LANE, type Run, type Schedule } from "../../../core/schedule.ts";
import { type Row, summariesOver } from "./rows.ts";

/** Between two rows. */
export type Link = [from: number, to: number, isFromEnd: boolean, isToEnd: boolean];

export interface Steps {
  /** The links that are followed, which may be those of summaries. */
  linked: Link[];
  /** The steps in which a task waits for whoever does the one before it. */
  waits: Link[];
}

/** Gives the function that finds the steps to some runs from those of their causes that are among them. */
export function stepFinder(all: Row[], links: Link[]): (schedule: Schedule, runs: Run[]) => Steps {
  const between = new Map(links.map((link) => [`${link[0]} ${link[1]}`, link]));
  const rowOf = new Map(all.map((row) => [row.task, row]));
  const withSummaries = ({ bar }: Run) => {
    const row = rowOf.get(bar.task);
    return row ? [row.index, ...summariesOver(all, row)] : [];
  };
  return (schedule, runs) => {
    const [steps, members]: [Steps, Set<Run>] = [{ linked: [], waits: [] }, new Set(runs)];
    for (const run of runs.filter(({ bar }) => bar.lane !== NO_LANE)) {
      let cause = schedule.runs[run.bar.cause ?? -1];
      while (cause?.bar.lane === NO_LANE) cause = schedule.runs[cause.bar.cause ?? -1];
      if (!cause || !members.has(cause)) continue;
      const [sources, targets] = [withSummaries(cause), withSummaries(run)];
      const link = sources.flatMap((from) => targets.map((to) => between.get(`${from} ${to}`))).find(Boolean);
      if (link) steps.linked.push(link);
      else steps.waits.push([sources[0] ?? 0, targets[0] ?? 0, true, false]);
    }
    return steps;
  };
}
