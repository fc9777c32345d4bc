// The user's program for each problem, the programs that it replaced, and one that came with a link.

import type { Problem } from "../../../pkg/core.js";
import { memoize } from "../../lib/cache.ts";
import type { Language, Standard } from "../../runners/index.ts";
import { CPP_STANDARDS, LANGUAGES, recogniseLanguage } from "../../runners/index.ts";
import { readLocal } from "../../storage/local.ts";
import { readPreference } from "../../storage/preferences.ts";
import { Store } from "../store.ts";
import { TabStore } from "../tab-store.ts";
import { isBlank } from "../work.ts";
import { foreignLanguageOf } from "./commands.ts";
import { SavedList, storageKey } from "./saved-list.ts";

export const MAX_PROGRAM_BYTES = 1 << 20;

export interface UserProgram {
  code: string;
  /** Set only if the user chose one. */
  language?: Language;
  standard?: Standard;
  /** The file that it was opened from, whose ending tells the language. */
  fileName?: string;
}

export interface LinkedProgram {
  program: UserProgram;
  /** The sender's saved inputs. */
  inputs: readonly string[];
}

/** Reads a program from storage or a link. A language or standard that is unknown here is left out. */
export function parseProgram(value: unknown): UserProgram | undefined {
  const { code, language, standard, fileName } = Object(value) as Record<string, unknown>;
  if (typeof code !== "string") return undefined;
  return {
    code,
    language: LANGUAGES.find(({ id }) => id === language)?.id,
    standard: CPP_STANDARDS.find((known) => known === standard),
    fileName: typeof fileName === "string" ? fileName : undefined,
  };
}

/** The programs that were changed in this tab. The others are as they were saved. */
export const editedPrograms = new TabStore<Partial<Record<Problem, UserProgram>>>("programs", {});

/** Such a program is shown in place of the user's own, and is not saved until they edit it. */
export const linkedPrograms = new TabStore<Partial<Record<Problem, LinkedProgram>>>("linked-programs", {});

export const earlierPrograms = new SavedList<UserProgram>({
  name: "earlier",
  maxItems: 10,
  maxStoredLength: 200_000,
  parse: parseProgram,
});

/** Says what has just replaced the program, while the way back to `previous` is on offer. */
export const programReplacement = new Store<
  { problem: Problem; text: string; previous: UserProgram } | undefined
>(undefined);

export const codePreference = (problem: Problem): string => `program.${problem}`;
export const languageKey = (problem: Problem): string => storageKey(problem, "language");

export function savedProgram(problem: Problem): UserProgram {
  const code = readPreference<string>(codePreference(problem), "");
  return parseProgram({ ...Object(readLocal(languageKey(problem))), code }) ?? { code };
}

const firstSeenProgram = memoize(savedProgram);

/** This tab's. It does not change when another tab saves. */
export function ownProgram(problem: Problem): UserProgram {
  return editedPrograms.value[problem] ?? firstSeenProgram(problem);
}

/** Those that the user can go back to: one that another tab has saved, and the earlier ones. */
export function otherPrograms(problem: Problem): UserProgram[] {
  return distinctPrograms([savedProgram(problem), ...earlierPrograms.of(problem)], [ownProgram(problem)]);
}

/** Each text once, without the blank ones and those of `left`. */
export function distinctPrograms(all: UserProgram[], left: UserProgram[]): UserProgram[] {
  const seen = new Set(left.map(({ code }) => code));
  return all.filter(({ code }) => !isBlank(code) && !seen.has(code) && seen.add(code));
}

/** The one in the editor. */
export function shownProgram(problem: Problem): UserProgram {
  return linkedPrograms.value[problem]?.program ?? ownProgram(problem);
}

export function languageOf(program: UserProgram): Language | undefined {
  const { code, language, fileName } = program;
  return foreignLanguageOf(program) ? undefined : (language ?? recogniseLanguage(code, fileName));
}

/** Also of a language that the page cannot run. */
export function languageNameOf(program: UserProgram): string | undefined {
  const language = languageOf(program);
  return (foreignLanguageOf(program) ?? LANGUAGES.find(({ id }) => id === language))?.name;
}
