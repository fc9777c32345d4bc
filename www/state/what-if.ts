// The edits that are being made from the results.

import { Store } from "./store.ts";

/** Settles when the last edit is done. Edits queue up, so that quick clicks each build on the one before. */
export const lastEdit = new Store<Promise<void>>(Promise.resolve());
