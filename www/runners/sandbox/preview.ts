// Sends the start of a program's output to the page as it is written, since a worker that is ended sends no reply.

import { KEPT_STDERR_BYTES } from "../common/program.ts";
import type { Printed } from "./protocol.ts";

/** Messages cost time, so after this many there is one in each interval at most. */
const PROMPT_MESSAGES = 200;
const INTERVAL_MS = 20;
const LINE_FEED = 10;

export class Preview {
  readonly #send: (printed: Printed) => void;
  readonly #decoder = new TextDecoder();
  readonly #room = { stdout: KEPT_STDERR_BYTES, stderr: KEPT_STDERR_BYTES };
  #unsent: Printed = { stdout: "", stderr: "" };
  #messageCount = 0;
  #nextAt = 0;

  constructor(send: (printed: Printed) => void) {
    this.#send = send;
  }

  add(stream: keyof Printed, bytes: Uint8Array): void {
    const kept = bytes.subarray(0, this.#room[stream]);
    if (kept.length === 0) return;
    this.#room[stream] -= kept.length;
    this.#unsent[stream] += this.#decoder.decode(kept);
    const isPrompt = this.#messageCount < PROMPT_MESSAGES || this.#room[stream] === 0;
    if (!isPrompt && !(kept.includes(LINE_FEED) && performance.now() >= this.#nextAt)) return;
    this.#send(this.#unsent);
    this.#unsent = { stdout: "", stderr: "" };
    this.#messageCount++;
    this.#nextAt = performance.now() + INTERVAL_MS;
  }
}
