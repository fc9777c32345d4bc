// Stand-ins for the parts of a browser that the stores and actions use.

import { vi } from "vitest";
import type { Options } from "../../pkg/core.js";
// Importing the stable entry point starts the wasm module.
import "../../pkg/topolane.js";
import { Api } from "../../www/core/api.ts";
import { toFault } from "../../www/core/fault.ts";
import type { Call } from "../../www/core/worker.ts";

// Node.js 20 lacks this, which every supported browser has.
Promise.withResolvers ??= <T>() => {
  const resolvers = {} as PromiseWithResolvers<T>;
  resolvers.promise = new Promise<T>((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
};

const EMPTY_MODULE = new WebAssembly.Module(new TextEncoder().encode("\0asm\x01\0\0\0"));

export class FakeStorage {
  readonly items = new Map<string, string>();
  isFull = false;
  /** Of local storage: the same browser's IndexedDB, for fake-bulk.ts. */
  readonly bulk = { items: new Map<string, unknown>(), isFull: false };

  getItem(key: string): string | null {
    return this.items.get(key) ?? null;
  }

  removeItem(key: string): void {
    this.items.delete(key);
  }

  setItem(key: string, value: string): void {
    if (this.isFull) throw new DOMException("full", "QuotaExceededError");
    this.items.set(key, value);
  }
}

/** Searches take a few steps in place of a time, so that they are quick and repeat. */
class QuickApi extends Api {
  override startSearch({ timeLimitMs: _, ...options }: Options, worker: number): void {
    super.startSearch({ ...options, iterations: options.seed === undefined ? 20 : 300 }, worker);
  }
}

/** Answers calls with the real core, in this thread. */
class FakeWorker {
  onmessage?: (event: { data: unknown }) => void;
  readonly #api = new QuickApi();

  postMessage(message: Call | WebAssembly.Module): void {
    if (!(message instanceof WebAssembly.Module))
      setTimeout(() => this.onmessage?.({ data: this.#reply(message) }));
  }

  terminate(): void {
    this.onmessage = undefined;
  }

  #reply({ name, args }: Call): unknown {
    try {
      return { value: Reflect.apply(this.#api[name], this.#api, args) };
    } catch (thrown) {
      return { fault: toFault(thrown) };
    }
  }
}

/**
 * Starts a tab: modules that are imported after this have fresh stores. Tabs of one browser share `local`,
 * and a reload keeps `session` too.
 */
export function openTab(local = new FakeStorage(), session = new FakeStorage()): void {
  vi.resetModules();
  const globals = {
    window: globalThis,
    top: globalThis,
    localStorage: local,
    sessionStorage: session,
    Worker: FakeWorker,
    fetch: async () => new Response(),
  };
  // The fake workers have the real module. Compiling one would take a time that no test could wait for.
  vi.spyOn(WebAssembly, "compile").mockResolvedValue(EMPTY_MODULE);
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
}

/** Makes every character of a label 6 pixels wide. */
export function fakeTextMetrics(): void {
  const context = { measureText: () => ({ width: 6 }) };
  vi.stubGlobal("document", { createElement: () => ({ getContext: () => context }) });
  vi.stubGlobal("getComputedStyle", () => ({ fontFamily: "monospace" }));
}
