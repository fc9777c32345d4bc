// The problems, as the core describes them, and the controls that only some of them have.

import type { About, Entry, Problem, Settings } from "../../pkg/core.js";
import { Store } from "./store.ts";

export interface ProblemControls {
  dialect?: true;
  /** Its format has cases, so the stress test offers a test pack. */
  testPack?: true;
  /** The machine count is a setting, not a part of the input. Durations can be edited, and there is a curve. */
  planning?: true;
  /** A case can be opened in this other problem. */
  opensIn?: Problem;
  /** The settings that it has there, if not its number of machines. */
  opensWith?: Settings;
  /** What its statement calls machines, if not that. */
  machinesLabel?: string;
}

const CONTROLS: Partial<Record<Problem, ProblemControls>> = {
  install: { opensIn: "plan", testPack: true },
  depend: { dialect: true, testPack: true },
  partition: { opensIn: "plan", opensWith: { objective: "flow-time" }, testPack: true },
  compile: { machinesLabel: "Servers" },
  plan: { planning: true },
};

/** Filled before anything is shown. */
export const catalogue = new Store<readonly Entry[]>([]);

export function isProblem(name: unknown): name is Problem {
  return catalogue.value.some((entry) => entry.name === name);
}

export function about(problem: Problem): About {
  const entry = catalogue.value.find(({ name }) => name === problem);
  if (!entry) throw new Error(`there is no problem called ${problem}`);
  return entry.about;
}

export function controlsOf(problem: Problem): ProblemControls {
  return CONTROLS[problem] ?? {};
}
