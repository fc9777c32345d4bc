// The choices that outlast a visit. `setPreference` changes and saves one.

import { readPreference } from "../storage/preferences.ts";
import { Store } from "./store.ts";

/** A store that starts from its saved value. */
export class Preference<T extends string | number> extends Store<T> {
  readonly name: string;
  readonly fallback: T;

  constructor(name: string, fallback: T) {
    super(readPreference(name, fallback));
    this.name = name;
    this.fallback = fallback;
  }
}

/** The last problem in any tab, which a new tab starts with. */
export const lastProblem = new Preference<string>("problem", "install");

export const budgetSeconds = new Preference<number>("budget", 5);

/** "light", "dark" or "system". */
export const chosenTheme = new Preference<string>("theme", "system");

/** "shown" until the visitor has work of their own, or closes the line. */
export const waysIn = new Preference<string>("ways-in", "shown");

/** For each divider, the first pane's share of the room. */
export const splitShares = {
  main: new Preference<number>("split.main", 0.25),
  editors: new Preference<number>("split.editors", 0.66),
  pictures: new Preference<number>("split.pictures", 0.58),
  findings: new Preference<number>("split.findings", 0.72),
  details: new Preference<number>("split.details", 0.58),
} as const;
