// The stored form of each problem's drafts. docs/sharing.md gives the format, which later releases must read.

import type { Lesson, Problem, Settings } from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";
import { deleteBulk, readBulk, writeBulk } from "./bulk.ts";
import { readLocal, writeLocal } from "./local.ts";

export interface TextFile {
  name: string;
  text: string;
}

export interface OpenChallenge {
  target: number;
  caseIndex: number;
  /** Of the input that it was set for. */
  fingerprint: string;
  /** Those that it was set for. */
  settings?: Settings;
}

/** All that is saved of a piece of work. A part that can be long must be among `LONG_PARTS`. */
export interface Contents {
  input: string;
  expected: string;
  /** Whether the expected output is the visitor's own attempt, and not a judge's. */
  isYours?: boolean;
  /** Replacing the input drops an expected output unless it is the user's. A what-if drops only an example's. */
  expectedFrom: "user" | "input" | "example";
  settings: Settings;
  /** An answer to show in place of a new search, such as the one that a link carries. */
  answer?: string;
  challenge?: OpenChallenge;
  lesson?: Lesson;
  /** From 0. */
  lessonStep?: number;
  /** The file that the input was opened from. */
  fileName?: string;
  /** The files of the build that the input was extracted from, which a file that is dropped later may join. */
  files?: TextFile[];
  /** The input and its count of machines before that was changed. Taking a machine away can lose its data. */
  original?: { input: string; caseIndex: number; machines?: number };
  /** Whether the user wrote, changed or opened it from a file. Only such work is listed under Drafts. */
  own: boolean;
  /** Whether its settings are still those that version 1 stored, which had other defaults. */
  isOld?: boolean;
}

export interface Draft extends Contents {
  version: typeof VERSION;
  id: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** Whether the long parts are in IndexedDB. `input` is then only the start of the input. */
  bulk?: boolean;
  /** How the fingerprints of its answers start. They are kept for as long as the draft is. */
  inputKey?: string;
  /** The names of the files that it was opened from. */
  title?: string;
  /** Its answer in a few words, as it was last shown. */
  result?: string;
}

export const VERSION = 2;
const LONG_PARTS = ["input", "expected", "answer", "files", "original"] as const;
/** Longer texts go to IndexedDB: local storage is small, and blocks the page while it writes. */
const MAX_INLINE_CHARACTERS = 20_000;
const PREVIEW_CHARACTERS = 120;

const keyOf = (problem: Problem): string => `drafts.v1.${problem}`;
const bulkKeyOf = (problem: Problem, id: string): string => `${problem}/${id}`;

export function hasTexts(value: unknown): value is Pick<Contents, "input" | "expected"> {
  const { input, expected } = Object(value);
  return typeof input === "string" && typeof expected === "string";
}

function charactersIn(value: unknown): number {
  if (typeof value === "string") return value.length;
  return Object.values(value ?? {}).reduce((sum: number, part) => sum + charactersIn(part), 0);
}

export function isLong(contents: Contents): boolean {
  return charactersIn(LONG_PARTS.map((part) => contents[part])) > MAX_INLINE_CHARACTERS;
}

/** What stays in the list of a draft whose long parts are in IndexedDB. */
export function withoutLongParts(draft: Draft): Draft {
  const absent = Object.fromEntries(LONG_PARTS.map((part) => [part, undefined]));
  return { ...draft, ...absent, input: draft.input.slice(0, PREVIEW_CHARACTERS), expected: "", bulk: true };
}

/** A draft without a version is of version 1. */
function upgradeDraft(stored: Draft): Draft {
  if (stored.version !== undefined) return stored;
  const settings = { ...stored.settings };
  return { ...stored, version: VERSION, settings, expectedFrom: "user", own: true, isOld: true };
}

/** Newest first. Entries that are no drafts are left out. */
export function listDrafts(problem: Problem): Draft[] {
  const stored = readLocal(keyOf(problem));
  return Array.isArray(stored)
    ? stored.filter((draft) => typeof draft?.id === "string" && hasTexts(draft)).map(upgradeDraft)
    : [];
}

/** Throws if the storage is full or disabled. The long parts of the drafts that leave the list go with them. */
export function writeDrafts(problem: Problem, drafts: Draft[]): void {
  const before = listDrafts(problem);
  writeLocal(keyOf(problem), drafts);
  const unused = before.filter(({ id, bulk }) => bulk && !drafts.some((kept) => kept.id === id && kept.bulk));
  // Texts that cannot be deleted only take up room.
  for (const { id } of unused) deleteBulk(bulkKeyOf(problem, id)).catch(() => {});
}

/** Gives nothing if the browser has dropped the draft's long parts. */
export async function readContents(problem: Problem, draft: Draft): Promise<Contents | undefined> {
  const {
    version: _version,
    id,
    saved: _saved,
    inputKey: _inputKey,
    title: _title,
    result: _result,
    bulk,
    ...contents
  } = draft;
  const long = bulk ? await readBulk(bulkKeyOf(problem, id)).catch(() => undefined) : contents;
  return hasTexts(long) ? { ...contents, ...long } : undefined;
}

export function hasSameLongParts(a: Contents, b: Contents): boolean {
  return LONG_PARTS.every((part) => a[part] === b[part]);
}

export function writeLongParts(problem: Problem, draft: Draft): Promise<unknown> {
  const parts = Object.fromEntries(LONG_PARTS.map((part) => [part, draft[part]]));
  return writeBulk(bulkKeyOf(problem, draft.id), definedOnly(parts));
}
