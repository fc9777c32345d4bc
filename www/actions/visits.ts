// Records, stores and brings back the tab's visits.

import { draftIdOf } from "../state/drafts.ts";
import { type View, view } from "../state/view.ts";
import { place, VISITS_KEY, type Visit, visits } from "../state/visits.ts";
import type { Work } from "../state/work.ts";
import { hasTexts, isLong, listDrafts } from "../storage/drafts.ts";
import { writeForTab } from "../storage/local.ts";
import { loadDraft } from "./drafts.ts";

const MAX_VISITS = 20;

/** Work that is open at several places is the same at all of them. */
export function recordVisit(work: Work): void {
  const { id, problem } = work;
  const others = visits.value
    .map((other) => (other.id === id ? { ...other, problem, work } : other))
    .filter((other) => other.place !== place.value || other.problem !== problem);
  visits.set([{ place: place.value, problem, id, work, view: view.value }, ...others].slice(0, MAX_VISITS));
}

export function storeVisits(): void {
  const short = (visit: Visit) => (visit.work && isLong(visit.work) ? { ...visit, work: undefined } : visit);
  writeForTab(VISITS_KEY, visits.value.map(short));
}

/** The newest visit that `fits`. Gives nothing if its work was long, and its draft is gone. */
export async function lastVisit(
  fits: (visit: Visit) => boolean,
): Promise<{ work: Work; view: View } | undefined> {
  const visit = visits.value.find(fits);
  if (!visit) return undefined;
  if (hasTexts(visit.work)) return { work: visit.work, view: visit.view };
  const draft = listDrafts(visit.problem).find(({ id }) => id === draftIdOf(visit));
  const work = draft && (await loadDraft(visit.problem, draft, visit.id));
  return work && { work, view: visit.view };
}
