// What the user is looking at: the case, the panes, the selection and the switches.

import type { ProjectView, Selection, Viewport } from "../core/views.ts";
import { Store } from "./store.ts";

export const LAYOUTS = ["overview", "timeline", "graph", "details", "present"] as const;
export const TABS = ["findings", "comparison", "output", "diff", "tables", "curve", "progress"] as const;

export type Layout = (typeof LAYOUTS)[number];
export type Tab = (typeof TABS)[number];

/** A selection is kept by name, so that it survives edits. The rest tells apart tasks or bars of one name. */
export interface NamedSelection extends Partial<Selection> {
  name: string;
}

export interface View {
  /** From 0. */
  caseIndex: number;
  /** Until the user chooses one, the first wrong case is shown. */
  isCaseChosen?: boolean;
  layout: Layout;
  /** Until the user chooses one, the verdict does. */
  tab?: Tab;
  picked?: NamedSelection;
  /** The name of the group that is highlighted. */
  group?: string;
  critical: boolean;
  strict: boolean;
  time?: number;
  /** The part of the chart that is in view, unless all is. */
  zoom?: Viewport;
  project?: ProjectView;
  /** Whether the texts are out of sight. */
  isInputFolded?: boolean;
  /** The textbook rule whose schedule is drawn in place of the other output. */
  rule?: string;
  /** Whether the visitor's schedule is being changed by hand. */
  isEditing?: boolean;
  /** While the visitor predicts a run: the index of the question. */
  question?: number;
  /** Whether the visitor has asked for our answer to a challenge. */
  isRevealed?: boolean;
  isWritingLesson?: boolean;
}

export const FIRST_VIEW: View = { caseIndex: 0, layout: "overview", critical: false, strict: true };

export const view = new Store<View>(FIRST_VIEW);

export type DialogName =
  "share" | "gallery" | "stress" | "random" | "drafts" | "columns" | "question" | "calendar";

export const dialog = new Store<DialogName | undefined>(undefined);

/** The theme in force, whether the user chose it or the system did. */
export const isDark = new Store(false);
