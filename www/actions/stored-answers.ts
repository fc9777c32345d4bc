// Keeps the answers that are shown, so that no edit, reload or other search loses a better one.

import { advantage, mayImprove } from "../core/answers.ts";
import { hashText } from "../lib/hash.ts";
import { about, catalogue } from "../state/catalogue.ts";
import { search } from "../state/search.ts";
import { recentAnswers, type Solved, solution, solved } from "../state/solution.ts";
import { fingerprintOf, inputKeyOf, type Work, work } from "../state/work.ts";
import { readAnswers, tidyAnswers, writeAnswer } from "../storage/answers.ts";
import { listDrafts } from "../storage/drafts.ts";

/** While a search runs, its answer is stored this often at most. */
const INTERVAL_MS = 1000;
const MAX_RECENT = 12;

/** An answer that came with the work gives way only to one that was found from it. */
function keyOf(source: Work): string {
  return fingerprintOf(source) + (source.answer === undefined ? "" : `,${hashText(source.answer)}`);
}

/** Outputs that may answer the work. They have yet to be checked, since some are from before an edit. */
export async function knownOutputs(source: Work): Promise<Set<string>> {
  const [key, isGiven] = [keyOf(source), source.answer !== undefined];
  const recent =
    recentAnswers.value.find((each) => each.key === key) ??
    recentAnswers.value.find(({ id }) => id === source.id && !isGiven);
  const stored = await readAnswers(key, isGiven ? key : inputKeyOf(source));
  return new Set(recent ? [recent.output, ...stored] : stored);
}

/** Whether a search has ended with this answer since the page was loaded, so that it needs no new one. */
export function wasSearched(source: Work, output: string): boolean {
  const key = keyOf(source);
  return recentAnswers.value.some((each) => each.key === key && each.output === output && each.isSearched);
}

function remember({ source, answer: { output } }: Solved, hasEnded: boolean): void {
  const key = keyOf(source);
  const latest = { key, id: source.id, output, isSearched: hasEnded || wasSearched(source, output) };
  recentAnswers.set([latest, ...recentAnswers.value.filter((each) => each.key !== key)].slice(0, MAX_RECENT));
}

async function store({ source, answer }: Solved): Promise<void> {
  const { goal } = about(source.problem);
  const keys = [...new Set([keyOf(source), fingerprintOf(source)])];
  await writeAnswer(keys, answer, (stored) => advantage(goal, answer.objective, stored) < 0);
  const drafts = catalogue.value.flatMap(({ name }) => listDrafts(name));
  const ofDrafts = drafts.flatMap(({ inputKey }) => inputKey ?? []);
  await tidyAnswers(keys, ofDrafts);
}

export function storeAnswers(): void {
  let unsaved: Solved | undefined;
  let timer: number | undefined;
  const flush = () => {
    clearTimeout(timer);
    // Drafts report a storage that fails.
    if (unsaved) store(unsaved).catch(() => {});
    unsaved = timer = undefined;
  };
  solution.listen((now, before) => {
    if (now.status !== "solved") return flush();
    // A first answer that is proven is found again at once. Any other comes from a timed search, which may not.
    if (before.status !== "solved" && !mayImprove(now.answer) && !now.wasHardToFind) return;
    remember(now, false);
    unsaved = now;
    timer ??= window.setTimeout(flush, INTERVAL_MS);
  });
  search.listen(({ running, rounds }, before) => {
    const [current, { own, expectedFrom }] = [solved(), work.value];
    if (!current || running === before.running) return;
    // A random input that is searched becomes the user's own, so that its answer has a draft to go with.
    if (running && !own && expectedFrom === "user") work.patch({ own: true });
    if (!running && rounds > 0) remember(current, true);
    if (!running) flush();
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}
