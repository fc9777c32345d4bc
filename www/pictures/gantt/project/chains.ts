// The chains of causes in a project's chart, as steps from row to row.

import { criticalPath, NO_LANE, type Run, type Schedule } from "../../../core/schedule.ts";
import { memoize } from "../../../lib/cache.ts";
import type { Link, Sheet } from "./row-layout.ts";
import { summariesOver } from "./rows.ts";

export const criticalChain = memoize((schedule: Schedule) => {
  const runs = criticalPath(schedule);
  return { runs, members: new Set(runs) };
}, new WeakMap<Schedule, { runs: Run[]; members: Set<Run> }>());

const linksBetween = memoize(
  (links: Link[]) => new Map(links.map((link) => [`${link[0]} ${link[1]}`, link])),
  new WeakMap<Link[], Map<string, Link>>(),
);

interface Steps {
  /** The links that the chain follows, which may be those of summaries. */
  linked: Link[];
  /** The steps in which a task waits for whoever does the one before it. */
  waits: Link[];
}

function findSteps({ all, links }: Sheet, chain: Run[]): Steps {
  const [steps, rowOf] = [{ linked: [], waits: [] } as Steps, new Map(all.map((row) => [row.task, row]))];
  const rows = chain.flatMap(({ bar }) => (bar.lane === NO_LANE ? [] : (rowOf.get(bar.task) ?? [])));
  const withSummaries = rows.map((row) => [row.index, ...summariesOver(all, row)]);
  for (const [step, sources] of withSummaries.slice(1).entries()) {
    const targets = withSummaries[step] ?? [];
    const link = sources
      .flatMap((from) => targets.map((to) => linksBetween(links).get(`${from} ${to}`)))
      .find(Boolean);
    if (link) steps.linked.push(link);
    else steps.waits.push([sources[0] ?? 0, targets[0] ?? 0, true, false]);
  }
  return steps;
}

const known = new WeakMap<Run[], Steps>();

/** A chain is last first. It belongs to one sheet, so its steps are kept. */
export function stepsOf(sheet: Sheet, chain: Run[]): Steps {
  return memoize((own: Run[]) => findSteps(sheet, own), known)(chain);
}
