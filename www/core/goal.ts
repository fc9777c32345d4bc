// The name of what is minimised.

import type { Summary } from "../../pkg/core.js";

/** A project has deadlines where a shop has jobs. */
export function goalName({ objective, reading }: Summary): string {
  if (!reading?.isProject) return objective;
  return objective.replace("tardiness", "lateness").replace("late jobs", "missed deadlines");
}
