// The notices: messages about what the page did or could not do. Each topic has at most one.

import { Store } from "./store.ts";

export type Tone = "good" | "info" | "warn" | "bad";
export type Topic =
  "opened" | "encoding" | "sheet" | "storage" | "search" | "release" | "failure" | "export" | "program";

export interface LabelledAction {
  label: string;
  run: () => void;
}

export interface Notice {
  topic: Topic;
  tone: Tone;
  text: string;
  actions?: LabelledAction[];
}

export const notices = new Store<readonly Notice[]>([]);

/** What must be answered before a file opens. */
export interface FileQuestion {
  title: string;
  text: string;
  /** The first is the likeliest. */
  actions: LabelledAction[];
}

export const fileQuestion = new Store<FileQuestion | undefined>(undefined);
