// The settings that a lesson's steps keep.

import type { Lesson, Settings } from "../../pkg/core.js";
import { definedOnly } from "../lib/defined.ts";

/** Beside the count of machines. The other settings say how to read the input, and hold for every step. */
export function stepSettings({ whatIfs, capacities, delays }: Settings = {}): Settings {
  return { whatIfs, capacities, delays };
}

/** Gives each step what it leaves open: the settings that the lesson came with, and the last count of machines. */
export function withWholeSteps(lesson: Lesson, opening: Settings): Lesson {
  let { machines } = opening;
  const steps = lesson.steps.map((step) => {
    machines = step.machines ?? machines;
    return { ...step, machines, settings: step.settings ?? definedOnly(stepSettings(opening)) };
  });
  return { ...lesson, steps };
}
