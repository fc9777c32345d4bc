// Which draft belongs to which work in this tab, and whether storage is working.

import type { Draft } from "../storage/drafts.ts";
import { Store } from "./store.ts";
import { TabStore } from "./tab-store.ts";
import type { Work } from "./work.ts";

/** A draft, and its time when this tab last read or wrote it. */
export type DraftVersion = Pick<Draft, "id" | "saved">;

/** By the id of the work that the draft holds. `isMine` says that this tab made it. */
export const draftVersions = new TabStore<Record<string, (DraftVersion & { isMine: boolean }) | undefined>>(
  "drafts",
  {},
);

/** The draft whose long parts were last sent to IndexedDB. They are not sent again until they change. */
export const lastLongWrite = new Store<Draft | undefined>(undefined);

/** How many writes of long texts have not finished. */
export const pendingWrites = new Store(0);

/** Whether the user has been told that storage fails, and no draft was saved since. */
export const isStorageFailing = new Store(false);

export function draftIdOf({ id }: Pick<Work, "id">): string | undefined {
  return draftVersions.value[id]?.id;
}
