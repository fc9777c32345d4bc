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

/** The draft that a work is saved to, and its time when this tab last read or wrote it. */
interface Claim {
  id: string;
  saved?: number;
}

const tabKeyOf = (problem: Problem): string => `tab.v1.draft.${problem}`;
const keyOf = (problem: Problem): string => `drafts.v1.${problem}`;
const bulkKeyOf = (problem: Problem, id: string): string => `${problem}/${id}`;

/** By the work's id. */
const claims = new Map<string, Claim>();
/** The last write that was asked for, by bulk key. A slow one that has been overtaken must not land. */
const lastWrites = new Map<string, symbol | "deleted">();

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

/** The draft that this tab had open before a reload, or else the newest. */
export function lastDraft(problem: Problem): Draft | undefined {
  const [drafts, id] = [listDrafts(problem), readForTab(tabKeyOf(problem))];
  return drafts.find((draft) => draft.id === id) ?? drafts[0];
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

export function draftIdOf({ id }: Work): string | undefined {
  return claims.get(id)?.id;
}

/** Makes the work's draft the one that a reload of this tab comes back to. */
export function rememberDraftOf(work: Work): void {
  const id = draftIdOf(work);
  if (id !== undefined) writeForTab(tabKeyOf(work.problem), id);
}

/** The draft that the work may overwrite. It is a new one where another tab has written to the old one. */
function claim({ id: workId, problem, input, expected }: Work): Claim {
  const held = claims.get(workId);
  const stored = listDrafts(problem).find(({ id }) => id === held?.id);
  const isSame = stored?.input === input && stored.expected === expected && !stored.bulk;
  const own = held && (!stored || stored.saved === held.saved || isSame) ? held : { id: newId() };
  claims.set(workId, own);
  return own;
}

function writeList(problem: Problem, drafts: Draft[]): boolean {
  const before = listDrafts(problem);
  if (!writeLocal(keyOf(problem), drafts)) return false;
  const unused = before.filter(({ id, bulk }) => bulk && !drafts.some((kept) => kept.id === id && kept.bulk));
  for (const { id } of unused) deleteBulk(bulkKeyOf(problem, id)).catch(reportStorageFailure);
  return true;
}

export function deleteDraft(problem: Problem, id: string): void {
  lastWrites.set(bulkKeyOf(problem, id), "deleted");
  writeList(
    problem,
    listDrafts(problem).filter((draft) => draft.id !== id),
  );
}

export function deleteDraftOf(work: Work): void {
  deleteDraft(work.problem, claim(work).id);
}

export function isLong({ input, expected }: Work): boolean {
  return input.length + expected.length > MAX_INLINE_CHARACTERS;
}

/** Unless the work is long, it is written before this returns. */
export async function saveDraft(work: Work): Promise<void> {
  const { problem, input, expected, settings } = work;
  if (isBlank(input) && isBlank(expected)) return deleteDraftOf(work);
  const own = claim(work);
  const [bulkKey, write] = [bulkKeyOf(problem, own.id), Symbol()];
  lastWrites.set(bulkKey, write);
  rememberDraftOf(work);
  let draft: Draft = { id: own.id, saved: Date.now(), input, expected, settings };
  if (isLong(work)) {
    try {
      await writeBulk(bulkKey, { input, expected });
      if (lastWrites.get(bulkKey) === "deleted") await deleteBulk(bulkKey);
    } catch (thrown) {
      return reportStorageFailure(thrown);
    }
    if (lastWrites.get(bulkKey) !== write) return;
    draft = { ...draft, input: input.slice(0, PREVIEW_CHARACTERS), expected: "", bulk: true };
  }
  const others = listDrafts(problem).filter((other) => other.id !== own.id);
  if (!writeList(problem, [draft, ...others].slice(0, MAX_DRAFTS))) return;
  own.saved = draft.saved;
  reportStorageSuccess();
  dismiss("storage");
}
