// Starts and stops the user's program, for a stress test or a single run, and keeps `lastRun` up to date.

import type { Limits, Outcome, Problem } from "../../../pkg/core.js";
import { CoreWorker } from "../../core/client.ts";
import { toFault } from "../../core/fault.ts";
import type { Ending, Note, Program, RunResult, Source } from "../../runners/index.ts";
import { MEGABYTE, StartError, startProgram } from "../../runners/index.ts";
import { foreignLanguageOf } from "../../state/stress/commands.ts";
import { coreOptionsOf, optionsOf } from "../../state/stress/options.ts";
import { languageOf, shownProgram, type UserProgram } from "../../state/stress/programs.ts";
import { lastRun, type Run, type RunError, runController } from "../../state/stress/run.ts";
import { ownMachine } from "../../state/stress/test-pack.ts";
import { isBlank } from "../../state/work.ts";

const CORE_ENDINGS: Record<Ending, Outcome["ending"]> = {
  ok: "ok",
  time: "timeLimit",
  memory: "memoryLimit",
  output: "outputLimit",
  stack: "stackOverflow",
  crash: "crash",
  undefined: "undefinedBehaviour",
};

export function toOutcome({ ending, stdout, message, timeMs, memoryBytes }: RunResult): Outcome {
  return { ending: CORE_ENDINGS[ending], output: stdout, detail: message, timeMs, memoryBytes };
}

type Execute = (input: string, limitSeconds: number) => Promise<RunResult>;

/** A program that has started, and a worker to judge it. After Stop, the calls of both reject. */
export interface StartedRun {
  code: string;
  core: CoreWorker;
  contestLimits: Limits | undefined;
  execute: Execute;
  /** Only for a program that runs with checks. */
  executeUnchecked: Execute | undefined;
  update: (changes: Partial<Run>) => void;
}

/** Throws if the page cannot run it. */
function sourceOf(program: UserProgram): Source {
  const { code, standard } = program;
  if (isBlank(code)) throw new Error("there is no program yet; paste one, or open its file");
  const foreign = foreignLanguageOf(program);
  if (foreign) {
    ownMachine.set({ isOpen: true, language: foreign.name });
    throw new Error(`this looks like ${foreign.name}, which runs only on your own machine; see below`);
  }
  const language = languageOf(program);
  if (!language) throw new Error("the language was not recognised; choose it above the editor");
  return { code, language, standard: language === "cpp" ? standard : undefined };
}

function toRunError(thrown: unknown): RunError {
  if (thrown instanceof StartError) return { code: thrown.code, message: thrown.message };
  return { code: "unusable", message: toFault(thrown).reason };
}

/** Starts the program that is shown, hands it to `use`, and ends it afterwards. */
export async function withStartedProgram(
  problem: Problem,
  kind: Run["kind"],
  use: (started: StartedRun) => Promise<void>,
): Promise<void> {
  stopRun();
  const shown = shownProgram(problem);
  const { memoryMb, unchecked } = optionsOf(problem);
  const controller = new AbortController();
  const { signal } = controller;
  const core = new CoreWorker();
  signal.addEventListener("abort", () => core.end());
  runController.set(controller);
  const { code } = shown;
  lastRun.set({
    problem,
    code,
    kind,
    status: "running",
    progress: { stage: "start" },
    diagnostics: [],
    notes: [],
  });
  const update = (changes: Partial<Run>) => void (signal.aborted || lastRun.patch(changes));
  const addNotes = (notes: readonly Note[]) => {
    const known = lastRun.value?.notes ?? [];
    const added = notes.filter((note) => known.every((each) => each.code !== note.code));
    if (added.length > 0) update({ notes: [...known, ...added] });
  };
  try {
    const source = sourceOf(shown);
    // The core starts beside the compiler, and refuses a bad option without waiting for it.
    const [contestLimits, program] = await Promise.all([
      core.call("contestLimits", problem, coreOptionsOf(problem), { memoryMb }),
      startProgram(source, {
        signal,
        onProgress: (progress) => update({ progress }),
        memoryLimitBytes: memoryMb && memoryMb * MEGABYTE,
        // A single run is timed against the contest's limit, and checks would slow it.
        isChecked: kind === "test" && !unchecked,
      }),
    ]);
    signal.throwIfAborted();
    update({
      progress: undefined,
      label: program.label,
      isChecked:
        source.language === "c" || source.language === "cpp" ? Boolean(program.runUnchecked) : undefined,
      diagnostics: program.warnings,
      notes: program.notes,
    });
    const executor =
      (run: Program["run"]): Execute =>
      async (input, limitSeconds) => {
        const result = await run(input, limitSeconds * 1000);
        signal.throwIfAborted();
        addNotes(result.notes);
        return result;
      };
    const executeUnchecked = program.runUnchecked && executor(program.runUnchecked);
    await use({ code, core, contestLimits, execute: executor(program.run), executeUnchecked, update });
  } catch (thrown) {
    if (thrown instanceof StartError && thrown.diagnostics.length > 0)
      update({ diagnostics: thrown.diagnostics });
    update({ error: toRunError(thrown) });
  } finally {
    update({ status: "finished", progress: undefined });
    controller.abort();
  }
}

/** What was found so far stays. */
export function stopRun(): void {
  runController.value?.abort();
  if (lastRun.value?.status === "running") lastRun.patch({ status: "stopped", progress: undefined });
}

export function forgetRun(): void {
  stopRun();
  lastRun.set(undefined);
}
