// Saves the user's own work as a draft, shortly after each change and before the page goes away.

import { type Work, work } from "../state/work.ts";
import { deleteDraft, saveDraft } from "../storage/drafts.ts";

const DELAY_MS = 400;

export function startAutosave(): void {
  let unsaved: Work | undefined;
  let timer: number | undefined;
  const flush = () => {
    if (unsaved) void saveDraft(unsaved);
    unsaved = undefined;
  };
  work.listen((now, before) => {
    if (now.id !== before.id) flush();
    else if (now.problem !== before.problem && before.own) deleteDraft(before.problem, before.id);
    unsaved = now.own ? now : undefined;
    clearTimeout(timer);
    timer = window.setTimeout(flush, DELAY_MS);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}
