// Changes what the user is looking at.

import type { ProjectView, Viewport } from "../core/views.ts";
import { settledSolution } from "../state/solution.ts";
import type { DialogName, Layout, Tab } from "../state/view.ts";
import { dialog, view } from "../state/view.ts";
import { reveal } from "./reveal.ts";

export function showCase(caseIndex: number): void {
  view.patch({
    caseIndex,
    isCaseChosen: true,
    picked: undefined,
    time: undefined,
    zoom: undefined,
    question: undefined,
  });
}

export function highlightGroup(group: string | undefined): void {
  view.patch({ group, picked: undefined });
}

export function showRule(rule: string | undefined): void {
  view.patch({ rule, isEditing: false, picked: undefined, time: undefined });
}

export function askQuestion(question: number | undefined): void {
  view.patch({ question, isCaseChosen: true, picked: undefined, time: undefined });
}

export function setRevealed(isRevealed: boolean): void {
  view.patch({ isRevealed, isEditing: true });
}

export function setInputFolded(isInputFolded: boolean): void {
  view.patch({ isInputFolded });
  if (!isInputFolded) reveal(".input-pane");
}

/** An error is mended in the text, so that unfolds. A question is answered by its buttons. */
export function unfoldOnError(): void {
  settledSolution.listen((now) => {
    const needsText = now.status === "failed" ? !now.fault.choices?.length : now.status === "empty";
    if (needsText && view.value.isInputFolded) view.patch({ isInputFolded: false });
  });
}

/** Brings a tab into sight, also where a picture fills the pane. */
export function showTab(tab: Tab): void {
  view.patch({ tab, layout: view.value.layout === "details" ? "details" : "overview" });
  reveal(".details");
}

export function setTab(tab: Tab | undefined): void {
  view.patch({ tab });
}

export function setLayout(layout: Layout): void {
  view.patch({ layout });
}

export function setCritical(critical: boolean): void {
  view.patch({ critical });
}

export function setStrict(strict: boolean): void {
  view.patch({ strict });
}

export function setTime(time: number | undefined): void {
  view.patch({ time });
}

export function setZoom(zoom: Viewport | undefined): void {
  view.patch({ zoom });
}

/** Other rows start at their top, and keep the zoom. */
export function setProjectView(changes: ProjectView): void {
  const { project, zoom } = view.value;
  view.patch({
    project: { ...project, ...changes },
    zoom: zoom && changes.rows ? { ...zoom, top: 0 } : zoom,
  });
}

export function showDialog(name: DialogName): void {
  dialog.set(name);
}

export function closeDialog(): void {
  dialog.set(undefined);
}
