// Runs a Python program in its sandboxed worker. One interpreter serves every run; harness.py resets it.

import type { Note } from "../common/program.ts";
import {
  crash,
  exited,
  isStackOverflow,
  memoryLimit,
  OUTPUT_LIMIT,
  STACK_OVERFLOW,
  type Stop,
  timeLimit,
} from "../sandbox/endings.ts";
import { Output } from "../sandbox/output.ts";
import type { RunReply, RunRequest, SetupReply } from "../sandbox/protocol.ts";
import { serve } from "../sandbox/serve.ts";
import harnessCode from "./harness.py?raw";
import stateCode from "./interpreter_state.py?raw";
import recursionCode from "./recursion.py?raw";
import substitutesCode from "./substitutes.py?raw";

export interface Setup {
  code: string;
  memoryLimitBytes: number;
  python: Blob;
  pythonLibrary: Blob;
}

/** The `Harness` of harness.py. The strings that it gives are JSON. */
interface Harness {
  prepare(code: string): string;
  run(input: string): string;
  reset(): void;
}

/** What `Harness.run` gives. */
type Outcome = { line?: number } & (
  | { kind: "exit"; code: number }
  | { kind: "crash"; message: string }
  | { kind: "stack" | "memory" }
);

const MODULES = {
  harness: harnessCode,
  interpreter_state: stateCode,
  recursion: recursionCode,
  substitutes: substitutesCode,
};
/** When the interpreter dies, it prints its frames to standard output under this heading. */
const FATAL_DUMP = "Stack (most recent call first):";
const INDEX_OVERFLOW = /^OverflowError: .*(ssize_t|index-sized|C long)/;
const NARROW_INDEX: Note = {
  code: "narrow-index",
  text: "Lengths, indices and C's long have 32 bits here, and 64 on a judge's machine.",
};
const SIGINT = 2;
/** Reading the clock at every poll would slow the program. */
const POLLS_PER_CLOCK_READ = 100;
/** A program may catch the interrupt, so it is repeated. */
const INTERRUPT_EVERY_MS = 20;
const DUMPED_LINE = /File "main\.py", line (\d+)/;
/** The browser's stack holds more calls than this. An input with fewer words gives no reason to go that deep. */
const NATIVE_DEPTH = 200;

/** For recursion through built-in code, which fills the browser's stack before Python's own limit is reached. */
function nativeStackOverflow(input: string, dump: string): Stop {
  const line = Number(DUMPED_LINE.exec(dump)?.[1]) || undefined;
  if (input.split(/\s+/, NATIVE_DEPTH).length < NATIVE_DEPTH) return { ...STACK_OVERFLOW, line };
  const message = "the recursion never ends, or goes through built-in functions deeper than a browser allows";
  return { ending: "stack", message, line };
}

/** One run's output and limits. */
class Run {
  readonly stdout = Output.stdout();
  readonly stderr = Output.stderr();
  readonly started = performance.now();
  readonly #timeLimitMs: number;
  #polls = 0;
  #interruptAt = 0;
  passedLimit: Stop | undefined;

  constructor(timeLimitMs: number) {
    this.#timeLimitMs = timeLimitMs;
  }

  /** Interrupting the program saves starting a new interpreter, which takes seconds. */
  pendingSignal(): number {
    if (this.stdout.hasOverflowed) this.passedLimit ??= OUTPUT_LIMIT;
    else if (++this.#polls % POLLS_PER_CLOCK_READ !== 0) return 0;
    const now = performance.now();
    if (now - this.started > this.#timeLimitMs) this.passedLimit ??= timeLimit(this.#timeLimitMs);
    if (!this.passedLimit || now < this.#interruptAt) return 0;
    this.#interruptAt = now + INTERRUPT_EVERY_MS;
    return SIGINT;
  }
}

/** Pyodide takes a refused growth for a full memory, and Python raises MemoryError. */
function limitMemory(limitBytes: number): void {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * 65_536 > limitBytes) throw new RangeError("memory limit");
    return grow.call(this, pages);
  };
}

function load({ python, pythonLibrary }: Setup): Promise<Pyodide> {
  // The sandbox allows no request, so Pyodide's two are answered from memory.
  self.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(python, { headers: { "Content-Type": "application/wasm" } })
      : new Response(pythonLibrary);
  // With a fixed seed, a set of strings has one order in every run, so a failure can be repeated.
  const env = { ONLINE_JUDGE: "true", PYTHONHASHSEED: "0" };
  return loadPyodide({ indexURL: "memory://pyodide/", jsglobals: {}, env });
}

function stopFor(outcome: Outcome, { memoryLimitBytes }: Setup): Stop {
  if (outcome.kind === "exit") return exited(outcome.code);
  if (outcome.kind === "crash") return crash(outcome.message);
  return outcome.kind === "stack" ? STACK_OVERFLOW : memoryLimit(memoryLimitBytes);
}

serve(async (setup: Setup) => {
  const pyodide = await load(setup);
  limitMemory(setup.memoryLimitBytes);
  let current = new Run(Number.POSITIVE_INFINITY);
  const writer = (stream: "stdout" | "stderr") => ({
    write(bytes: Uint8Array): number {
      current[stream].write(bytes);
      return bytes.length;
    },
  });
  pyodide.setStdout(writer("stdout"));
  pyodide.setStderr(writer("stderr"));
  for (const [name, code] of Object.entries(MODULES)) pyodide.FS.writeFile(`/tmp/${name}.py`, code);
  const harness = pyodide.runPython(
    "import sys; sys.path.append('/tmp'); import harness; harness.Harness()",
  ) as Harness;
  const prepared: SetupReply = JSON.parse(harness.prepare(setup.code));
  pyodide.setInterruptBuffer({
    get 0() {
      return current.pendingSignal();
    },
    set 0(_cleared) {},
  });

  const run = ({ input, timeLimitMs }: RunRequest): RunReply => {
    current = new Run(timeLimitMs);
    let stop: Stop | undefined;
    let timeMs: number | undefined;
    let hasDied = false;
    try {
      const outcome: Outcome = JSON.parse(harness.run(input));
      stop = { ...stopFor(outcome, setup), line: outcome.line };
      timeMs = performance.now() - current.started;
      harness.reset();
    } catch (error) {
      // Freeing a long chain of objects can overflow the stack after the program has ended, which is not its fault.
      stop ??= isStackOverflow(error)
        ? nativeStackOverflow(input, current.stdout.text())
        : crash(String(error));
      hasDied = true;
    }
    const stdout = current.stdout.text();
    return {
      ...stop,
      ...(current.stdout.hasOverflowed ? OUTPUT_LIMIT : current.passedLimit),
      stdout: hasDied ? (stdout.split(FATAL_DUMP)[0] ?? "") : stdout,
      stderr: current.stderr.text(),
      timeMs: timeMs ?? performance.now() - current.started,
      memoryBytes: pyodide._module.HEAPU8.length,
      notes: INDEX_OVERFLOW.test(stop.message) ? [NARROW_INDEX] : [],
      // Memory never shrinks, so only a new interpreter gives it back.
      needsRestart: hasDied || stop.ending === "memory",
    };
  };
  return { ...prepared, run };
});
