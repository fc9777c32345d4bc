// Runs a compiled C or C++ program in its sandboxed worker, as a new WebAssembly instance for each input.

import { WASI } from "@bjorn3/browser_wasi_shim";
import {
  crash,
  exited,
  isStackOverflow,
  memoryLimit,
  OK,
  OUTPUT_LIMIT,
  STACK_OVERFLOW,
  type Stop,
  Stopped,
} from "../sandbox/endings.ts";
import type { Preview } from "../sandbox/preview.ts";
import type { RunReply } from "../sandbox/protocol.ts";
import { serve } from "../sandbox/serve.ts";
import { reservedBytes } from "./commands.ts";
import { Files } from "./files.ts";
import { Stacks } from "./stacks.ts";

export interface Setup {
  wasm: Uint8Array<ArrayBuffer>;
  isChecked: boolean;
  memoryLimitBytes: number;
}

/** The far end of the stack, which is where a null pointer points. */
const NULL_PAGE_BYTES = 4096;
/** A function that calls no other uses stack without moving the stack pointer. */
const LEAF_FRAME_BYTES = 1 << 16;
const BUILT_IN_TYPES: Record<string, string> = { i: "int", x: "long long", b: "bool", PKc: "const char*" };

/** An ending, with the error whose stack trace says where it came from. */
interface Cause {
  stop: Stop;
  origin: unknown;
}

/** The last name in a mangled type, which is enough for a message. */
const typeName = (mangled: string): string =>
  BUILT_IN_TYPES[mangled] ?? mangled.replace(/^.*\d(?=\D{3})|^\d+/, "");

const codeOffsets = (error: unknown): number[] =>
  Array.from(String(Object(error).stack).matchAll(/wasm-function\[\d+\]:(0x[\da-f]+)/g), ([, hex]) =>
    Number(hex),
  );

class Run {
  readonly #files: Files;
  readonly #memoryLimitBytes: number;
  readonly #reservedBytes: number;
  #exports: WebAssembly.Exports | undefined;
  #ended: Cause | undefined;
  #lastException: Cause | undefined;

  constructor(input: string, { isChecked, memoryLimitBytes }: Setup, preview: Preview) {
    this.#reservedBytes = reservedBytes(isChecked);
    this.#memoryLimitBytes = memoryLimitBytes;
    this.#files = new Files(input, (output, bytes) => {
      // Destructors still run, and may print, as an ending unwinds the program.
      if (this.#ended) return;
      output.write(bytes);
      preview.add(output === this.#files.stderr ? "stderr" : "stdout", bytes);
      if (output.hasOverflowed && output !== this.#files.stderr) this.#end(OUTPUT_LIMIT);
    });
  }

  async execute(module: WebAssembly.Module): Promise<RunReply> {
    const stacks = new Stacks();
    const wasi = new WASI(["main"], [], this.#files.descriptors, { debug: false });
    const imports = { ...this.#imports(wasi), stack: stacks.importsFor(module) };
    let started = performance.now();
    try {
      this.#exports = (await WebAssembly.instantiate(module, imports)).exports;
      wasi.inst = { exports: { memory: this.#memory } };
      this.#reserve(0);
      started = performance.now();
      await stacks.start(this.#exports);
    } catch (error) {
      this.#ended ??= this.#causeOf(error);
    }
    const timeMs = performance.now() - started;
    const { stop, origin } = this.#ended ?? { stop: OK };
    const isNullWritten =
      stop === OK && new Uint32Array(this.#memory.buffer, 0, NULL_PAGE_BYTES / 4).some(Boolean);
    return {
      ...(isNullWritten ? crash("the program wrote through a null pointer") : stop),
      stdout: this.#files.stdout.text(),
      stderr: this.#files.stderr.text(),
      timeMs,
      memoryBytes: this.#exports && this.#usedBytes,
      notes: this.#files.notes,
      codeOffsets: stop === OK ? [] : codeOffsets(origin),
      // The browser frees an instance's memory only when it next collects garbage.
      needsRestart: stop.ending === "memory" || stop.ending === "stack",
    };
  }

  get #memory(): WebAssembly.Memory {
    return this.#exports?.memory as WebAssembly.Memory;
  }

  get #isStackFull(): boolean {
    return (this.#exports?.__stack_pointer as WebAssembly.Global | undefined)?.value < LEAF_FRAME_BYTES;
  }

  get #usedBytes(): number {
    return this.#memory.buffer.byteLength - this.#reservedBytes;
  }

  /** The module "judge" is declared in tools/toolchains/runtime/host.h. */
  #imports(wasi: WASI): WebAssembly.Imports {
    const judge = {
      fail: (message: number, detail: number) => this.#end(crash(this.#text(message) + this.#text(detail))),
      undefined: (message: number) =>
        this.#end(this.#isStackFull ? STACK_OVERFLOW : { ending: "undefined", message: this.#text(message) }),
      reserve: (bytes: number) => this.#reserve(bytes >>> 0),
      thrown: (type: number, what: number) => {
        const name = typeName(this.#text(type));
        const message = [`uncaught exception ${name}`, this.#text(what)].filter(Boolean).join(": ");
        const stop = name === "bad_alloc" ? memoryLimit(this.#memoryLimitBytes) : crash(message);
        this.#lastException = { stop, origin: new Error() };
      },
    };
    return {
      judge,
      wasi_snapshot_preview1: { ...wasi.wasiImport, proc_exit: (code: number) => this.#end(exited(code)) },
    };
  }

  #reserve(bytes: number): void {
    if (this.#usedBytes + bytes > this.#memoryLimitBytes) this.#end(memoryLimit(this.#memoryLimitBytes));
  }

  #end(stop: Stop): never {
    const origin = new Stopped(stop);
    this.#ended ??= { stop, origin };
    throw origin;
  }

  #causeOf(origin: unknown): Cause {
    if (!this.#exports)
      return { stop: origin instanceof RangeError ? memoryLimit() : crash(String(origin)), origin };
    if (origin instanceof Stopped) return { stop: origin.stop, origin };
    if (!(origin instanceof Error)) return this.#lastException ?? { stop: crash(String(origin)), origin };
    if (isStackOverflow(origin) || this.#isStackFull) return { stop: STACK_OVERFLOW, origin };
    return { stop: crash(origin.message), origin };
  }

  #text(address: number): string {
    const bytes = new Uint8Array(this.#memory.buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}

serve(async (setup: Setup) => {
  // Enough to get from the depths of the library back to the program's own line.
  Object.assign(Error, { stackTraceLimit: 40 });
  const module = await WebAssembly.compile(setup.wasm);
  return { run: ({ input }, preview) => new Run(input, setup, preview).execute(module) };
});
