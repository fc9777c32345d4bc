// Opens a text that is known to be a plan.

import { newWork, type Work, work } from "../state/work.ts";
import { withNewInput } from "./edit.ts";
import { open } from "./open.ts";

export function openPlan(input: string, text: string, parts: Partial<Work> = {}): void {
  const fresh = newWork("plan", { input, own: true, pasted: true });
  open({ ...(work.value.problem === "plan" ? withNewInput(input) : fresh), ...parts }, text);
}
