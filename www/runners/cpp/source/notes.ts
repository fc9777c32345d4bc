// Says where a C or C++ program may behave differently here than on a judge's machine.

import type { CompileDiagnostic, Note, Source } from "../../common/program.ts";
import type { Attempt } from "./adapt.ts";
import { blankLiterals, lineAt } from "./edits.ts";

interface Difference {
  code: string;
  pattern: RegExp;
  text: string;
  /** Whether the pattern lies inside a string. */
  isInString?: boolean;
}

const DIFFERENCES: Difference[] = [
  {
    code: "windows-format",
    pattern: /%\d*I64[diux]/,
    isInString: true,
    text: "%I64d works here and on Windows. A judge on Linux needs %lld.",
  },
  {
    code: "hash-order",
    pattern:
      /\b(unordered_(multi)?(map|set)|gp_hash_table)\s*<[^;]*?>\s*(?<name>\w+)(?=[\s\S]*(:\s*\k<name>\s*\)|\b\k<name>\.begin\b))/,
    text: "The library is libc++, so a hash table is iterated in another order than with GCC.",
  },
  {
    code: "argument-order",
    pattern: /\w\((?:[^();]*,\s*)?(\w+)\(\)\s*,\s*\1\(\)/,
    text: "Arguments are evaluated from left to right here, and from right to left by GCC on x86.",
  },
  {
    code: "npos",
    pattern: /(?<=#\s*define\s+int\s[\s\S]*\bint|\blong|\bll|\bLL)\s+\w+\s*=\s*[\w.[\]]+\.r?find\w*\(/,
    text: "The type size_t has 32 bits here, so string::npos in a 64-bit variable is not -1. Compare it with string::npos.",
  },
  {
    code: "random",
    pattern: /\b(rand\s*\(|random_shuffle\b|uniform_int_distribution\b)/,
    text: "Random numbers from the same seed differ from those of GCC's library.",
  },
  {
    code: "long-double",
    pattern: /\blong\s+double\b(?<!(typedef|#\s*define|using)\b.*)/,
    text: "The type long double has 128 bits here and 80 on x86, so it rounds differently and is much slower.",
  },
  {
    code: "threads",
    pattern: /\b(thread\s+\w+\s*[({]|pthread_create\b|async\s*\()/,
    text: "Threads cannot be started here.",
  },
];

const NAMES = new Intl.ListFormat("en");
const UNSYNCED = /\bsync_with_stdio\s*\(\s*(false|0)\s*\)/;

function mixesStreams(blanked: string): boolean {
  // Templates define macros for both, and use few of them.
  const code = blanked.replace(/^[ \t]*#.*/gm, "");
  const mixesInput = /\bcin\s*(>>|,)/.test(code) && /\b(scanf|getchar|gets|fgets)\s*\(/.test(code);
  return mixesInput || (/\bcout\s*<</.test(code) && /\b(printf|puts|putchar)\s*\(/.test(code));
}

export function findNotes(
  { code, language }: Source,
  attempt: Attempt,
  warnings: CompileDiagnostic[],
): Note[] {
  const blanked = blankLiterals(code);
  const notes: Note[] = DIFFERENCES.flatMap(({ code: kind, pattern, text, isInString }) => {
    const found = pattern.exec(isInString ? code : blanked);
    return found ? [{ code: kind, text, line: lineAt(code, found.index) }] : [];
  });
  const unsynced = UNSYNCED.exec(blanked);
  if (unsynced && mixesStreams(blanked)) {
    const text =
      "After sync_with_stdio(false), GCC's streams no longer share a buffer with scanf and printf, and the program mixes them. That works here, but loses input or reorders output on a judge.";
    notes.push({ code: "mixed-streams", text, line: lineAt(code, unsynced.index) });
  }
  if (language === "c" && attempt.variant !== "c")
    notes.push({ code: "not-c", text: "This does not compile as C, so it was compiled as C++." });
  if (attempt.renamed.length > 0) {
    const text = `The standard library also declares ${NAMES.format(attempt.renamed)}, so yours got another name. A judge may refuse to compile this, depending on its headers and standard.`;
    notes.push({ code: "renamed", text });
  }
  if (!attempt.widensLong) {
    const text =
      "The type long has 32 bits here, since the program mixes it with size_t. A judge on Linux gives both 64.";
    notes.push({ code: "narrow-long", text });
  }
  const missingReturn = warnings.find(({ message }) => message.endsWith("[-Wreturn-type]"));
  if (missingReturn) {
    const text = "A function can end without returning a value. With GCC at -O2 it may then crash or loop.";
    notes.push({ code: "missing-return", text, line: missingReturn.line });
  }
  return notes;
}
