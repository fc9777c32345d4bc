// The globals and modules of Node.js that judge programs use, over one run's input and output.

import { exited, OUTPUT_LIMIT, type Stop } from "../sandbox/endings.ts";
import type { Output } from "../sandbox/output.ts";
import type { Preview } from "../sandbox/preview.ts";
import { NodeBuffer, toBytes } from "./buffer.ts";
import type { EventLoop } from "./event-loop.ts";
import { format } from "./format.ts";
import { LineReader, type Stdin } from "./stdin.ts";

export interface Environment {
  stdin: Stdin;
  stdout: Output;
  stderr: Output;
  preview: Preview;
  loop: EventLoop;
  /** Ends the run, and throws to leave the program's code. */
  stop(stop: Stop): never;
}

type Write = (descriptor: number, data: unknown) => number;
type Encoding = string | { encoding?: string } | undefined;

const STDIN_PATHS: unknown[] = [0, "/dev/stdin", "/dev/fd/0"];
const DESCRIPTORS: Record<string, number> = { 1: 1, "/dev/stdout": 1, 2: 2, "/dev/stderr": 2 };

function noSuchFile(path: unknown): never {
  throw new Error(`there is no file ${path}: a program has only standard input and output here`);
}

function fileSystem({ stdin, loop }: Environment, write: Write): object {
  const readFileSync = (path: unknown, encoding?: Encoding): NodeBuffer | string => {
    if (!STDIN_PATHS.includes(path)) noSuchFile(path);
    const isText = typeof encoding === "object" ? encoding?.encoding : encoding;
    return isText ? stdin.take().toString() : stdin.take();
  };
  return {
    readFileSync,
    readFile: (path: unknown, ...rest: unknown[]) => {
      const callback = rest.pop() as (error: null, data: unknown) => void;
      const data = readFileSync(path, rest[0] as Encoding);
      loop.defer(() => callback(null, data));
    },
    readSync: (_descriptor: number, target: Uint8Array, offset = 0, length = target.length - offset) => {
      const bytes = stdin.take(length);
      target.set(bytes, offset);
      return bytes.length;
    },
    openSync: (path: string) => (STDIN_PATHS.includes(path) ? 0 : (DESCRIPTORS[path] ?? noSuchFile(path))),
    existsSync: (path: unknown) => STDIN_PATHS.includes(path),
    writeSync: write,
    writeFileSync: (path: string, data: unknown) => write(DESCRIPTORS[path] ?? noSuchFile(path), data),
  };
}

function assert(condition: unknown, message = "an assertion failed"): void {
  if (!condition) throw Object.assign(new Error(message), { name: "AssertionError" });
}

export function nodeGlobals(environment: Environment): { process: { exitCode: number } } {
  const { stdin, stdout, stderr, preview, loop, stop } = environment;
  const write: Write = (descriptor, data) => {
    const bytes = toBytes(data);
    (descriptor === 1 ? stdout : stderr).write(bytes);
    preview.add(descriptor === 1 ? "stdout" : "stderr", bytes);
    return stdout.hasOverflowed ? stop(OUTPUT_LIMIT) : bytes.length;
  };
  const stream = (fd: number) => ({
    fd,
    write: (data: unknown, onWritten?: unknown): boolean => {
      write(fd, data);
      if (typeof onWritten === "function") loop.defer(() => onWritten());
      return true;
    },
    on: () => {},
    end: (data = "") => write(fd, data),
  });
  const printer =
    (descriptor: number) =>
    (...values: unknown[]): void =>
      void write(descriptor, `${format(...values)}\n`);
  const process = {
    stdin,
    stdout: stream(1),
    stderr: stream(2),
    argv: ["node", "main.js"],
    env: { ONLINE_JUDGE: "true" },
    platform: "linux",
    exitCode: 0,
    exit: (code?: number): never => stop(exited(code ?? process.exitCode)),
    nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]) =>
      queueMicrotask(() => callback(...args)),
    hrtime: { bigint: () => BigInt(Math.round(performance.now() * 1e6)) },
  };
  const createInterface = (options: { output?: unknown }) =>
    new LineReader(stdin, loop, (prompt) => options.output && write(1, prompt));
  const modules = new Map<string, unknown>(
    Object.entries({
      fs: fileSystem(environment, write),
      readline: { createInterface },
      process,
      assert: Object.assign(assert, { ok: assert }),
      buffer: { Buffer: NodeBuffer },
      os: { EOL: "\n" },
      perf_hooks: { performance },
      util: { format },
    }),
  );
  const require = (name: string): unknown => {
    const found = modules.get(name.replace(/^node:/, ""));
    if (found) return found;
    throw new Error(`the module ${name} is not available here; these are: ${[...modules.keys()].join(", ")}`);
  };
  const module = { exports: {} };
  const [log, error] = [printer(1), printer(2)];
  const globals = {
    ...loop.globals(),
    console: { ...console, log, info: log, debug: log, error, warn: error },
    require: Object.assign(require, { main: module }),
    process,
    module,
    exports: module.exports,
    global: globalThis,
    Buffer: NodeBuffer,
  };
  return globals;
}
