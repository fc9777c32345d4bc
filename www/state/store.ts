// A value that tells its listeners when it changes, and the hook that lets a component follow one.

import { useLayoutEffect, useReducer } from "preact/hooks";

type Listener<T> = (now: T, before: T) => void;

export class Store<T> {
  #value: T;
  #listeners = new Set<Listener<T>>();

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    const before = this.#value;
    if (value === before) return;
    this.#value = value;
    for (const listener of [...this.#listeners]) listener(value, before);
  }

  patch(changes: Partial<T>): void {
    this.set({ ...this.#value, ...changes });
  }

  /** Returns the function that stops listening. */
  listen(listener: Listener<T>): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

/** With `pick`, the component renders again only when the picked part changes. */
export function useStore<T>(store: Store<T>): T;
export function useStore<T, Part>(store: Store<T>, pick: (value: T) => Part): Part;
export function useStore<T>(store: Store<T>, pick: (value: T) => unknown = (value) => value): unknown {
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  const shown = pick(store.value);
  useLayoutEffect(() => {
    const check = () => void (pick(store.value) !== shown && render());
    check();
    return store.listen(check);
  });
  return shown;
}
