// Remembers the inputs that crashed or hung a worker, so that none is run again unasked.

import type { Work } from "../state/work.ts";
import { readLocal, writeLocal } from "../storage/local.ts";

const KEY = "quarantine.v1";
const MAX_REMEMBERED = 20;
/** A longer input is sampled, which keeps the page responsive. A mix-up costs one click. */
const MAX_HASHED_CHARACTERS = 1 << 18;
/** Leaving the page this soon after a run began says nothing against its input. */
const INNOCENT_MS = 5000;

/** Holds them for this visit, also where storage is disabled. */
const condemned = new Set<string>();
let running: { mark: string; since: number } | undefined;

/** FNV-1a. */
function markOf({ problem, input, settings }: Work): string {
  const stride = Math.ceil(input.length / MAX_HASHED_CHARACTERS);
  let hash = 0x811c9dc5;
  for (let at = 0; at < input.length; at += stride) hash = Math.imul(hash ^ input.charCodeAt(at), 0x01000193);
  return [problem, input.length, hash >>> 0, settings.dialect, settings.machines, settings.reverse].join();
}

function stored(): unknown[] {
  const marks = readLocal(KEY);
  return Array.isArray(marks) ? marks : [];
}

function store(mark: string, isHeld: boolean): void {
  const others = stored().filter((other) => other !== mark);
  writeLocal(KEY, isHeld ? [mark, ...others].slice(0, MAX_REMEMBERED) : others);
}

export function isQuarantined(work: Work): boolean {
  const mark = markOf(work);
  return condemned.has(mark) || (mark !== running?.mark && stored().includes(mark));
}

export function quarantine(work: Work): void {
  endRun();
  const mark = markOf(work);
  condemned.add(mark);
  store(mark, true);
}

export function release(work: Work): void {
  const mark = markOf(work);
  condemned.delete(mark);
  store(mark, false);
}

/** The input is held from before its run until after it, in case it takes the whole tab down. */
export function beginRun(work: Work): void {
  endRun();
  running = { mark: markOf(work), since: performance.now() };
  store(running.mark, true);
}

export function endRun(): void {
  if (running) store(running.mark, false);
  running = undefined;
}

addEventListener("pagehide", () => {
  if (running && performance.now() - running.since < INNOCENT_MS) endRun();
});
