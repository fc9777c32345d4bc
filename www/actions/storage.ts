// Writes to the browser's storage, and tells the user when that is full or disabled.

import { isStorageFailing } from "../state/drafts.ts";
import type { Preference } from "../state/preferences.ts";
import { writePreference } from "../storage/preferences.ts";
import { dismiss, notify } from "./notices.ts";

/** Says so once, and again only after a draft was saved in between. */
export function reportStorageFailure(thrown: unknown): void {
  if (isStorageFailing.value) return;
  isStorageFailing.set(true);
  const state = Object(thrown).name === "QuotaExceededError" ? "full" : "disabled";
  const text = `This browser's storage is ${state}, so your work is not saved as a draft. Share saves it as a link or a file.`;
  notify({ topic: "storage", tone: "warn", text });
}

export function reportStorageSuccess(): void {
  isStorageFailing.set(false);
  dismiss("storage");
}

/** Returns whether `write` succeeded. */
export function tryToStore(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (thrown) {
    reportStorageFailure(thrown);
    return false;
  }
}

export function setPreference<T extends string | number>(preference: Preference<T>, value: T): void {
  if (value === preference.value) return;
  preference.set(value);
  tryToStore(() => writePreference(preference.name, value));
}
