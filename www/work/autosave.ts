// Saves the user's own work as a draft, shortly after each change and before the page goes away.

import { type Work, work } from "../state/work.ts";
import { deleteDraftOf, isLong, rememberDraftOf, saveDraft } from "../storage/drafts.ts";

const DELAY_MS = 400;

export function startAutosave(): void {
  let unsaved: Work | undefined;
  let timer: number | undefined;
  let slowWrites = 0;
  const flush = async () => {
    const saving = unsaved;
    unsaved = undefined;
    if (!saving) return;
    const count = Number(isLong(saving));
    slowWrites += count;
    await saveDraft(saving);
    slowWrites -= count;
  };
  rememberDraftOf(work.value);
  work.listen((now, before) => {
    if (now.id !== before.id) void flush();
    else if (now.problem !== before.problem && before.own) deleteDraftOf(before);
    unsaved = now.own ? now : undefined;
    clearTimeout(timer);
    timer = window.setTimeout(flush, DELAY_MS);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  // A page that closes cannot wait for a write, so the browser asks whether to leave.
  addEventListener("beforeunload", (event) => {
    void flush();
    if (slowWrites > 0) event.preventDefault();
  });
}
