// JSON in the browser's local and session storage, which may be full, disabled or hold anything.

import { once } from "../lib/cache.ts";
import { hashText } from "../lib/hash.ts";

const PREFIX = "topolane.";

export const isEmbedded = (): boolean => globalThis.top !== globalThis.window;

/** The frames of a page share its session storage, so each has keys of its own, named after its link. */
const frameSuffix = once((): string => (isEmbedded() ? `.${hashText(location.hash)}` : ""));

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
  return read("sessionStorage", key + frameSuffix());
}

/** Keeps a value through this tab's reloads. */
export function writeForTab(key: string, value: unknown): void {
  try {
    // A write that fails must not leave the old value behind.
    sessionStorage.removeItem(PREFIX + key + frameSuffix());
    sessionStorage.setItem(PREFIX + key + frameSuffix(), JSON.stringify(value));
  } catch {
    // A reload then starts as a new tab does, which loses nothing.
  }
}

/** Throws if the storage is full or disabled. */
export function writeLocal(key: string, value: unknown): void {
  localStorage.setItem(PREFIX + key, JSON.stringify(value));
}
