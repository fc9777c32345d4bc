// A project's timeline with a lane for each person. A task of several people has a bar for each.

import type { Bar, Lane, Outline, ResourceUse, Timeline } from "../../../../pkg/core.js";
import { NO_LANE } from "../../../core/schedule.ts";

/** Bars that overlap by less than this still share a lane. */
const NOISE = 1e-9;
const NAMES = new Intl.Collator("en", { numeric: true });

/** Gives each bar the first lane from `first` on that is free at its start, and tells how many that takes. */
function stack(bars: Bar[], first: number): number {
  const ends: number[] = [];
  for (const bar of bars.sort((a, b) => a.start - b.start)) {
    const free = ends.findIndex((end) => end <= bar.start + NOISE);
    bar.lane = first + (free < 0 ? ends.length : free);
    ends[bar.lane - first] = bar.end;
  }
  return Math.max(1, ends.length);
}

function together(resources: ResourceUse[]): ResourceUse {
  const changes = resources
    .flatMap(({ times, loads }) =>
      times.map((time, at) => ({ time, by: (loads[at] ?? 0) - (loads[at - 1] ?? 0) })),
    )
    .sort((a, b) => a.time - b.time);
  const steps = new Map<number, number>();
  let load = 0;
  for (const { time, by } of changes) {
    load += by;
    steps.set(time, Number(load.toFixed(6)));
  }
  const capacity = resources.reduce((sum, own) => sum + own.capacity, 0);
  return { name: "Everyone", capacity, times: [...steps.keys()], loads: [...steps.values()] };
}

/** The first copy of a bar keeps its index. Milestones get no lane, and chains of causes pass over them. */
export function byPerson(timeline: Timeline, { rows }: Outline): Timeline {
  const { resources } = timeline;
  const rowOf = new Map(rows.map((row) => [row.task, row]));
  const originals = timeline.bars.map((bar) => ({ ...bar, lane: NO_LANE }));
  const [bars, owned] = [[...originals], [...resources, undefined].map((): Bar[] => [])];
  for (const bar of originals) {
    const { people = [], work = 0 } = rowOf.get(bar.task) ?? {};
    for (const [at, person] of (people.length > 0 || work === 0 ? people : [resources.length]).entries()) {
      const own = at === 0 ? bar : { ...bar };
      if (at > 0) bars.push(own);
      owned[person]?.push(own);
    }
  }
  const lanes: Lane[] = [];
  const shares = new Map(timeline.lanes.map(({ name, share }) => [name, share]));
  const byName = [...resources.keys()].sort((a, b) =>
    NAMES.compare(resources[a]?.name ?? "", resources[b]?.name ?? ""),
  );
  for (const person of [...byName, resources.length]) {
    const own = owned[person] ?? [];
    const { name = "Unassigned", breaks } = resources[person] ?? {};
    const count = person < resources.length || own.length > 0 ? stack(own, lanes.length) : 0;
    const share = count === 1 ? shares.get(name) : undefined;
    for (let at = 0; at < count; at++)
      lanes.push({
        name: count > 1 ? `${name} #${at + 1}` : name,
        detail: "",
        node: undefined,
        breaks,
        share,
      });
  }
  const isShown = (index: number | undefined) => bars[index ?? -1]?.lane !== NO_LANE;
  for (const bar of bars) while (!isShown(bar.cause)) bar.cause = bars[bar.cause ?? -1]?.cause;
  // The lanes of one person say all that their plot would.
  const shared = resources.filter(({ capacity }) => capacity !== 1);
  return {
    ...timeline,
    lanes,
    bars,
    critical: timeline.critical.filter(isShown),
    resources: resources.length > 1 ? [...shared, together(resources)] : resources,
  };
}
