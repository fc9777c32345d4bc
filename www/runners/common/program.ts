// What every language's runner takes and gives: a program's source, a started program, and the result of a run.

import type { Language, Standard } from "./languages.ts";

export const MEGABYTE = 1 << 20;
export const DEFAULT_MEMORY_LIMIT_BYTES = 1024 * MEGABYTE;
export const OUTPUT_LIMIT_BYTES = 16 * MEGABYTE;
/** Standard error beyond this is dropped, and the run goes on. */
export const KEPT_STDERR_BYTES = 1 << 16;

export interface Source {
  code: string;
  language: Language;
  /** For C++. Without it, a standard that the program compiles under is found. */
  standard?: Standard;
}

export type Progress =
  { stage: "download"; loadedBytes: number; totalBytes: number } | { stage: "prepare" | "compile" | "start" };

export interface StartOptions {
  /** Ends the start, or later the program. Whatever is pending rejects with the signal's reason. */
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  memoryLimitBytes?: number;
  /** Whether C and C++ are compiled with checks for undefined behaviour. */
  isChecked?: boolean;
}

/** A compiler's error or warning. Lines and columns count from 1; a linker's error has neither. */
export interface CompileDiagnostic {
  severity: "error" | "warning";
  message: string;
  line?: number;
  column?: number;
}

/** A way in which this program runs differently here than on a judge's machine. */
export interface Note {
  /** The same for every note of one kind. */
  code: string;
  text: string;
  line?: number;
}

/** `undefined` is undefined behaviour that a check has found. */
export const ENDINGS = ["ok", "time", "memory", "output", "stack", "crash", "undefined"] as const;
export type Ending = (typeof ENDINGS)[number];

export interface RunResult {
  ending: Ending;
  /** The limit that was passed, or what the crash was. Empty for `ok`. */
  message: string;
  /** Where in the program it ended, if that is known. */
  line?: number;
  stdout: string;
  stderr: string;
  timeMs: number;
  /** The peak. Browsers do not tell it for JavaScript. */
  memoryBytes?: number;
  /** Differences that only showed as it ran. */
  notes: Note[];
}

export type Run = (input: string, timeLimitMs: number) => Promise<RunResult>;

export interface Program {
  /** The language as it was compiled, such as "C++17". */
  readonly label: string;
  readonly warnings: CompileDiagnostic[];
  readonly notes: Note[];
  /** One run at a time. Each starts from fresh variables, however the one before it ended. */
  readonly run: Run;
  /** Only a program with checks has this. Its first call compiles the program again. */
  readonly runUnchecked?: Run;
}

export type StartErrorCode =
  /** The program has errors, which `diagnostics` lists. */
  | "compile"
  /** This copy of the site was built or installed without the toolchains. */
  | "toolchainMissing"
  /** The toolchain is not kept in this browser, and could not be fetched. */
  | "download"
  /** The compiler or the interpreter itself failed in this browser. */
  | "failed";

/** The program cannot be run, whatever the input. */
export class StartError extends Error {
  readonly code: StartErrorCode;
  readonly diagnostics: CompileDiagnostic[];

  constructor(code: StartErrorCode, message: string, diagnostics: CompileDiagnostic[] = []) {
    super(message);
    this.code = code;
    this.diagnostics = diagnostics;
  }

  static fromDiagnostics(diagnostics: CompileDiagnostic[]): StartError {
    const first = diagnostics.find(({ severity }) => severity === "error");
    return new StartError("compile", first?.message ?? "the program does not compile", diagnostics);
  }
}
