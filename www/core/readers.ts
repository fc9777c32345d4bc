// Gives a worker's core the readers of project files. They are a wasm module of their own, fetched when a call needs it.

import { setReaders } from "../../pkg/core.js";
import initReaders, { convertProject } from "../../pkg/topolane_readers.js";
import type { Fault } from "./fault.ts";

const UNAVAILABLE: Fault = {
  kind: "unavailable",
  reason: "the reader of this file could not be loaded; check the connection and reload the page",
};

let isWanted = false;

/** Until they are loaded, the core gets a stand-in that notes that they are wanted. */
export function awaitReaders(): void {
  setReaders({
    convertProject() {
      isWanted = true;
      throw UNAVAILABLE;
    },
  });
}

/** Makes a call, and makes it again with the readers if it wanted them. */
export async function withReaders<T>(call: () => T): Promise<T> {
  isWanted = false;
  try {
    const value = call();
    if (!isWanted) return value;
  } catch (thrown) {
    if (!isWanted) throw thrown;
  }
  await initReaders().catch(() => Promise.reject(UNAVAILABLE));
  setReaders({ convertProject });
  return call();
}
