// The link that the Share dialog shows.

import type { Scenario } from "../../pkg/core.js";
import type { Tone } from "./notices.ts";
import { Store } from "./store.ts";

/** Chat and mail programs cut or refuse longer links. */
export const MAX_SAFE_LINK_LENGTH = 2000;
/** Longer ones are not offered at all, since some browsers would not open them. */
export const MAX_LINK_LENGTH = 60_000;

export const addressOf = (fragment: string): string => `${location.origin}${location.pathname}#${fragment}`;

export interface Sharing {
  scenario: Scenario;
  /** Whether the user has asked for the columns that the plan skips. */
  keepsSkipped: boolean;
  /** Those columns in words, and the scenario as it is sent. Both are absent while the link is being made. */
  skipped?: string[];
  sent?: Scenario;
  /** Its settings as the fields of a plain link. */
  plainSettings?: string[];
  link?: string;
  /** How the last copy, or the making of the link or the file, went. */
  outcome?: { tone: Tone; text: string };
}

export const sharing = new Store<Sharing | undefined>(undefined);
