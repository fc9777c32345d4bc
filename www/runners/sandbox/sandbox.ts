// A worker that can reach neither the page, nor its storage, nor the network.
//
// The frame around it is sandboxed, so its origin is opaque and has no storage. Its policy allows no request of any
// kind, and the worker inherits that. It is written inline, since a service worker cannot serve such a frame.

import frameScript from "./frame.js?raw";
import type { ScriptError } from "./protocol.ts";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";
const FRAME = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${frameScript}</script><iframe></iframe>`;
const CRASH_POLL_MS = 100;

/** What came of a message: one of these, or none if the time ran out. */
export interface Answer {
  reply?: unknown;
  scriptError?: ScriptError;
  /** The browser has ended the frame's process, as it does when a worker fills its heap. */
  hasCrashed?: boolean;
}

export class Sandbox {
  readonly #frame = document.createElement("iframe");
  readonly #channel = new MessageChannel();
  readonly #closed = new AbortController();
  #onPrinted: ((printed: unknown) => void) | undefined;
  #onAnswer: ((answer: Answer) => void) | undefined;

  /** The parts of `script` are joined into the worker's one classic script. */
  constructor(script: BlobPart[]) {
    const { signal } = this.#closed;
    this.#frame.setAttribute("sandbox", "allow-scripts");
    this.#frame.hidden = true;
    this.#frame.srcdoc = FRAME;
    this.#frame.addEventListener("load", () => this.#start(script), { once: true });
    const hearFrame = ({ source, data }: MessageEvent) =>
      source === this.#frame.contentWindow && this.#onAnswer?.(data);
    addEventListener("message", hearFrame, { signal });
    this.#channel.port1.onmessage = ({ data }) =>
      data?.printed ? this.#onPrinted?.(data.printed) : this.#onAnswer?.({ reply: data });
    document.body.append(this.#frame);
  }

  ask(message: unknown, limitMs: number, onPrinted?: (printed: unknown) => void): Promise<Answer> {
    const { promise, resolve } = Promise.withResolvers<Answer>();
    const timer = setTimeout(resolve, limitMs, {});
    [this.#onAnswer, this.#onPrinted] = [resolve, onPrinted];
    this.#channel.port1.postMessage(message);
    return promise.finally(() => clearTimeout(timer));
  }

  /** Ends the worker, wherever it is. */
  close(): void {
    this.#closed.abort();
    this.#channel.port1.close();
    this.#frame.remove();
    this.#onAnswer?.({});
  }

  #start(script: BlobPart[]): void {
    // An opaque origin has no name to address.
    this.#frame.contentWindow?.postMessage({ script }, "*", [this.#channel.port2]);
    // No event tells that a frame's process has ended, but the empty frame inside it goes with the process.
    const poll = setInterval(() => {
      if (this.#frame.contentWindow?.length === 0) this.#onAnswer?.({ hasCrashed: true });
    }, CRASH_POLL_MS);
    this.#closed.signal.addEventListener("abort", () => clearInterval(poll));
  }
}
