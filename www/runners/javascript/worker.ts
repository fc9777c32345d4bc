// Runs a JavaScript program in its sandboxed worker: as a Node.js script, or by calling its `solve(input)`.

import {
  crash,
  exited,
  isStackOverflow,
  memoryLimit,
  OUTPUT_LIMIT,
  STACK_OVERFLOW,
  type Stop,
  Stopped,
} from "../sandbox/endings.ts";
import { Output } from "../sandbox/output.ts";
import type { Preview } from "../sandbox/preview.ts";
import type { RunReply } from "../sandbox/protocol.ts";
import { serve } from "../sandbox/serve.ts";
import { toBytes } from "./buffer.ts";
import { EventLoop } from "./event-loop.ts";
import { nodeGlobals } from "./node.ts";
import { ENTRY, programLine } from "./script.ts";
import { Stdin } from "./stdin.ts";

export interface Setup {
  lineCount: number;
}

type Solve = (input: string) => unknown;

/** Engines give these errors no type or code of their own, only such words. */
const ALLOCATION_FAILURE =
  /allocation fail|invalid array buffer length|out of memory|invalid string length|maximum size exceeded|size overflow/i;
const scope = globalThis as unknown as Record<string, unknown>;

function stopFor(error: unknown, lineCount: number): Stop {
  if (error instanceof Stopped) return error.stop;
  const places = String(Object(error).stack).matchAll(/:(\d+):\d+\)?$/gm);
  const line = Array.from(places, (place) => programLine(Number(place[1]))).find((each) => each <= lineCount);
  if (isStackOverflow(error)) return { ...STACK_OVERFLOW, line };
  return { ...(ALLOCATION_FAILURE.test(String(error)) ? memoryLimit() : crash(String(error))), line };
}

async function callSolve(solve: Solve | undefined, input: string): Promise<Output> {
  if (!solve) throw new Stopped(crash("the program reads no input, and has no function called solve"));
  const returned = await solve(input);
  if (typeof returned !== "string") {
    const what = returned === undefined ? "nothing" : `a ${typeof returned}`;
    throw new Stopped(crash(`solve returned ${what}, not a string`));
  }
  const output = Output.stdout();
  output.write(toBytes(returned));
  if (output.hasOverflowed) throw new Stopped(OUTPUT_LIMIT);
  return output;
}

async function run(
  input: string,
  { lineCount }: Setup,
  channel: MessageChannel,
  preview: Preview,
): Promise<RunReply> {
  const loop = new EventLoop(channel);
  const [stdin, stdout, stderr] = [new Stdin(input, loop), Output.stdout(), Output.stderr()];
  let ended: { stop: Stop; printed: string } | undefined;
  let returned: Output | undefined;
  let usesSolve = false;
  // The first ending counts, even if the program catches it and prints on.
  const fail = (error: unknown): void => {
    ended ??= { stop: stopFor(error, lineCount), printed: stdout.text() };
  };
  const stop = (reason: Stop): never => {
    fail(new Stopped(reason));
    throw new Stopped(reason);
  };
  const failUncaught = (event: Event, error: unknown): void => {
    event.preventDefault();
    fail(error);
  };
  // Unhandled rejections are reported late but in order, so one of our own marks the end of the program's.
  const lastRejection = Promise.withResolvers<void>();
  self.onunhandledrejection = (event) => {
    if (event.reason !== lastRejection) return failUncaught(event, event.reason);
    event.preventDefault();
    lastRejection.resolve();
  };
  const listening = new AbortController();
  addEventListener("error", (event) => failUncaught(event, event.error), { signal: listening.signal });
  const globals = nodeGlobals({ stdin, stdout, stderr, preview, loop, stop });
  Object.assign(scope, globals);

  const started = performance.now();
  const settle = () => loop.drain(() => ended !== undefined).catch(fail);
  let solve: Solve | undefined;
  (scope[ENTRY] as () => Promise<Solve | undefined>)().then((found) => {
    solve = found;
  }, fail);
  await settle();
  // An ordinary program may have a function called solve too, but it reads the input and calls that itself.
  if (!ended && !stdin.wasUsed && (stdout.isEmpty || solve?.length)) {
    usesSolve = true;
    const call = callSolve(solve, input).then((output) => {
      returned = output;
    }, fail);
    await Promise.all([call, settle()]);
  }
  const timeMs = performance.now() - started;
  void Promise.reject(lastRejection);
  await lastRejection.promise;
  listening.abort();

  const { stop: ending, printed } = ended ?? {
    stop: exited(globals.process.exitCode),
    printed: stdout.text(),
  };
  const streams = usesSolve
    ? { stdout: returned?.text() ?? "", stderr: printed + stderr.text() }
    : { stdout: printed, stderr: stderr.text() };
  return { ...ending, ...streams, timeMs, notes: [], needsRestart: ending.ending === "memory" };
}

serve((setup: Setup) => {
  const channel = new MessageChannel();
  const builtIn = new Set(Object.keys(scope));
  return {
    run: ({ input }, preview) => {
      // A variable that was assigned without a declaration is a global, and would outlast its run.
      for (const name of Object.keys(scope)) if (!builtIn.has(name)) delete scope[name];
      return run(input, setup, channel, preview);
    },
  };
});
