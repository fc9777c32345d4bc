// Small choices that outlast a visit, such as the theme and the sizes of the panes.

import { Store } from "../state/store.ts";
import { readLocal, writeLocal } from "./local.ts";

/** A store that starts from its saved value, if that has the type of `fallback`, and saves every change. */
export function preference<T extends string | number>(name: string, fallback: T): Store<T> {
  const key = `preferences.v1.${name}`;
  const saved = readLocal(key);
  const store = new Store(typeof saved === typeof fallback ? (saved as T) : fallback);
  store.listen((value) => writeLocal(key, value));
  return store;
}
