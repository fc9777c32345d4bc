// The messages between the page and a sandboxed worker: one to set it up, then one for each run.

import type { CompileDiagnostic, Note, RunResult } from "../common/program.ts";

export interface SetupReply {
  /** The program is at fault. */
  errors?: CompileDiagnostic[];
  /** The runner is at fault. */
  failure?: string;
  notes?: Note[];
}

export interface RunRequest {
  input: string;
  timeLimitMs: number;
}

/** What a run that is still going has printed since its last such message. */
export type Printed = Pick<RunResult, "stdout" | "stderr">;

export interface RunReply extends RunResult {
  /** The worker is not fit for another run. */
  needsRestart?: boolean;
  /** For a compiled program that crashed: where each call was in the module, innermost first. */
  codeOffsets?: number[];
}

/** An error that the worker's script did not catch, such as a syntax error in it. */
export interface ScriptError {
  message?: string;
  line?: number;
  column?: number;
}
