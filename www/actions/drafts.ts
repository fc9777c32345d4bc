// Loads, saves and deletes drafts. A tab overwrites only drafts that it made, since another tab may show the rest.

import type { Problem } from "../../pkg/core.js";
import { draftVersions, isStorageFailing, lastLongWrite, pendingWrites } from "../state/drafts.ts";
import { drawing, showsAnswer } from "../state/drawing.ts";
import { withWholeSteps } from "../state/lesson.ts";
import { VERDICT_LABELS } from "../state/verdicts.ts";
import { fileNamesOf, inputKeyOf, isBlank, newId, type Work } from "../state/work.ts";
import {
  type Draft,
  hasSameLongParts,
  isLong,
  listDrafts,
  readContents,
  VERSION,
  withoutLongParts,
  writeDrafts,
  writeLongParts,
} from "../storage/drafts.ts";
import { reportStorageFailure, reportStorageSuccess, tryToStore } from "./storage.ts";

const MAX_DRAFTS = 30;
/** Of long work that is not the user's own. It has a draft only because a visit has no room for it. */
const MAX_UNLISTED_DRAFTS = 3;

/** Gives nothing if the browser has dropped the draft's long texts. */
export async function loadDraft(problem: Problem, draft: Draft, id = newId()): Promise<Work | undefined> {
  const contents = await readContents(problem, draft);
  if (!contents) return undefined;
  const isMine = Object.values(draftVersions.value).some((known) => known?.id === draft.id && known.isMine);
  draftVersions.patch({ [id]: { id: draft.id, saved: draft.saved, isMine } });
  const lesson = contents.lesson && withWholeSteps(contents.lesson, contents.settings);
  return { ...contents, lesson, id, problem, pasted: false };
}

/** Newest first. */
export function ownDrafts(problem: Problem): Draft[] {
  return listDrafts(problem).filter(({ own }) => own);
}

/** The newest that can be read. */
export async function loadLastDraft(problem: Problem): Promise<Work | undefined> {
  for (const draft of ownDrafts(problem)) {
    const loaded = await loadDraft(problem, draft);
    if (loaded) return loaded;
  }
  return undefined;
}

/** The work's draft, unless it is gone or has been written to from elsewhere, as by a duplicate of this tab. */
function draftOf({ id: workId, problem }: Work): Draft | undefined {
  const version = draftVersions.value[workId];
  return version && listDrafts(problem).find(({ id, saved }) => id === version.id && saved === version.saved);
}

function myDraftOf(work: Work): Draft | undefined {
  return draftVersions.value[work.id]?.isMine ? draftOf(work) : undefined;
}

export function deleteDraft(problem: Problem, id: string): void {
  const others = listDrafts(problem).filter((draft) => draft.id !== id);
  tryToStore(() => writeDrafts(problem, others));
}

export function deleteDraftOf(work: Work): void {
  const draft = myDraftOf(work);
  if (draft) deleteDraft(work.problem, draft.id);
}

/** Nothing unless the work is what is drawn. A challenge's answer is not given away. */
function resultOf({ id, input, settings }: Work): string | undefined {
  const drawn = drawing.value;
  const source = drawn?.solved.source;
  if (!drawn || source?.id !== id || source.input !== input || source.settings !== settings) return undefined;
  const { cases } = drawn.solved.summary;
  const [fact] = cases.length === 1 && showsAnswer(drawn) ? drawn.ours.facts : [];
  const grade = showsAnswer(drawn) && drawn.comparison?.overall.grade;
  const parts = [
    fact && `${fact.label} ${fact.value}`,
    cases.length === 1 ? cases[0]?.summary : `${cases.length} cases`,
    grade && `the other output is ${VERDICT_LABELS[grade].word}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** The answer comes after the draft was saved. It is no change of the work, so the draft keeps its age. */
export function noteResult(work: Work): void {
  const result = resultOf(work);
  const draft = result === undefined ? undefined : draftOf(work);
  if (!draft || draft.result === result) return;
  const drafts = listDrafts(work.problem).map((each) => (each.id === draft.id ? { ...each, result } : each));
  tryToStore(() => writeDrafts(work.problem, drafts));
}

/** Keeps the work as it is now in a draft of its own, before a part of it is replaced. */
export function saveCopy(work: Work): void {
  if (work.own) void saveDraft({ ...work, id: newId() }, true);
}

/** The oldest drafts go if there are too many. Returns whether the list was written. */
function putInList(problem: Problem, draft: Draft): boolean {
  const all = [draft, ...listDrafts(problem).filter(({ id }) => id !== draft.id)];
  const kept = [
    ...all.filter(({ own }) => own).slice(0, MAX_DRAFTS),
    ...all.filter(({ own }) => !own).slice(0, MAX_UNLISTED_DRAFTS),
  ].sort((a, b) => b.saved - a.saved);
  return tryToStore(() => writeDrafts(problem, kept));
}

async function saveLongParts(problem: Problem, draft: Draft): Promise<void> {
  const last = lastLongWrite.value;
  if (last?.id === draft.id && hasSameLongParts(last, draft)) return;
  lastLongWrite.set(draft);
  pendingWrites.set(pendingWrites.value + 1);
  await writeLongParts(problem, draft).finally(() => pendingWrites.set(pendingWrites.value - 1));
}

/**
 * Sees to it that the work has a draft, if it needs one. Unchanged work whose draft another tab has changed or
 * deleted gets a new one of the old age. All but the long parts is written before this returns.
 */
export async function saveDraft(work: Work, isChanged: boolean): Promise<void> {
  const { id: workId, problem, pasted: _, ...contents } = work;
  const [bulk, known] = [isLong(work), draftVersions.value[workId]];
  if (!bulk && !work.own) return;
  if (isBlank(work.input) && isBlank(work.expected)) return deleteDraftOf(work);
  // A long write that has failed is tried again only after a change.
  if (known && !isChanged && (draftOf(work) || (bulk && isStorageFailing.value))) return;
  const earlier = myDraftOf(work);
  // A draft that was not long stays as it is, in case the long parts cannot be written.
  const replaced = earlier?.bulk || !bulk ? earlier : undefined;
  const id = replaced?.id ?? newId();
  // The time orders the drafts and tells their versions apart, so it must rise even if the clock does not.
  const now = Math.max(Date.now(), (Number(listDrafts(problem)[0]?.saved) || 0) + 1);
  const saved = known && !isChanged ? known.saved : now;
  const draft: Draft = {
    ...contents,
    version: VERSION,
    id,
    saved,
    inputKey: inputKeyOf(work),
    title: fileNamesOf(work),
    result: resultOf(work),
  };
  draftVersions.patch({ [workId]: { id, saved, isMine: true } });
  if (!bulk) lastLongWrite.set(undefined);
  if (!putInList(problem, bulk ? withoutLongParts(draft) : draft)) return;
  try {
    if (bulk) await saveLongParts(problem, draft);
  } catch (thrown) {
    lastLongWrite.set(undefined);
    reportStorageFailure(thrown);
    if (!replaced) deleteDraft(problem, id);
    return;
  }
  reportStorageSuccess();
}
