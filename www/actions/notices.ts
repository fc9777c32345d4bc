// Shows and dismisses notices.

import { toFault } from "../core/fault.ts";
import type { FileQuestion, Notice, Topic } from "../state/notices.ts";
import { fileQuestion, notices } from "../state/notices.ts";
import { showDialog } from "./view.ts";

export function dismiss(...topics: Topic[]): void {
  const kept = notices.value.filter(({ topic }) => !topics.includes(topic));
  if (kept.length < notices.value.length) notices.set(kept);
}

export function notify(notice: Notice): void {
  notices.set([...notices.value.filter(({ topic }) => topic !== notice.topic), notice]);
}

export function ask(question: FileQuestion): void {
  fileQuestion.set(question);
  showDialog("question");
}

/** A handler for a failed promise, which says what failed and why. */
export function reportFailure(what: string): (thrown: unknown) => void {
  return (thrown) => {
    const { kind, reason } = toFault(thrown);
    if (kind !== "cancelled") notify({ topic: "failure", tone: "bad", text: `${what}: ${reason}` });
  };
}
