// The page's client for a wasm worker: typed calls, a watchdog, and a fresh worker after a crash or a hang.

import wasmUrl from "../../pkg/topolane_bg.wasm?url";
import { sharedPromise } from "../lib/cache.ts";
import type { Api } from "./api.ts";
import { type Fault, isFatal, unableToStart } from "./fault.ts";
import { PrecomputedReplies } from "./precomputed-replies.ts";
import { restoreLists, type Slice } from "./slices.ts";
import type { Call, Reply } from "./worker.ts";

/** A worker that says nothing for this long, plus the allowance for its texts, counts as hung. */
const TIMEOUT_MS = 30_000;
const TIMEOUT_MS_PER_CHARACTER = 0.002;
const CANCELLED: Fault = { kind: "cancelled", reason: "it was stopped" };
const UNAVAILABLE: Fault = {
  kind: "unavailable",
  reason: "the solver could not be loaded; check the connection and reload the page",
};

/** Every worker runs this one module, and so shares the code that the browser has optimised for the others. */
export const loadWasm = sharedPromise(async (): Promise<WebAssembly.Module> => {
  const bytes = await fetch(wasmUrl)
    .then((response) => (response.ok ? response.arrayBuffer() : Promise.reject()))
    .catch(() => Promise.reject(UNAVAILABLE));
  return WebAssembly.compile(bytes).catch((thrown) => Promise.reject(unableToStart(thrown)));
});

export class CoreWorker {
  #thread: { worker: Worker; ready: Promise<void> } | undefined;
  #waiting: PromiseWithResolvers<unknown>[] = [];
  #watchdog: number | undefined;
  #slices: Slice[] = [];
  #longestText = 0;
  readonly #precomputed = new PrecomputedReplies();

  /** Rejects with a `Fault`. */
  call<Name extends keyof Api>(name: Name, ...args: Parameters<Api[Name]>): Promise<ReturnType<Api[Name]>> {
    const precomputed = this.#thread ? undefined : this.#precomputed.answer({ name, args });
    const reply = precomputed ? Promise.resolve(precomputed.value) : this.#send({ name, args });
    return reply as Promise<ReturnType<Api[Name]>>;
  }

  /** Ends the worker and fails its open calls. The next call starts a new one. */
  end(fault: Fault = CANCELLED): void {
    this.#thread?.worker.terminate();
    this.#thread = undefined;
    this.#longestText = 0;
    this.#slices = [];
    for (const reply of this.#waiting.splice(0)) reply.reject(fault);
    this.#watch();
  }

  /** Lets the open calls finish, but ends the worker if they take longer than `graceMs`. */
  async finishOrEnd(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.end(), graceMs);
    await this.#waiting.at(-1)?.promise.catch(() => {});
    clearTimeout(timer);
  }

  /** Ends the worker, and goes on in that of `other`, which must be idle. Its memory has already grown. */
  takeOver(other: CoreWorker): void {
    this.end();
    this.#thread = other.#thread;
    other.#thread = undefined;
    if (this.#thread) this.#listenTo(this.#thread.worker);
  }

  #send(call: Call): Promise<unknown> {
    this.#thread ??= this.#spawn();
    const thread = this.#thread;
    const missed = this.#precomputed.takeOpenCall();
    // If it fails, so does the call behind it.
    if (missed && call.name !== "open") this.#send(missed).catch(() => {});
    const reply = Promise.withResolvers<unknown>();
    this.#waiting.push(reply);
    for (const arg of call.args)
      if (typeof arg === "string") this.#longestText = Math.max(this.#longestText, arg.length);
    thread.ready.then(() => {
      if (thread !== this.#thread) return;
      thread.worker.postMessage(call);
      if (this.#watchdog === undefined) this.#watch();
    });
    return reply.promise;
  }

  #spawn(): { worker: Worker; ready: Promise<void> } {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name: "topolane" });
    this.#listenTo(worker);
    const ready = loadWasm().then(
      (module) => worker.postMessage(module),
      (fault) => this.#lose(worker, fault),
    );
    return { worker, ready };
  }

  #listenTo(worker: Worker): void {
    worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      this.#thread?.worker === worker && this.#receive(data);
    // A script that fails to load gives a bare event; one that throws gives a message.
    worker.onerror = (event) =>
      this.#lose(worker, event.message ? { kind: "crashed", reason: event.message } : UNAVAILABLE);
  }

  #lose(worker: Worker, fault: Fault): void {
    if (this.#thread?.worker === worker) this.end(fault);
  }

  #receive(reply: Reply): void {
    if ("slice" in reply) return void this.#slices.push(reply.slice);
    const slices = this.#slices.splice(0);
    if (!("fault" in reply)) this.#waiting.shift()?.resolve(restoreLists(reply.value, slices));
    else if (isFatal(reply.fault) || reply.fault.kind === "unavailable") this.end(reply.fault);
    else this.#waiting.shift()?.reject(reply.fault);
    this.#watch();
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
    if (this.#waiting.length === 0) return;
    const timeoutMs = TIMEOUT_MS + this.#longestText * TIMEOUT_MS_PER_CHARACTER;
    const reason = `it did not reply for ${Math.round(timeoutMs / 1000)} s`;
    this.#watchdog = window.setTimeout(() => this.end({ kind: "hung", reason }), timeoutMs);
  }
}

/** The worker that holds the open input, and draws, compares and exports its answers. */
export const mainWorker = new CoreWorker();

/** Makes one call in a worker of its own, so that it neither waits for the main one nor is ended with it. */
export function callInNewWorker<Name extends keyof Api>(
  name: Name,
  ...args: Parameters<Api[Name]>
): Promise<ReturnType<Api[Name]>> {
  const worker = new CoreWorker();
  return worker.call(name, ...args).finally(() => worker.end());
}
