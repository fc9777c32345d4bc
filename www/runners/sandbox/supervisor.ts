// Keeps a program's sandbox running: enforces the time limit, and replaces a sandbox that a run has left unfit.

import { type CompileDiagnostic, type Note, StartError } from "../common/program.ts";
import { crash, memoryLimit, timeLimit } from "./endings.ts";
import type { Printed, RunReply, RunRequest, ScriptError, SetupReply } from "./protocol.ts";
import { addPrinted, readRunReply } from "./replies.ts";
import { Sandbox } from "./sandbox.ts";

const SETUP_LIMIT_MS = 120_000;
/** The worker times the program itself. This allows for the messages, before the worker is ended. */
const GRACE_MS = 300;

export interface WorkerSpec {
  script: BlobPart[];
  /** The worker's first message. */
  setup: unknown;
  /** For a script that contains the program, whose syntax errors are therefore the program's. */
  diagnose?: (error: ScriptError) => CompileDiagnostic;
}

export class Supervisor {
  readonly #spec: WorkerSpec;
  readonly #signal: AbortSignal;
  #sandbox: Sandbox | undefined;

  constructor(spec: WorkerSpec, signal: AbortSignal) {
    this.#spec = spec;
    this.#signal = signal;
    signal.addEventListener("abort", () => this.#discard());
  }

  /** Resolves to the worker's notes on the program. */
  async start(): Promise<Note[]> {
    return (await this.#open()).notes;
  }

  async run(input: string, timeLimitMs: number): Promise<RunReply> {
    const sandbox = this.#sandbox ?? (await this.#open()).sandbox;
    const request: RunRequest = { input, timeLimitMs };
    const started = performance.now();
    let printed: Printed = { stdout: "", stderr: "" };
    const { reply, scriptError, hasCrashed } = await sandbox.ask(request, timeLimitMs + GRACE_MS, (more) => {
      printed = addPrinted(printed, more);
    });
    this.#signal.throwIfAborted();
    if (reply === undefined) {
      this.#discard();
      const limit = hasCrashed ? memoryLimit() : timeLimit(timeLimitMs);
      const stop = scriptError ? crash(String(scriptError.message)) : limit;
      return { ...stop, ...printed, timeMs: Math.min(timeLimitMs, performance.now() - started), notes: [] };
    }
    const result = readRunReply(reply);
    if (result.needsRestart) this.#discard();
    const isLate = result.ending === "ok" && result.timeMs > timeLimitMs;
    return isLate ? { ...result, ...timeLimit(timeLimitMs) } : result;
  }

  async #open(): Promise<{ sandbox: Sandbox; notes: Note[] }> {
    this.#signal.throwIfAborted();
    const { script, setup, diagnose } = this.#spec;
    const sandbox = new Sandbox(script);
    this.#sandbox = sandbox;
    const answer = await sandbox.ask(setup, SETUP_LIMIT_MS);
    this.#signal.throwIfAborted();
    const reply = answer.reply as SetupReply | undefined;
    if (reply && !reply.errors && !reply.failure) return { sandbox, notes: reply.notes ?? [] };
    this.#discard();
    const errors = answer.scriptError && diagnose ? [diagnose(answer.scriptError)] : reply?.errors;
    if (errors) throw StartError.fromDiagnostics(errors);
    throw new StartError(
      "failed",
      reply?.failure ?? answer.scriptError?.message ?? "the program did not start",
    );
  }

  #discard(): void {
    this.#sandbox?.close();
    this.#sandbox = undefined;
  }
}
