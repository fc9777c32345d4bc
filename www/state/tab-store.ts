// A store whose value outlasts a reload of the tab.

import { readForTab, writeForTab } from "../storage/local.ts";
import { Store } from "./store.ts";

export class TabStore<T extends object> extends Store<T> {
  constructor(name: string, empty: T) {
    const key = `tab.v2.${name}`;
    super({ ...empty, ...Object(readForTab(key)) });
    this.listen((value) => writeForTab(key, value));
  }
}
