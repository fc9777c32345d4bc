// The best answer to each input, in IndexedDB under the input's fingerprint. A worse one never takes its place.
//
// A reload can abort a write to IndexedDB, so the tab's latest answer is in session storage too, which writes at once.

import { once } from "../lib/cache.ts";
import { deleteBulk, readBulk, updateBulk } from "./bulk.ts";
import { readForTab, writeForTab } from "./local.ts";

const TAB_KEY = "tab.v1.answer";
/** Session storage is small, and blocks the page while it writes. */
const MAX_TAB_CHARACTERS = 1_000_000;
/** Holds the fingerprints that have an answer, newest first. */
const INDEX_KEY = "answers";
const MAX_RECENT = 50;
const PLACES_OF_VERSION_1 = 31;

const keyOf = (name: string | number): string => `answer/${name}`;
const read = (name: string | number): Promise<unknown> => readBulk(keyOf(name)).catch(() => undefined);

/** They have the form of the tab's answer, and are no longer written. */
const answersOfVersion1 = once(() =>
  Promise.all(Array.from({ length: PLACES_OF_VERSION_1 }, (_, place) => read(place))),
);

/**
 * The outputs that are stored under `fingerprint`, and those of the tab and of version 1 whose fingerprint
 * begins with `start`. They have yet to be checked.
 */
export async function readAnswers(fingerprint: string, start: string): Promise<string[]> {
  const { output, latest } = Object(await read(fingerprint));
  const others = [readForTab(TAB_KEY), ...(await answersOfVersion1())]
    .map(Object)
    .filter(({ fingerprints }) => [fingerprints].flat().some((each) => String(each).startsWith(start)));
  return [output, latest, ...others.map((other) => other.output)].filter((each) => typeof each === "string");
}

/**
 * `isWorseThan` compares the output with a stored one's value. The latest output is kept beside a better one,
 * which may be for another input of the same fingerprint.
 */
export function writeAnswer(
  fingerprints: string[],
  { output, objective }: { output: string; objective?: number },
  isWorseThan: (objective: number) => boolean,
): Promise<unknown> {
  if (output.length <= MAX_TAB_CHARACTERS) writeForTab(TAB_KEY, { fingerprints, output });
  const merge = (stored: unknown) => {
    const best = Object(stored);
    const stays = typeof best.objective === "number" && isWorseThan(best.objective);
    return stays ? { ...best, latest: output } : { output, objective };
  };
  return Promise.all(fingerprints.map((fingerprint) => updateBulk(keyOf(fingerprint), merge)));
}

/** Marks these answers as the newest, and deletes the old ones whose fingerprint begins with none of `kept`. */
export async function tidyAnswers(newest: string[], kept: string[]): Promise<void> {
  let unused: string[] = [];
  await updateBulk(INDEX_KEY, (stored) => {
    const all = [...new Set([...newest, ...(Array.isArray(stored) ? stored.map(String) : [])])];
    unused = all.slice(MAX_RECENT).filter((each) => !kept.some((start) => each.startsWith(start)));
    return all.filter((each) => !unused.includes(each));
  });
  await Promise.all(unused.map((fingerprint) => deleteBulk(keyOf(fingerprint))));
}
