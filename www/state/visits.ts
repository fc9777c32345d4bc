// What this tab shows and has shown. A reload, Back, Forward and the problem picker all come back to a visit.

import type { Problem } from "../../pkg/core.js";
import { readForTab } from "../storage/local.ts";
import { Store } from "./store.ts";
import type { View } from "./view.ts";
import { newId, type Work } from "./work.ts";

export const VISITS_KEY = "tab.v2.visits";

/** The last work of one problem at one place. */
export interface Visit {
  place: string;
  problem: Problem;
  /** The work's. */
  id: string;
  /** Long work is left out in session storage, and comes back from its draft. */
  work?: Work;
  view: View;
}

/** Names the tab's present entry in the browser's history. In an embedded page, it names the link. */
export const place = new Store<string>(newId());

/** Newest first. */
export const visits = new Store<readonly Visit[]>(
  [readForTab(VISITS_KEY)].flat().filter((visit): visit is Visit => Boolean(Object(visit).view)),
);
