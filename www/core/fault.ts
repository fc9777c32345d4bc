// The error of a call to a worker, as plain data that can cross between threads.

import type { TopolaneError } from "../../pkg/core.js";

export interface Fault
  extends Pick<TopolaneError, "reason" | "file" | "line" | "column" | "length" | "excerpt" | "choices"> {
  kind: TopolaneError["kind"] | "crashed" | "hung" | "cancelled" | "unavailable";
  /** Only errors of the core have one. */
  code?: TopolaneError["code"];
}

/** Whatever the core did not throw on purpose, such as a trap or a lack of memory, is a crash. */
export function toFault(thrown: unknown): Fault {
  const { kind, code, reason, message, file, line, column, length, excerpt, choices } = Object(
    thrown,
  ) as Partial<TopolaneError>;
  return {
    kind: kind ?? "crashed",
    code,
    reason: reason ?? message ?? String(thrown),
    file,
    line,
    column,
    length,
    excerpt,
    choices,
  };
}

/** Whether the worker was lost to its input. */
export function isFatal(fault: Fault): boolean {
  return fault.kind === "crashed" || fault.kind === "hung";
}

/** The module does not start, which says nothing against any input. */
export function unableToStart(thrown: unknown): Fault {
  return {
    kind: "unavailable",
    reason: `this browser could not start the solver (${toFault(thrown).reason})`,
  };
}
