// The ways back from the last changes to the open work.

import { Store } from "./store.ts";
import type { Work } from "./work.ts";

/** Whether the Undo on offer would overwrite the open draft, and so must go at the next change. */
export const undoesInPlace = new Store(false);

export interface Replacement {
  /** The id of the new work. */
  id: string;
  previous: Work;
  /** Whether the expected output was an output for the previous input. */
  hadOutput: boolean;
}

/** What the last whole input, pasted or opened, replaced. */
export const replacement = new Store<Replacement | undefined>(undefined);

/** The states of the open work before and after its changes from the results, the nearest last. */
export const undoStacks = new Store<{ past: Work[]; future: Work[] }>({ past: [], future: [] });
