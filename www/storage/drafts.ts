// The drafts of each problem, newest first. docs/sharing.md gives the format, which later releases must read.

import type { Problem, Settings } from "../../pkg/core.js";
import { dismiss } from "../state/notices.ts";
import { isBlank, newId, newWork, type Work } from "../state/work.ts";
import { deleteBulk, readBulk, writeBulk } from "./bulk.ts";
import {
  readForTab,
  readLocal,
  reportStorageFailure,
  reportStorageSuccess,
  writeForTab,
  writeLocal,
} from "./local.ts";

const MAX_DRAFTS = 30;
/** Longer texts go to IndexedDB: local storage is small, and blocks the page while it writes. */
const MAX_INLINE_CHARACTERS = 20_000;
const PREVIEW_CHARACTERS = 120;

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** With `bulk`, only the start of the input. */
  input: string;
  expected: string;
  settings?: Settings;
  /** Whether the whole texts are in IndexedDB. */
  bulk?: boolean;
}

const keyOf = (problem: Problem): string => `drafts.v1.${problem}`;
const tabKeyOf = (problem: Problem): string => `tab.v1.draft.${problem}`;
const bulkKeyOf = (problem: Problem, id: string): string => `${problem}/${id}`;

/** Starts the ids of the drafts that this tab makes. It changes no others, since another tab may show them. */
const TAB_ID = String(readForTab("tab.v1.id") ?? newId());
writeForTab("tab.v1.id", TAB_ID);

/** By a work's id: its draft, and the draft's time when this tab last read or wrote it. */
const claims = new Map<string, Pick<Draft, "id" | "saved">>();

function hasTexts(value: unknown): value is Pick<Draft, "input" | "expected"> {
  const { input, expected } = Object(value);
  return typeof input === "string" && typeof expected === "string";
}

export function listDrafts(problem: Problem): Draft[] {
  const stored = readLocal(keyOf(problem));
  return Array.isArray(stored)
    ? stored.filter((draft) => typeof draft?.id === "string" && hasTexts(draft))
    : [];
}

/** Gives nothing if the browser has dropped the draft's long texts. */
export async function loadDraft(problem: Problem, draft: Draft): Promise<Work | undefined> {
  const texts = draft.bulk ? await readBulk(bulkKeyOf(problem, draft.id)).catch(() => undefined) : draft;
  if (!hasTexts(texts)) return undefined;
  const { input, expected } = texts;
  const loaded = newWork(problem, { input, expected, settings: { ...draft.settings }, own: true });
  claims.set(loaded.id, { id: draft.id, saved: draft.saved });
  return loaded;
}

/** The draft that this tab had open before a reload, or else the newest that can be read. */
export async function loadLastDraft(problem: Problem): Promise<Work | undefined> {
  const [drafts, shown] = [listDrafts(problem), readForTab(tabKeyOf(problem))];
  for (const draft of [...drafts.filter(({ id }) => id === shown), ...drafts]) {
    const loaded = await loadDraft(problem, draft);
    if (loaded) return loaded;
  }
  return undefined;
}

export function draftIdOf({ id }: Work): string | undefined {
  return claims.get(id)?.id;
}

/** Makes the work's draft the one that a reload of this tab comes back to. */
export function rememberDraftOf(work: Work): void {
  const id = draftIdOf(work);
  if (id !== undefined) writeForTab(tabKeyOf(work.problem), id);
}

/** The work's draft, unless it is gone or has been written to from elsewhere, as by a duplicate of this tab. */
function draftOf({ id: workId, problem }: Work): Draft | undefined {
  const claim = claims.get(workId);
  return listDrafts(problem).find(({ id, saved }) => id === claim?.id && saved === claim.saved);
}

export function hasDraft(work: Work): boolean {
  return draftOf(work) !== undefined;
}

function ownDraftOf(work: Work): Draft | undefined {
  const draft = draftOf(work);
  return draft?.id.startsWith(TAB_ID) ? draft : undefined;
}

function writeList(problem: Problem, drafts: Draft[]): boolean {
  const before = listDrafts(problem);
  if (!writeLocal(keyOf(problem), drafts)) return false;
  const unused = before.filter(({ id, bulk }) => bulk && !drafts.some((kept) => kept.id === id && kept.bulk));
  for (const { id } of unused) deleteBulk(bulkKeyOf(problem, id)).catch(reportStorageFailure);
  return true;
}

export function deleteDraft(problem: Problem, id: string): void {
  writeList(
    problem,
    listDrafts(problem).filter((draft) => draft.id !== id),
  );
}

export function deleteDraftOf(work: Work): void {
  const draft = ownDraftOf(work);
  if (draft) deleteDraft(work.problem, draft.id);
}

/** All but a long work's texts is written before this returns. */
export async function saveDraft(work: Work): Promise<void> {
  const { problem, input, expected, settings } = work;
  if (isBlank(input) && isBlank(expected)) return deleteDraftOf(work);
  const bulk = input.length + expected.length > MAX_INLINE_CHARACTERS;
  const earlier = ownDraftOf(work);
  // A short draft that grows long stays as it is, in case the long texts cannot be written.
  const replaced = earlier?.bulk || !bulk ? earlier : undefined;
  const claim = { id: replaced?.id ?? `${TAB_ID}-${newId()}`, saved: Date.now() };
  const texts = bulk
    ? { input: input.slice(0, PREVIEW_CHARACTERS), expected: "", bulk }
    : { input, expected };
  const others = listDrafts(problem).filter(({ id }) => id !== claim.id);
  if (!writeList(problem, [{ ...claim, ...texts, settings }, ...others].slice(0, MAX_DRAFTS))) return;
  claims.set(work.id, claim);
  rememberDraftOf(work);
  try {
    if (bulk) await writeBulk(bulkKeyOf(problem, claim.id), { input, expected });
  } catch (thrown) {
    reportStorageFailure(thrown);
    if (!replaced) deleteDraft(problem, claim.id);
    return;
  }
  reportStorageSuccess();
  dismiss("storage");
}
