// JSON in the browser's local and session storage, which may be full, disabled or hold anything.

import { notify } from "../state/notices.ts";

const PREFIX = "topolane.";

let reported = false;

/** Says once, and again only after a draft was saved in between, that drafts are not being kept. */
export function reportStorageFailure(thrown: unknown): void {
  if (reported) return;
  reported = true;
  const state = Object(thrown).name === "QuotaExceededError" ? "full" : "disabled";
  const text = `This browser's storage is ${state}, so your draft will not survive a reload. Share saves it as a link or a file.`;
  notify({ topic: "storage", tone: "warn", text });
}

export function reportStorageSuccess(): void {
  reported = false;
}

/** Anything unreadable counts as absent. */
function read(storage: "localStorage" | "sessionStorage", key: string): unknown {
  try {
    return JSON.parse(window[storage].getItem(PREFIX + key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function readLocal(key: string): unknown {
  return read("localStorage", key);
}

export function readForTab(key: string): unknown {
  return read("sessionStorage", key);
}

/** Keeps a value through this tab's reloads. */
export function writeForTab(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // A reload then starts as a new tab does, which loses nothing.
  }
}

/** Returns whether it was written. */
export function writeLocal(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch (thrown) {
    reportStorageFailure(thrown);
    return false;
  }
}
