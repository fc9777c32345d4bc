// Whole pages without their components, in tabs that are open side by side. Each has its own stores, session
// storage, address and history. The globals follow the tab through timers and promises. A dynamic `import`
// gets the modules of the tab that was loaded last, so only that one can be given a program by link or file.

import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { vi } from "vitest";
import { FakeStorage, openTab } from "./fake-browser.ts";

vi.mock("../../www/storage/bulk.ts", () => import("./fake-bulk.ts"));
vi.mock("../../www/actions/reveal.ts", () => ({ revealResults() {} }));

async function loadPage() {
  return {
    ...(await import("../../www/actions/crash-guard.ts")),
    ...(await import("../../www/actions/drafts.ts")),
    ...(await import("../../www/actions/edit.ts")),
    ...(await import("../../www/actions/hand.ts")),
    ...(await import("../../www/actions/lesson.ts")),
    ...(await import("../../www/actions/make-link.ts")),
    ...(await import("../../www/actions/open.ts")),
    ...(await import("../../www/actions/open-files.ts")),
    ...(await import("../../www/actions/open-link.ts")),
    ...(await import("../../www/actions/search.ts")),
    ...(await import("../../www/actions/select.ts")),
    ...(await import("../../www/actions/solve.ts")),
    ...(await import("../../www/actions/start.ts")),
    ...(await import("../../www/actions/stress/programs.ts")),
    ...(await import("../../www/actions/stress/show-output.ts")),
    ...(await import("../../www/actions/undo.ts")),
    ...(await import("../../www/actions/view.ts")),
    ...(await import("../../www/actions/what-if.ts")),
    ...(await import("../../www/core/client.ts")),
    ...(await import("../../www/state/drawing.ts")),
    ...(await import("../../www/state/notices.ts")),
    ...(await import("../../www/state/scenario.ts")),
    ...(await import("../../www/state/search.ts")),
    ...(await import("../../www/state/share.ts")),
    ...(await import("../../www/state/solution.ts")),
    ...(await import("../../www/state/stress/programs.ts")),
    ...(await import("../../www/state/view.ts")),
    ...(await import("../../www/state/what-if.ts")),
    ...(await import("../../www/state/work.ts")),
  };
}

export type Page = Awaited<ReturnType<typeof loadPage>>;

/** One load of the page. Its timers end with it. */
interface Load {
  tab: Tab;
  events: EventTarget;
  isGone: boolean;
  /** How many replies of workers and short waits are to come. */
  pending: Set<unknown>;
}

const running = new AsyncLocalStorage<Load>();
const current = () => running.getStore() as Load;
const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = globalThis;
/** The pause after typing is skipped. Longer ones are kept, so that a reload comes before the timers that save. */
const TYPING_PAUSE_MS = 120;

function setTimer(run: () => void, delay = 0) {
  const load = running.getStore();
  if (!load) return realSetTimeout(run, delay);
  const isShort = delay <= TYPING_PAUSE_MS;
  const timer = realSetTimeout(
    () => {
      load.pending.delete(timer);
      if (!load.isGone) run();
    },
    isShort ? 0 : delay,
  );
  if (isShort) load.pending.add(timer);
  return timer.unref();
}

function stubGlobals(top: unknown): void {
  const through = (target: () => object) =>
    new Proxy(
      {},
      { get: (_, key) => Reflect.get(target(), key)?.bind?.(target()) ?? Reflect.get(target(), key) },
    );
  const addEventListener = (type: string, listener: EventListener) =>
    current().events.addEventListener(type, listener);
  const storage = (name: "local" | "session") => through(() => current().tab[name]) as FakeStorage;
  openTab(storage("local"), storage("session"));
  const globals = {
    top,
    setTimeout: setTimer,
    clearTimeout(timer: NodeJS.Timeout) {
      running.getStore()?.pending.delete(timer);
      realClearTimeout(timer);
    },
    addEventListener,
    document: { addEventListener },
    navigator: { hardwareConcurrency: 2 },
    location: through(() => ({ origin: "", pathname: "/", search: "", hash: current().tab.entry.hash })),
    history: through(() => ({
      state: current().tab.entry.state,
      replaceState: (state: unknown, _: string, address: string) =>
        Object.assign(current().tab.entry, { state, hash: address.slice(1) }),
    })),
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
}

interface Entry {
  hash: string;
  state?: unknown;
}

export class Tab {
  page!: Page;
  entries: Entry[] = [];
  at = 0;
  #load!: Load;
  readonly local: FakeStorage;
  readonly session: FakeStorage;
  readonly #isEmbedded: boolean;

  constructor(local: FakeStorage, session: FakeStorage, isEmbedded: boolean) {
    this.local = local;
    this.session = session;
    this.#isEmbedded = isEmbedded;
  }

  /** Tabs of one browser share `local`, and the frames of one tab `session` too. */
  static async open({
    local = new FakeStorage(),
    session = new FakeStorage(),
    link = "",
    isEmbedded = false,
  } = {}) {
    const tab = new Tab(local, session, isEmbedded);
    tab.entries = [{ hash: link && `#${link}` }];
    await tab.#start();
    return tab;
  }

  get entry(): Entry {
    return this.entries[this.at] as Entry;
  }

  async #start(): Promise<void> {
    this.#load = { tab: this, events: new EventTarget(), isGone: false, pending: new Set() };
    stubGlobals(this.#isEmbedded ? {} : globalThis);
    this.page = await running.run(this.#load, loadPage);
    await this.act((page) => page.startActions());
  }

  /** Does something in the page, and returns at once. */
  now<T>(action: (page: Page) => T): T {
    return running.run(this.#load, action, this.page);
  }

  /** Does something in the page, and waits until that has nothing more to do. */
  async act<T>(action: (page: Page) => T): Promise<Awaited<T>> {
    const result = await this.now(action);
    for (let quiet = 0; quiet < 3; quiet = this.#load.pending.size > 0 ? 0 : quiet + 1) await pause(1);
    return result;
  }

  fire(type: string): void {
    this.now(() => this.#load.events.dispatchEvent(new Event(type)));
  }

  close(): void {
    for (const type of ["beforeunload", "pagehide"]) this.fire(type);
    this.#load.isGone = true;
  }

  async reload(): Promise<void> {
    this.close();
    await this.#start();
  }

  /** As the browser's Duplicate does. */
  async duplicate(): Promise<Tab> {
    this.fire("visibilitychange");
    const copy = new Tab(this.local, new FakeStorage(), this.#isEmbedded);
    for (const [key, value] of this.session.items) copy.session.items.set(key, value);
    Object.assign(copy, { entries: structuredClone(this.entries), at: this.at });
    await copy.#start();
    return copy;
  }

  /** Back is -1, and Forward 1. */
  async go(steps: number): Promise<void> {
    this.at += steps;
    await this.act(() => this.fire("popstate"));
  }

  follow(link: string): Promise<void> {
    this.entries.splice(this.at + 1, Number.POSITIVE_INFINITY, { hash: `#${link}` });
    return this.go(1);
  }

  /** `files` maps names to texts. */
  async drop(files: Record<string, string>): Promise<void> {
    await this.act((page) =>
      page.openFiles(Object.entries(files).map(([name, text]) => new File([text], name))),
    );
  }

  paste(input: string): Promise<void> {
    return this.act((page) => page.editText("input", input, true));
  }

  /** The figure that the page shows. */
  get objective(): number | undefined {
    return this.page.solved()?.answer.objective;
  }
}
