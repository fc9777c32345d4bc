// Starts a C or C++ program: compiles it with Clang in one worker, and runs the result in the sandbox.

import {
  type CompileDiagnostic,
  DEFAULT_MEMORY_LIMIT_BYTES,
  type Program,
  type Run,
  type Source,
  StartError,
  type StartOptions,
} from "../common/program.ts";
import { Supervisor } from "../sandbox/supervisor.ts";
import { isKept, loadToolchain, type ToolchainFile } from "../toolchains/download.ts";
import { CompilerClient } from "./compiler-client.ts";
import { withLimitsUnchecked } from "./limits.ts";
import { LlvmModule } from "./llvm-module.ts";
import { type Attempt, adapt } from "./source/adapt.ts";
import { firstAttempt, nextAttempt } from "./source/attempts.ts";
import { findNotes } from "./source/notes.ts";
import warmUpCode from "./warm-up.cpp?raw";
import type { Setup } from "./worker.ts";
import workerScript from "./worker.ts?bundled";

const MAX_ATTEMPTS = 5;
const llvmModule = new LlvmModule();

interface Compiled {
  attempt: Attempt;
  wasm: Uint8Array<ArrayBuffer>;
  warnings: CompileDiagnostic[];
}

async function compile(
  source: Source,
  compiler: CompilerClient,
  options: StartOptions,
  first = firstAttempt(source),
): Promise<Compiled> {
  const { isChecked = false } = options;
  const tried: Attempt[] = [];
  let fewest = { errorCount: Number.POSITIVE_INFINITY, diagnostics: [] as CompileDiagnostic[] };
  for (let attempt: Attempt | undefined = first; attempt && tried.length < MAX_ATTEMPTS; ) {
    const { variant } = attempt;
    const header = variant === "c" ? undefined : (await loadToolchain([variant], options))[variant];
    options.onProgress?.({ stage: "compile" });
    const edited = adapt(source.code, attempt);
    const build = await compiler.build({ code: edited.text, variant, isChecked, header });
    const diagnostics = build.diagnostics.map(({ severity, message, place }) => ({
      severity,
      message,
      ...(place && { line: place.line, column: edited.originalColumn(place.line, place.column) }),
    }));
    if (build.wasm) {
      llvmModule.recordBuild();
      return { attempt, wasm: build.wasm, warnings: diagnostics };
    }
    const errors = build.diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length < fewest.errorCount) fewest = { errorCount: errors.length, diagnostics };
    tried.push(attempt);
    attempt = nextAttempt(source, tried, errors);
  }
  throw StartError.fromDiagnostics(fewest.diagnostics);
}

/** The header is among them, so that the first use shows one download with its whole size. */
function filesFor(source: Source): ToolchainFile[] {
  const { variant } = firstAttempt(source);
  return ["llvm", "sysroot", ...(variant === "c" ? [] : [variant])];
}

async function startCompiler(source: Source, options: StartOptions): Promise<CompilerClient> {
  // Chromium loses the code that it stores with a kept file if it quits while the page holds that file.
  const unread = (await isKept(["llvm"])) ? "llvm" : undefined;
  const names = filesFor(source).filter((name) => name !== unread);
  const { llvm, sysroot } = await loadToolchain(names, options);
  options.onProgress?.({ stage: "compile" });
  const module = await llvmModule.compile(llvm);
  options.signal.throwIfAborted();
  return new CompilerClient(module, sysroot, options.signal);
}

export async function warmUpCompiler(signal: AbortSignal): Promise<void> {
  const source: Source = { language: "cpp", code: warmUpCode };
  if (llvmModule.isWarm || !(await isKept(filesFor(source)))) return;
  const compiler = await startCompiler(source, { signal });
  await compile(source, compiler, { signal, isChecked: true }).finally(() => compiler.end(undefined));
}

async function startModule(
  wasm: Setup["wasm"],
  compiler: CompilerClient,
  options: StartOptions,
): Promise<Run> {
  const { signal, isChecked = false, memoryLimitBytes = DEFAULT_MEMORY_LIMIT_BYTES } = options;
  const setup: Setup = { wasm, isChecked, memoryLimitBytes };
  const supervisor = new Supervisor({ script: [workerScript], setup }, signal);
  await supervisor.start();
  // Shrinking meets the same crash many times.
  const lines = new Map<string, number | undefined>();
  return async (input, timeLimitMs) => {
    const { codeOffsets = [], ...result } = await supervisor.run(input, timeLimitMs);
    const key = codeOffsets.join();
    if (key && !lines.has(key)) lines.set(key, await compiler.lineAt(codeOffsets, isChecked));
    return { ...result, line: lines.get(key) };
  };
}

export async function startCompiled(source: Source, options: StartOptions): Promise<Program> {
  const compiler = await startCompiler(source, options);
  const { attempt, wasm, warnings } = await compile(source, compiler, options).catch((error) => {
    compiler.end(error);
    throw error;
  });
  options.onProgress?.({ stage: "start" });
  const run = await startModule(wasm, compiler, options);
  const program = {
    label: attempt.variant.toUpperCase(),
    warnings,
    notes: findNotes(source, attempt, warnings),
    run,
  };
  if (!options.isChecked) return program;

  const plainOptions = { ...options, isChecked: false, onProgress: undefined };
  let plain: Promise<Run> | undefined;
  const runUnchecked: Run = async (input, timeLimitMs) => {
    plain ??= compile(source, compiler, plainOptions, attempt).then((built) =>
      startModule(built.wasm, compiler, plainOptions),
    );
    return (await plain)(input, timeLimitMs);
  };
  return { ...program, run: withLimitsUnchecked(run, runUnchecked), runUnchecked };
}
