// The texts and settings that are open in the page.

import type { Problem, Settings } from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";
import { hashText } from "../lib/hash.ts";
import type { Contents, OpenChallenge, TextFile } from "../storage/drafts.ts";
import { Store } from "./store.ts";

export interface Work extends Contents {
  /** Stays the same through edits. It has a draft of its own, so new work never overwrites older work. */
  id: string;
  problem: Problem;
  /** Whether the input was pasted or opened whole, so that it may be another problem's or hold its output too. */
  pasted: boolean;
}

/** As a number of machines: as many as are wanted. It is also the largest count that the core takes. */
export const UNLIMITED = 2 ** 32 - 1;

const MAX_NAMED_FILES = 3;

export type Box = "input" | "expected";

/** Where a file was put: in a box, or in the stress test as the program or as the output for the test pack. */
export type DropTarget = Box | "program" | "pack";

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function newWork(problem: Problem, parts: Partial<Work> = {}): Work {
  const blank = { input: "", expected: "", settings: {}, own: false, pasted: false };
  return { id: newId(), problem, expectedFrom: "user", ...blank, ...parts };
}

/**
 * Equal for settings that read an input as the same model, whatever their dialect, direction and number of
 * machines. Empty by default. Drafts hold fingerprints, so the settings that are named here keep their form.
 */
export function modelKey(settings: Settings): string {
  const { dialect: _dialect, reverse: _reverse, machines: _machines, spread: _spread, ...model } = settings;
  const { delays, inputFormat, capacities = {}, columns, unit, hoursPerDay, whatIfs, ...rest } = model;
  const parts = [delays || undefined, inputFormat, ...Object.entries(capacities).sort()];
  const reading = [columns, unit, hoursPerDay, whatIfs];
  const others = Object.entries(definedOnly(rest)).sort();
  const all = [...parts, ...(reading.every((part) => part === undefined) ? [] : [reading]), ...others];
  return all.every((part) => part === undefined) ? "" : JSON.stringify(all);
}

/** How the fingerprints of an input start, whatever its settings. */
export function inputKeyOf({ problem, input }: Work): string {
  return `${problem},${input.length},${hashText(input)},`;
}

/** Tells inputs apart, with what else decides how they are read. Two may share one, though rarely. */
export function fingerprintOf(open: Work): string {
  const { dialect, machines, reverse } = open.settings;
  return inputKeyOf(open) + [dialect, machines, reverse].join() + modelKey(open.settings);
}

/** The challenge, unless its input has been changed. */
export function validChallenge(open: Work): OpenChallenge | undefined {
  return open.challenge && open.challenge.fingerprint === fingerprintOf(open) ? open.challenge : undefined;
}

/** The work with the machines and settings that its challenge was set for, unless more than those has changed. */
export function asChallenged(open: Work): Work | undefined {
  const { challenge, settings, input, original } = open;
  if (!challenge || validChallenge(open)) return challenge && open;
  const restored = { ...open, settings: challenge.settings ?? settings, input: original?.input ?? input };
  return validChallenge(restored) && restored;
}

/** The files that the input was extracted from, or else the input itself as a file. */
export function filesOf({ files, fileName = "the input", input }: Work): TextFile[] {
  return files ?? [{ name: fileName, text: input }];
}

/** The names of the files that it was opened from, without their folders. */
export function fileNamesOf({ files, fileName }: Contents): string | undefined {
  return (
    files
      ?.slice(0, MAX_NAMED_FILES)
      .map(({ name }) => name.split("/").at(-1))
      .join(", ") ?? fileName
  );
}

/** Whether the settings add to the calendar of the file, or give it one. */
export function hasOwnCalendar({ start, workdays, holidays, away }: Settings): boolean {
  return Boolean(start || workdays || holidays?.length || away?.length);
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

export const work = new Store<Work>(newWork("install"));

/** How many outputs have been opened in the place of another. Each starts at its top. */
export const openedOutputs = new Store(0);
