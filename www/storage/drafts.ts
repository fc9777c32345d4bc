// The drafts of each problem, newest first. docs/sharing.md gives the format, which later releases must read.

import type { Problem, Settings } from "../../pkg/core.js";
import { dismiss } from "../state/notices.ts";
import { isBlank, newWork, type Work } from "../state/work.ts";
import { deleteBulk, readBulk, writeBulk } from "./bulk.ts";
import { readLocal, reportStorageFailure, reportStorageSuccess, writeLocal } from "./local.ts";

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
const bulkKeyOf = (problem: Problem, id: string): string => `${problem}/${id}`;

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

/** Gives nothing if the browser has dropped the draft's long texts. */
export async function loadDraft(problem: Problem, draft: Draft): Promise<Work | undefined> {
  const texts = draft.bulk ? await readBulk(bulkKeyOf(problem, draft.id)).catch(() => undefined) : draft;
  if (!hasTexts(texts)) return undefined;
  const { input, expected } = texts;
  return newWork(problem, { id: draft.id, input, expected, settings: { ...draft.settings }, own: true });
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

/** Short texts are written before this returns, so it can be called as the page closes. */
export async function saveDraft({ id, problem, input, expected, settings }: Work): Promise<void> {
  if (isBlank(input) && isBlank(expected)) return deleteDraft(problem, id);
  const [bulkKey, write] = [bulkKeyOf(problem, id), Symbol()];
  lastWrites.set(bulkKey, write);
  let draft: Draft = { id, saved: Date.now(), input, expected, settings };
  if (input.length + expected.length > MAX_INLINE_CHARACTERS) {
    try {
      await writeBulk(bulkKey, { input, expected });
      if (lastWrites.get(bulkKey) === "deleted") await deleteBulk(bulkKey);
    } catch (thrown) {
      return reportStorageFailure(thrown);
    }
    if (lastWrites.get(bulkKey) !== write) return;
    draft = { ...draft, input: input.slice(0, PREVIEW_CHARACTERS), expected: "", bulk: true };
  }
  const others = listDrafts(problem).filter((other) => other.id !== id);
  if (!writeList(problem, [draft, ...others].slice(0, MAX_DRAFTS))) return;
  reportStorageSuccess();
  dismiss("storage");
}
