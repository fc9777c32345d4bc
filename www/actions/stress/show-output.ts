// Leaves the dialog, and shows a program's output in the page beside our answer.

import type { Problem, Settings } from "../../../pkg/core.js";
import { definedOnly } from "../../lib/defined.ts";
import { view } from "../../state/view.ts";
import { newWork, work } from "../../state/work.ts";
import { open } from "../open.ts";
import { revealResults } from "../reveal.ts";
import { closeDialog } from "../view.ts";

export function openCase(
  problem: Problem,
  { input, theirs }: { input: string; theirs: string },
  { machines }: Settings,
  text: string,
): void {
  const parts = { input, expected: theirs, settings: definedOnly({ machines }), own: true, isYours: true };
  open(newWork(problem, { ...parts, expectedFrom: "example" }), text);
  closeDialog();
  revealResults();
}

/** For the open input, whose answer and view stay as they are. */
export function compareOutput(output: string): void {
  const text = "Your program's output is in the second box.";
  open({ ...work.value, expected: output, own: true, isYours: true, expectedFrom: "input" }, text, {
    ...view.value,
    isCaseChosen: false,
  });
  closeDialog();
  revealResults();
}
