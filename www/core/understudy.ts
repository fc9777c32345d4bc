// Stands in for a worker that has not started, with the replies that the core gave when the site was built.

import rehearsed from "virtual:rehearsed";
import type { Rehearsed } from "./rehearse.ts";
import type { Call } from "./worker.ts";

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));
}

export class Understudy {
  #opened: Call | undefined;

  /** The reply to this very call, if it was rehearsed. */
  answer(call: Call): Rehearsed | undefined {
    const needsInput = call.name !== "problems" && call.name !== "open";
    if (needsInput && !this.#opened) return undefined;
    const found = rehearsed.find(
      ({ name, args }) =>
        name === call.name &&
        args.length === call.args.length &&
        args.every((arg, at) => isSame(arg, call.args[at])),
    );
    if (found?.name === "open") this.#opened = call;
    return found;
  }

  /** The call that a worker must hear before it can take over. */
  handOver(): Call | undefined {
    const opened = this.#opened;
    this.#opened = undefined;
    return opened;
  }
}
