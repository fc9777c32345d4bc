// The page's handle on a worker: typed calls, a watchdog, and a fresh worker after a crash or a hang.

import wasmUrl from "../../pkg/topolane_bg.wasm?url";
import type { Api } from "./api.ts";
import { type Fault, isFatal } from "./fault.ts";
import { Understudy } from "./understudy.ts";
import type { Call, Reply } from "./worker.ts";

/** A worker that says nothing for this long, plus the allowance for its texts, counts as hung. */
const PATIENCE_MS = 30_000;
const PATIENCE_MS_PER_CHARACTER = 0.002;
const CANCELLED: Fault = { kind: "cancelled", reason: "it was stopped" };
const UNAVAILABLE: Fault = {
  kind: "unavailable",
  reason: "the solver could not be loaded; check the connection and reload the page",
};

let wasmBytes: Promise<ArrayBuffer> | undefined;

/** One download serves every worker, whatever the host's cache headers say. */
export function loadWasm(): Promise<ArrayBuffer> {
  wasmBytes ??= fetch(wasmUrl)
    .then((response) => (response.ok ? response.arrayBuffer() : Promise.reject()))
    .catch(() => {
      wasmBytes = undefined;
      throw UNAVAILABLE;
    });
  return wasmBytes;
}

export class CoreWorker {
  #thread: { worker: Worker; ready: Promise<void> } | undefined;
  #waiting: PromiseWithResolvers<unknown>[] = [];
  #watchdog: number | undefined;
  #longestText = 0;
  readonly #understudy = new Understudy();

  /** Rejects with a `Fault`. */
  call<Name extends keyof Api>(name: Name, ...args: Parameters<Api[Name]>): Promise<ReturnType<Api[Name]>> {
    const rehearsed = this.#thread ? undefined : this.#understudy.answer({ name, args });
    const reply = rehearsed ? Promise.resolve(rehearsed.value) : this.#send({ name, args });
    return reply as Promise<ReturnType<Api[Name]>>;
  }

  /** Ends the worker and fails its open calls. The next call starts a new one. */
  end(fault: Fault = CANCELLED): void {
    this.#thread?.worker.terminate();
    this.#thread = undefined;
    this.#longestText = 0;
    for (const reply of this.#waiting.splice(0)) reply.reject(fault);
    this.#watch();
  }

  /** Resolves once the calls that are open now have ended, well or not. */
  async idle(): Promise<void> {
    await this.#waiting.at(-1)?.promise.catch(() => {});
  }

  /** Lets the open calls finish, but ends the worker if they take longer than `graceMs`. */
  async windDown(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.end(), graceMs);
    await this.idle();
    clearTimeout(timer);
  }

  #send(call: Call): Promise<unknown> {
    this.#thread ??= this.#spawn();
    const thread = this.#thread;
    const missed = this.#understudy.handOver();
    // If it fails, so does the call behind it.
    if (missed) this.#send(missed).catch(() => {});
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
    const isCurrent = () => this.#thread?.worker === worker;
    const lose = (fault: Fault) => void (isCurrent() && this.end(fault));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => isCurrent() && this.#receive(data);
    // A script that fails to load gives a bare event; one that throws gives a message.
    worker.onerror = (event) =>
      lose(event.message ? { kind: "crashed", reason: event.message } : UNAVAILABLE);
    return { worker, ready: loadWasm().then((bytes) => worker.postMessage(bytes), lose) };
  }

  #receive(reply: Reply): void {
    if (!("fault" in reply)) this.#waiting.shift()?.resolve(reply.value);
    else if (isFatal(reply.fault)) this.end(reply.fault);
    else this.#waiting.shift()?.reject(reply.fault);
    this.#watch();
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
    if (this.#waiting.length === 0) return;
    const patienceMs = PATIENCE_MS + this.#longestText * PATIENCE_MS_PER_CHARACTER;
    const reason = `it gave no sign of life for ${Math.round(patienceMs / 1000)} s`;
    this.#watchdog = window.setTimeout(() => this.end({ kind: "hung", reason }), patienceMs);
  }
}

/** The worker that holds the open input, and draws, compares and exports its answers. */
export const desk = new CoreWorker();

/** Makes one call in a worker of its own, so that it neither waits for the desk nor is ended with it. */
export function errand<Name extends keyof Api>(
  name: Name,
  ...args: Parameters<Api[Name]>
): Promise<ReturnType<Api[Name]>> {
  const worker = new CoreWorker();
  return worker.call(name, ...args).finally(() => worker.end());
}
