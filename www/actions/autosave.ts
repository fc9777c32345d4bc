// Saves whatever is open, with its view: shortly after each change, before other work opens, and before the page
// goes away. The tab comes back to its visit. A draft is the copy that outlasts the tab.

import { pendingWrites } from "../state/drafts.ts";
import { drawing } from "../state/drawing.ts";
import { lastProblem } from "../state/preferences.ts";
import { view } from "../state/view.ts";
import { type Work, work } from "../state/work.ts";
import { prepareBulk } from "../storage/bulk.ts";
import { deleteDraftOf, noteResult, saveDraft } from "./drafts.ts";
import { setPreference } from "./storage.ts";
import { recordVisit, storeVisits } from "./visits.ts";

const DELAY_MS = 400;

/** Start it before the first work is shown. */
export function startAutosave(): void {
  let open: Work | undefined;
  let isChanged = false;
  let timer: number | undefined;
  const save = () => {
    clearTimeout(timer);
    if (!open) return;
    void saveDraft(open, isChanged);
    isChanged = false;
    storeVisits();
  };
  const saveSoon = () => {
    if (open) recordVisit(open);
    clearTimeout(timer);
    timer = window.setTimeout(save, DELAY_MS);
  };
  prepareBulk();
  work.listen(() => {
    // Another listener may have changed the work again, so the value that this one is given can be stale.
    const now = work.value;
    if (now === open) return;
    if (now.id !== open?.id) save();
    else if (now.problem !== open.problem) deleteDraftOf(open);
    isChanged = now.id === open?.id;
    open = now;
    setPreference(lastProblem, now.problem);
    saveSoon();
  });
  view.listen(saveSoon);
  drawing.listen(() => open && noteResult(open));
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  // A page that closes cannot wait for a write, so the browser asks whether to leave.
  addEventListener("beforeunload", (event) => {
    save();
    if (pendingWrites.value > 0) event.preventDefault();
  });
}
