// Undo and redo for the changes that are made from the results.

import { undoesInPlace, undoStacks } from "../state/history.ts";
import { type Work, work } from "../state/work.ts";
import { dismiss } from "./notices.ts";

const MAX_STEPS = 200;
const UNDONE_PARTS = ["id", "problem", "input", "expected", "settings"] as const;

/** Makes a change to the work that undo can take back. */
export function undoably(change: () => void): void {
  const past = [...undoStacks.value.past, work.value].slice(-MAX_STEPS);
  dismiss("search");
  change();
  undoStacks.set({ past, future: [] });
}

function restore(from: "past" | "future", to: "past" | "future"): void {
  const stacks = undoStacks.value;
  const restored: Work | undefined = stacks[from].at(-1);
  if (!restored) return;
  dismiss("search");
  const left = work.value;
  const { input, original, expected, expectedFrom, isYours, settings, answer } = restored;
  work.patch({
    input,
    original,
    expected,
    expectedFrom,
    isYours,
    settings,
    answer,
    pasted: false,
    own: true,
  });
  undoStacks.set({ ...stacks, [from]: stacks[from].slice(0, -1), [to]: [...stacks[to], left] });
}

export const undo = (): void => restore("past", "future");
export const redo = (): void => restore("future", "past");

/**
 * Any other change ends the history, so that undo never throws typing away. An editor gets Ctrl+Z first, and by
 * undoing something it ends the history too. A field for a number leaves the key to the page, since it applies
 * its value at once.
 */
export function startUndo(): void {
  work.listen((now, before) => {
    if (undoesInPlace.value) dismiss("opened");
    undoesInPlace.set(false);
    if (UNDONE_PARTS.some((part) => now[part] !== before[part])) undoStacks.set({ past: [], future: [] });
  });
  addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof Element &&
      event.target.closest("input.entry:not([type=number]), textarea, dialog");
    const key = event.key.toLowerCase();
    if (isTyping || !(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });
}
