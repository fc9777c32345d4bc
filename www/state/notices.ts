// Messages about what the page did or could not do. A topic holds one at a time.

import { toFault } from "../core/fault.ts";
import { Store } from "./store.ts";

export type Tone = "good" | "info" | "warn" | "bad";
export type Topic = "opened" | "encoding" | "storage" | "search" | "release" | "failure";

export interface Action {
  label: string;
  run: () => void;
}

export interface Notice {
  topic: Topic;
  tone: Tone;
  text: string;
  actions?: Action[];
}

export const notices = new Store<readonly Notice[]>([]);

export function dismiss(...topics: Topic[]): void {
  const kept = notices.value.filter(({ topic }) => !topics.includes(topic));
  if (kept.length < notices.value.length) notices.set(kept);
}

export function notify(notice: Notice): void {
  notices.set([...notices.value.filter(({ topic }) => topic !== notice.topic), notice]);
}

/** A handler for a failed promise, which says what failed and why. */
export function reportFailure(what: string): (thrown: unknown) => void {
  return (thrown) => {
    const { kind, reason } = toFault(thrown);
    if (kind !== "cancelled") notify({ topic: "failure", tone: "bad", text: `${what}: ${reason}` });
  };
}
