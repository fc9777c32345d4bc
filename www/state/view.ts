// What the user is looking at: the case, the panes, the selection and the switches.

import type { Selection } from "../pictures/props.ts";
import { Store } from "./store.ts";

export const LAYOUTS = ["overview", "timeline", "graph", "details"] as const;
export const TABS = ["output", "diff", "tables", "curve", "progress"] as const;

export type Layout = (typeof LAYOUTS)[number];
export type Tab = (typeof TABS)[number];

/** A selection goes by name, so that it outlives edits. The rest only tells namesakes and copies apart. */
export interface Picked extends Partial<Selection> {
  name: string;
}

export interface View {
  /** From 0. */
  caseIndex: number;
  layout: Layout;
  /** Until the user chooses one, the verdict does. */
  tab?: Tab;
  picked?: Picked;
  critical: boolean;
  strict: boolean;
  time?: number;
}

export const FIRST_VIEW: View = { caseIndex: 0, layout: "overview", critical: false, strict: true };

export const view = new Store<View>(FIRST_VIEW);

export function showCase(caseIndex: number): void {
  view.patch({ caseIndex, picked: undefined, time: undefined });
}

/** Brings a tab into sight, also where a picture fills the pane. */
export function showTab(tab: Tab): void {
  view.patch({ tab, layout: view.value.layout === "details" ? "details" : "overview" });
}
